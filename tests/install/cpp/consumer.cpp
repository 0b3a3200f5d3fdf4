// Writes an empty Emerald save to standard output.
#include <badegg.h>

#include <cstdio>
#include <vector>

int main() {
  std::vector<uint8_t> save(badegg_make_save("emerald", nullptr, 0));
  if (save.empty() || badegg_make_save("emerald", save.data(), save.size()) != save.size()) return 1;
  return std::fwrite(save.data(), 1, save.size(), stdout) == save.size() ? 0 : 1;
}
