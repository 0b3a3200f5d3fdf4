#pragma once

#include <optional>
#include <string>

#include "codec/base/bytes.h"

namespace badegg::inline text {

/// The text of a file saved as UTF-8, UTF-16 or Windows-1252, as UTF-8 with no BOM and with \n ending its lines.
/// Nothing if the file is binary.
std::optional<std::string> decode_text(ByteView file);

/// Japanese text in the encoding of older Windows programs, which `decode_text` would misread.
bool is_shift_jis(ByteView file);

/// With each combining accent, voicing mark and Hangul letter joined to what it follows, as the games have them.
std::string composed(std::string_view text);

size_t characters_in(std::string_view text);

/// Text that is safe to show in a terminal or in XML: control characters and bytes that are not UTF-8 become \xNN.
std::string printable(std::string_view text);

/// The start of some text, printable and in quotes, for a message.
std::string in_quotes(std::string_view text);

/// How wide `text` is in a terminal, where East Asian characters take two columns.
size_t columns_of(std::string_view text);

/// "1 record", "2 records".
std::string counted(size_t count, std::string_view noun);

std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// "0-31", or "-128 to 127".
std::string range_text(int64_t lowest, int64_t highest);

}  // namespace badegg::inline text
