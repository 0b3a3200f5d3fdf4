// People's names are spelt much like the game's own, so which letter follows which is counted from its tables.

#include <utility>

#include "codec/game/ids.h"
#include "codec/game/tables.h"
#include "tools/diagnosis/prior.h"

namespace badegg {
namespace {

enum class Script : uint8_t { start, upper, lower, digit, hiragana, katakana, hangul, other, none };

constexpr size_t kLatinLetters = 26, kKana = 81;  ///< With the long-vowel mark.

/// A Generation IV code.
struct Character {
  Script script;
  size_t letter = 0;  ///< From 1 in its alphabet. 0 stands for the edge of a word.
  bool is_wide = false;

  bool is_latin() const { return script == Script::upper || script == Script::lower; }
  bool is_kana() const { return script == Script::hiragana || script == Script::katakana; }
};

Character character_of(uint16_t code) {
  const auto in = [&](uint16_t first, size_t count) { return code >= first && code < first + count; };
  for (const uint16_t zero : {0x121, 0x0A2}) {
    const bool is_wide = zero == 0x0A2;
    if (in(zero, 10)) return {Script::digit, 0, is_wide};
    if (in(zero + 10, kLatinLetters)) return {Script::upper, code - zero - 9U, is_wide};
    if (in(zero + 36, kLatinLetters)) return {Script::lower, code - zero - 35U, is_wide};
  }
  if (in(0x002, kKana - 1)) return {Script::hiragana, code - 0x001U, true};
  if (in(0x052, kKana - 1)) return {Script::katakana, code - 0x051U, true};
  if (code == 0x0F1) return {Script::katakana, kKana, true};
  if (code >= 0x401 && code <= 0xD65) return {Script::hangul};
  return {code >= 1 && code <= 0x1EA ? Script::other : Script::none, 0, code < 0x121};
}

/// How often each letter of an alphabet follows each other.
class Pairs {
 public:
  explicit Pairs(size_t letters) : size_(letters + 1), pairs_(size_ * size_), singles_(size_, 1), total_(size_) {}

  void count(size_t previous, size_t letter) {
    if (previous == 0 && letter == 0) return;
    ++pairs_[previous * size_ + letter];
    ++singles_[letter];
    ++total_;
  }

  double share(size_t previous, size_t letter) const {
    return 0.55 * pairs_[previous * size_ + letter] / singles_[previous] + 0.35 * singles_[letter] / total_ +
           0.1 / static_cast<double>(size_);
  }

 private:
  size_t size_;
  std::vector<double> pairs_;
  std::vector<double> singles_;
  double total_;
};

Pairs latin_pairs() {
  Pairs pairs(kLatinLetters);
  for (const NameTable table : {NameTable::species, NameTable::move, NameTable::ability}) {
    for (const auto& [id, name] : names(table, IV)) {
      size_t previous = 0;
      for (const char c : std::string(name) + ' ') {
        const size_t letter = c >= 'a' && c <= 'z' ? c - 'a' + 1 : c >= 'A' && c <= 'Z' ? c - 'A' + 1 : 0;
        pairs.count(std::exchange(previous, letter), letter);
      }
    }
  }
  return pairs;
}

Pairs kana_pairs() {
  Pairs pairs(kKana);
  for (const auto& [species, name] : names(NameTable::species, IV)) {
    size_t previous = 0;
    for (const uint16_t code : species_name(IV, species, kJapanese)) {
      const Character character = character_of(code);
      const size_t letter = character.is_kana() ? character.letter : 0;
      pairs.count(std::exchange(previous, letter), letter);
    }
  }
  return pairs;
}

/// Of a letter, or of the end of a word, after `last`.
double letter_share(bool is_kana, const Character& last, size_t letter) {
  static const Pairs latin = latin_pairs();
  static const Pairs kana = kana_pairs();
  return is_kana ? kana.share(last.is_kana() ? last.letter : 0, letter)
                 : latin.share(last.is_latin() ? last.letter : 0, letter);
}

/// A name tends to stay in one script, but for a capital at its start.
double script_share(const Character& next, const Character& last, size_t position, uint32_t language) {
  if (position == 0) {
    const bool is_native = language == kJapanese ? next.is_kana() || (next.script == Script::upper && next.is_wide)
                           : language == kKorean ? next.script == Script::hangul
                                                 : next.script == Script::upper && !next.is_wide;
    return is_native ? 0.85 : 0.04;
  }
  if (next.is_wide != last.is_wide) return 0.002;
  if (next.script == last.script || (next.is_kana() && last.is_kana() && std::max(next.letter, last.letter) == kKana))
    return 0.75;
  if (last.script == Script::upper && next.script == Script::lower) return position == 1 ? 0.6 : 0.08;
  return next.is_latin() ? 0.05 : 0.015;
}

}  // namespace

bool is_glyph(uint16_t code) { return character_of(code).script != Script::none; }

bool is_letter(uint16_t code) { return character_of(code).letter != 0; }

double spelling_bits(std::span<const uint16_t> text, uint32_t language) {
  double probability = 1;
  Character last = {Script::start};
  for (size_t i = 0; i < text.size(); ++i) {
    const Character next = character_of(text[i]);
    const double share = next.letter != 0                ? letter_share(next.is_kana(), last, next.letter)
                         : next.script == Script::digit  ? 1.0 / 10
                         : next.script == Script::hangul ? 1.0 / 2400
                                                         : 1.0 / 100;
    probability *= next.script == Script::none ? 1e-8 : script_share(next, last, i, language) * share;
    last = next;
  }
  return -std::log2(probability * (last.letter != 0 ? letter_share(last.is_kana(), last, 0) : 0.2));
}

}  // namespace badegg
