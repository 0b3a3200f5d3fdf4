#include "tools/conform/glyphs.h"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace badegg::conform {
namespace {

bool within(char32_t c, char32_t first, char32_t last) { return c >= first && c <= last; }

bool is_full_width(char32_t c) { return within(c, U'！', U'～') || c == U'\u3000'; }

char32_t folded(char32_t c) {
  if (within(c, U'！', U'～')) return c - U'！' + U'!';
  // The last four are tiles that serve a hiragana and a katakana in Generation II.
  constexpr std::u32string_view kFrom = U"\u3000’‘ʼー‐–−べぺへり";
  constexpr std::u32string_view kTo = U" '''----ベペヘリ";
  const size_t at = kFrom.find(c);
  return at == std::u32string_view::npos ? c : kTo[at];
}

bool is_symbol(char32_t c) { return std::u32string_view(U"'.,-!?/♂♀").find(c) != std::u32string_view::npos; }

bool is_settled_glyph(char32_t c) {
  if (c == U'‘') return false;  // A tile of its own, which only some tools tell from the apostrophe.
  c = folded(c);
  return within(c, U'0', U'9') || within(c, U'A', U'Z') || within(c, U'a', U'z') || c == U' ' || is_symbol(c) ||
         (within(c, U'À', U'ÿ') && c != U'×' && c != U'÷') || within(c, U'ぁ', U'ん') || within(c, U'ァ', U'ン') ||
         within(c, U'가', U'힣');
}

/// Enclosed numbers and private use, which tools pick to keep two tiles of one shape apart.
bool is_stand_in(char32_t c) { return within(c, 0x2460, 0x24FF) || within(c, 0xE000, 0xF8FF); }

bool same_points(std::u32string_view expected, std::u32string_view got) {
  return std::ranges::equal(expected, got, [](char32_t ours, char32_t theirs) {
    return folded(ours) == folded(theirs) || (is_symbol(folded(ours)) && is_stand_in(theirs));
  });
}

/// A symbol between two letters may be spelled in any way, but must neither vanish, end the name nor be a mere query.
bool loses_a_symbol(std::u32string_view expected, std::u32string_view got) {
  if (expected.size() != 3 || !is_settled_glyph(expected[0]) || !is_settled_glyph(expected[2])) return false;
  if (got.size() < 3 || folded(got.front()) != folded(expected[0]) || folded(got.back()) != folded(expected[2]))
    return true;
  return got.size() == 3 && (got[1] == U'?' || got[1] == U'\uFFFD' || got[1] == 0);
}

}  // namespace

std::u32string code_points(std::string_view text) {
  std::u32string points;
  for (size_t at = 0; at < text.size();) {
    const auto lead = static_cast<uint8_t>(text[at++]);
    const int length = std::countl_one(lead);
    char32_t point = length < 2 ? lead : lead & (0xFF >> length);
    for (int i = 1; i < length && at < text.size() && (text[at] & 0xC0) == 0x80; ++i) {
      point = point << 6 | (text[at++] & 0x3F);
    }
    points += point;
  }
  return points;
}

bool is_settled(std::string_view text) { return std::ranges::all_of(code_points(text), is_settled_glyph); }

bool same_glyphs(std::string_view expected, std::string_view got) {
  return same_points(code_points(expected), code_points(got));
}

bool has_full_width(std::string_view text) { return std::ranges::any_of(code_points(text), is_full_width); }

bool has_raw_code(std::string_view text) { return text.find("\\x") != std::string_view::npos; }

std::vector<const Charset*> tables_like(const Charset& charset) {
  std::vector<const Charset*> western;
  for (const std::string_view name : std::span(kGen2CharsetNames).first(3)) western.push_back(&gen2_charset(name));
  return std::ranges::count(western, &charset) != 0 ? western : std::vector{&charset};
}

Spelling spelling_of(const Charset& charset, ByteView name, std::string_view got) {
  Spelling best = Spelling::wrong;
  bool is_in_a_table = false;
  for (const Charset* table : tables_like(charset)) {
    const std::string text = table->decode(name);
    is_in_a_table = is_in_a_table || !has_raw_code(text);
    if (is_settled(text) ? same_glyphs(text, got)
                         : !has_raw_code(text) && !loses_a_symbol(code_points(text), code_points(got)))
      return Spelling::right;
    if (!is_settled(text)) best = Spelling::lacking;
  }
  return is_in_a_table ? best : Spelling::right;
}

}  // namespace badegg::conform
