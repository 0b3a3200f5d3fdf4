#pragma once

#include <string>

/// Tools spell the games' symbols in many ways. These say which spellings everyone agrees on.
namespace badegg::conform {

/// The code points of UTF-8 text. A stray byte counts as one.
std::u32string code_points(std::string_view text);

/// Letters, digits, kana, Hangul syllables, the space, and ' . , - ! ? / ♂ ♀, in either width.
bool is_settled(std::string_view text);

/// Whether `got` shows the settled text `expected`, allowing for width, kinds of apostrophe and dash, and stand-ins.
bool same_glyphs(std::string_view expected, std::string_view got);

bool has_full_width(std::string_view text);

}  // namespace badegg::conform
