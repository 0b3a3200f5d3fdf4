// Runs a user's laws under RapidCheck. It is compiled with them.

#include <rapidcheck.h>

#include <badegg/laws.hpp>

int main() {
  constexpr size_t kWords = 1024;  // Enough for three records of Generation IV.
  const rc::Gen<uint32_t> word = rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<uint32_t>());
  const auto words = rc::gen::container<std::vector<uint32_t>>(kWords, word);
  bool all_hold = !badegg::laws::Law::all().empty();
  for (const badegg::laws::Law* law : badegg::laws::Law::all()) {
    all_hold &= rc::check(law->name, [&] {
      struct Hidden {  // The law's own words say more than a thousand numbers.
        std::vector<uint32_t> words;
      };
      const Hidden drawn = *rc::gen::construct<Hidden>(words);
      std::vector<uint8_t> choices;
      for (const uint32_t one : drawn.words) {
        for (const int shift : {24, 16, 8, 0}) choices.push_back(one >> shift);
      }
      if (const std::string violation = law->violation(choices); !violation.empty()) RC_FAIL(violation);
    });
  }
  return all_hold ? 0 : 1;
}
