// Writes an empty Emerald save to standard output.
#include <badegg.h>

#include <cstdio>
#include <vector>

int main() {
  std::vector<uint8_t> save(badegg_make_save("emerald", nullptr, 0));
  if (save.empty() || badegg_make_save("emerald", save.data(), save.size()) != save.size()) return 1;
  if (badegg_make_save("emerald_japanese", nullptr, 0) != 0 || badegg_make_save(nullptr, nullptr, 0) != 0) return 1;
  uint8_t too_small[4] = {1, 1, 1, 1};
  if (badegg_make_save("emerald", too_small, sizeof too_small) != save.size() || too_small[0] != 1) return 1;
  return std::fwrite(save.data(), 1, save.size(), stdout) == save.size() ? 0 : 1;
}
