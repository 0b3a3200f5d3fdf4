#include "codec/game/cells.h"
#include "codec/game/error.h"
#include "codec/game/text.h"
#include "tables/gen2_charset.h"
#include "tables/gen2_charset_korean.h"
#include "tables/gen3_charset.h"
#include "tables/gen4_charset.h"

namespace badegg {
namespace {

using Glyph = std::pair<uint16_t, std::string_view>;
using Glyphs = std::span<const Glyph>;

/// Two columns of a table: codes, and what each shows as.
template <const auto& kRows, auto kCode, auto kGlyph>
constexpr auto kColumn = []() consteval {
  std::array<Glyph, std::size(kRows)> glyphs;
  for (size_t i = 0; i < glyphs.size(); ++i) glyphs[i] = {number_in_cell(kRows[i].*kCode), kRows[i].*kGlyph};
  return glyphs;
}();

using Gen2Row = tsv::gen2_charset::Row;
using KoreanRow = tsv::gen2_charset_korean::Row;
using Gen3Row = tsv::gen3_charset::Row;
using Gen4Row = tsv::gen4_charset::Row;

template <auto kGlyph>
constexpr Glyphs kGen2 = kColumn<tsv::gen2_charset::rows, &Gen2Row::byte, kGlyph>;
template <auto kGlyph>
constexpr Glyphs kGen3 = kColumn<tsv::gen3_charset::rows, &Gen3Row::byte, kGlyph>;
template <auto kGlyph>
constexpr Glyphs kGen4 = kColumn<tsv::gen4_charset::rows, &Gen4Row::code, kGlyph>;

/// In the order of `kGen2CharsetNames`.
constexpr std::array<Glyphs, kGen2CharsetNames.size()> kGen2Glyphs = {
    kGen2<&Gen2Row::english>, kGen2<&Gen2Row::french_german>, kGen2<&Gen2Row::italian_spanish>,
    kGen2<&Gen2Row::japanese>, kColumn<tsv::gen2_charset_korean::rows, &KoreanRow::code, &KoreanRow::glyph>};

void assign_all(Charset& charset, Glyphs glyphs) {
  for (const auto& [code, glyph] : glyphs) charset.assign(code, glyph);
  charset.alias("'", "’");
  charset.alias("’", "'");
}

Charset load_gen2(std::string_view name, Glyphs glyphs) {
  Charset charset(name, 1, 0x50);
  assign_all(charset, glyphs);
  // One tile serves a hiragana and the katakana of the same shape.
  charset.alias("べ", "ベ");
  charset.alias("ぺ", "ペ");
  charset.alias("へ", "ヘ");
  charset.alias("り", "リ");
  return charset;
}

Charset load_gen3(std::string_view name, Glyphs glyphs, std::string_view opening_quote = "",
                  std::string_view closing_quote = "") {
  Charset charset(name, 1, 0xFF);
  assign_all(charset, glyphs);
  charset.assign(0xB1, opening_quote);
  charset.assign(0xB2, closing_quote);
  charset.alias("…", "‥");
  return charset;
}

Charset load_gen4() {
  Charset charset("Generation IV", 2, 0xFFFF);
  const Glyphs glyphs = kGen4<&Gen4Row::glyph>, look_alikes = kGen4<&Gen4Row::looks_like>;
  assign_all(charset, glyphs);
  for (size_t i = 0; i < glyphs.size(); ++i) charset.alias(look_alikes[i].second, glyphs[i].second);
  return charset;
}

/// UTF-16, but for the symbols of Generation IV, which lie where Unicode has its circled numbers.
Charset load_gen5() {
  constexpr std::pair<uint16_t, uint16_t> kSymbols[] = {{0x10B, 0x111}, {0x176, 0x176}, {0x196, 0x196}, {0x1A5, 0x1A7},
                                                        {0x1AF, 0x1AF}, {0x1BB, 0x1BC}, {0x1C6, 0x1CF}, {0x1D1, 0x1D1},
                                                        {0x1D3, 0x1DD}, {0x1DF, 0x1E1}};
  Charset charset("Generation V", 2, 0xFFFF);
  charset.fill_with_unicode();
  uint16_t next_symbol = 0x2460;
  for (const auto& [code, glyph] : kGen4<&Gen4Row::glyph>) {
    const auto holds = [older = code](const auto& range) { return older >= range.first && older <= range.second; };
    const Rune rune = first_rune(glyph);
    if (rune.length == glyph.size())
      charset.assign(std::ranges::any_of(kSymbols, holds) ? next_symbol++ : rune.value, glyph);
  }
  return charset;
}

}  // namespace

const Charset& gen2_charset(std::string_view name) {
  static const std::vector<Charset> charsets = [] {
    std::vector<Charset> all;
    all.reserve(kGen2CharsetNames.size());
    for (const std::string_view known : kGen2CharsetNames) all.push_back(load_gen2(known, kGen2Glyphs[all.size()]));
    return all;
  }();
  const auto found = std::ranges::find(charsets, name, &Charset::name);
  if (found == charsets.end()) {
    reject({Reason::unknown_charset});
  }
  return *found;
}

const Charset& gen3_charset(uint32_t language) {
  static const Charset japanese = load_gen3("Japanese", kGen3<&Gen3Row::japanese>);
  static const Charset french = load_gen3("French", kGen3<&Gen3Row::international>, "«", "»");
  static const Charset german = load_gen3("German", kGen3<&Gen3Row::international>, "„", "“");
  static const Charset international = load_gen3("international", kGen3<&Gen3Row::international>);
  switch (language) {
    case 1: return japanese;
    case 3: return french;
    case 5: return german;
    default: return international;
  }
}

const Charset& gen4_charset() {
  static const Charset charset = load_gen4();
  return charset;
}

const Charset& gen5_charset() {
  static const Charset charset = load_gen5();
  return charset;
}

}  // namespace badegg
