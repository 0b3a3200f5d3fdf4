#pragma once

#include <string>

#include "codec/base/bytes.h"

namespace badegg {

/// The file as UTF-8, from UTF-16 if a BOM says so, with no BOM and with \n ending its lines. Nothing is checked.
std::string as_utf8(ByteView file);

/// Going by its BOM.
bool is_utf16(ByteView file);

/// A control character that no text has.
bool is_binary(char byte);

/// UTF-8 without such a character.
bool is_text(std::string_view text);

/// Refuses anything else, naming the line and the cause.
void require_text(std::string_view text, size_t first_line = 1);

/// How many line breaks it has.
size_t lines_in(std::string_view text);

/// Both: the text of a file.
std::string decode_text(ByteView file);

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

/// The parts that are not empty, with `separator` between them.
std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");

}  // namespace badegg
