#pragma once

#include "codec/game/text.h"

/// Tools spell the games' symbols in many ways. These say which spellings everyone agrees on.
namespace badegg::conform {

/// The code points of UTF-8 text. A stray byte counts as one.
std::u32string code_points(std::string_view text);

/// Letters, digits, kana, Hangul syllables, the space, and ' . , - ! ? / ♂ ♀, in either width.
bool is_settled(std::string_view text);

/// Whether `got` shows the settled text `expected`, allowing for width, kinds of apostrophe and dash, and stand-ins.
bool same_glyphs(std::string_view expected, std::string_view got);

bool has_full_width(std::string_view text);

/// Whether it has a code that the table lacks, written as \x0A.
bool has_raw_code(std::string_view text);

/// The set itself, or all three Western ones of Generation II, since a save does not say which it is in.
std::vector<const Charset*> tables_like(const Charset& charset);

/// `lacking` is a name that is right but for a character which few tools need.
enum class Spelling : uint8_t { right, lacking, wrong };

/// Right also where there is no one spelling.
Spelling spelling_of(const Charset& charset, ByteView name, std::string_view got);

}  // namespace badegg::conform
