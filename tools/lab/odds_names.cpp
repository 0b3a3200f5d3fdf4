#include "codec/record/derived.h"
#include "codec/record/refusal.h"
#include "tools/lab/odds.h"

namespace badegg {
namespace {

using Codes = std::vector<uint16_t>;

constexpr uint16_t kEnd = 0xFFFF;
constexpr uint32_t kJapanese = 1, kEnglish = 2, kKorean = 8;

/// Per thousand letters of English names.
constexpr std::array<double, 26> kLetterShares = {115, 20, 35, 38, 95, 10, 22, 32, 75, 14, 22, 58, 38,
                                                  70,  62, 18, 2,  66, 52, 48, 30, 12, 9,  8,  22, 8};

Codes codes_of(ByteView bytes, size_t code_size) {
  Codes codes;
  for (size_t at = 0; at < bytes.size(); at += code_size) {
    codes.push_back(code_size == 2 ? load16(bytes, at) : bytes[at] == 0xFF ? kEnd : bytes[at]);
  }
  return codes;
}

Codes codes_of(const Plain& record, std::string_view name) {
  const Field& field = record.layout().at(name);
  return codes_of(record.bytes().subspan(field.byte(), field.size()), charset_of(record).code_size());
}

Codes spelt(int generation, std::string name) {
  for (char& c : name) c = name != "Egg" && c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  try {
    const Charset& charset = generation == 3 ? gen3_charset(kEnglish) : gen4_charset();
    Codes codes = codes_of(charset.encode(name, 22, 10), charset.code_size());
    codes.erase(std::ranges::find(codes, kEnd) + 1, codes.end());
    return codes;
  } catch (const Refusal&) {
    return {};
  }
}

bool begins_with(const Codes& codes, const Codes& name) {
  return !name.empty() && std::equal(name.begin(), name.begin() + std::min(name.size(), codes.size()), codes.begin());
}

enum class Script : uint8_t { start, upper, lower, digit, kana, wide, hangul, other, none };

/// Of a Generation IV code.
Script script_of(uint16_t code) {
  if (code >= 0x12B && code < 0x12B + 26) return Script::upper;
  if (code >= 0x145 && code < 0x145 + 26) return Script::lower;
  if (code >= 0x121 && code < 0x12B) return Script::digit;
  if ((code >= 0x002 && code < 0x0A2) || code == 0x0F1) return Script::kana;
  if (code >= 0x0A2 && code < 0x0E1) return Script::wide;
  if (code >= 0x401 && code <= 0xD65) return Script::hangul;
  return code >= 1 && code <= 0x1EA ? Script::other : Script::none;
}

bool is_vowel(uint16_t code) {
  const Script script = script_of(code);
  return (script == Script::upper || script == Script::lower) &&
         std::string_view("aeiouy").find(static_cast<char>('a' + (code - 0x12B) % 26)) != std::string::npos;
}

/// A name tends to stay in one script, and to alternate vowels and consonants.
double character_surprise(uint16_t code, uint16_t previous, uint32_t language) {
  const Script script = script_of(code);
  const Script last = previous == kEnd ? Script::start : script_of(previous);
  if (script == Script::none) return 26;
  const Script native = language == kJapanese ? Script::kana : language == kKorean ? Script::hangul : Script::upper;
  const double share = last == Script::start                              ? (script == native ? 0.85 : 0.04)
                       : script == last                                   ? 0.75
                       : last == Script::upper && script == Script::lower ? 0.2
                                                                          : 0.02;
  if (script == Script::upper || script == Script::lower) {
    const double rhythm = last == Script::start ? 1 : is_vowel(code) != is_vowel(previous) ? 1.45 : 0.55;
    return -std::log2(share * rhythm * kLetterShares[(code - 0x12B) % 26] / 1000);
  }
  if (script == Script::kana) {
    const bool mixed = last == Script::kana && code != 0x0F1 && previous != 0x0F1 && (code < 0x52) != (previous < 0x52);
    return -std::log2(share * (mixed ? 0.03 : 1) / 80);
  }
  return -std::log2(share / (script == Script::digit ? 10 : script == Script::hangul ? 2400 : 60));
}

/// What follows the terminator: padding, the rest of the name that was there before, or stray memory.
double leftover_surprise(const Codes& codes, size_t from, const Codes& older_name) {
  double total = 0;
  for (size_t i = from; i < codes.size(); ++i) {
    const uint16_t last = codes[i - 1];
    const bool is_first = i == from;
    const bool in_padding = !is_first && (last == 0 || last == kEnd);
    const bool in_text = !is_first && script_of(last) != Script::none;
    const bool is_glyph = script_of(codes[i]) != Script::none;
    total += surprise(16, {{last == 0 ? 0.9 : 0.35, codes[i] == 0},
                           {last == 0 ? 0.02 : 0.35, codes[i] == kEnd},
                           {0.3, i < older_name.size() && codes[i] == older_name[i]},
                           {0.3, in_text && script_of(codes[i]) == script_of(last), 40},
                           {in_padding ? 0.005 : 0.1, is_glyph, 490},
                           {in_padding ? 0.02 : 0.3, true, 65536}});
  }
  return total;
}

double typed_name_surprise(const Codes& codes, uint32_t language, const Codes& older_name) {
  double total = 0;
  size_t length = 0;
  for (; length < codes.size() && codes[length] != kEnd; ++length) {
    total += character_surprise(codes[length], length == 0 ? kEnd : codes[length - 1], language);
  }
  return total + surprise_unless(length > 0 && length < codes.size()) +
         leftover_surprise(codes, length + 1, older_name);
}

}  // namespace

const Codes& default_name(const Plain& record) {
  thread_local std::map<std::pair<int, std::string_view>, Codes> known;
  static const Codes none;
  const Species* species = species_of(record);
  if (species == nullptr) return none;
  const std::string_view name = record.generation() == 4 && is_egg(record) ? "Egg" : species->name;
  const auto [entry, is_new] = known.try_emplace({record.generation(), name});
  if (is_new) entry->second = spelt(record.generation(), std::string(name));
  return entry->second;
}

bool is_letter(uint16_t code) {
  const Script script = script_of(code);
  return script == Script::upper || script == Script::lower || script == Script::kana;
}

double names_surprise(const Plain& record) {
  const uint32_t language = get(record, "language");
  const Codes nickname = codes_of(record, "nickname");
  const Codes& usual = default_name(record);
  const bool is_usual = begins_with(nickname, usual);
  // Generation III keeps its names outside the data, so they only bear witness to what is inside.
  if (record.generation() == 3) {
    const bool named_egg = language == kJapanese && begins_with(nickname, {0x60, 0x6F, 0x8B, kEnd});
    return (is_usual ? 0 : 12) + surprise_unless(named_egg == is_egg(record));
  }
  const double trainer = typed_name_surprise(codes_of(record, "ot_name"), language, {});
  const bool is_nicknamed = get(record, "is_nicknamed") != 0;
  if (is_usual) return trainer + surprise(is_nicknamed, 0.05) + leftover_surprise(nickname, usual.size(), {});
  return trainer + surprise(is_nicknamed, language == kEnglish ? 0.95 : 0.15) + (language == kEnglish ? 2 : 0) +
         typed_name_surprise(nickname, language, usual);
}

}  // namespace badegg
