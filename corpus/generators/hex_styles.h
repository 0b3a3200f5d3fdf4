#pragma once

#include <string>

#include "corpus/generators/choices.h"

namespace badegg {

/// The bytes as someone might paste them: bare, as a C array, or from xxd, hexdump or a debugger.
std::string hex_in_any_style(Choices& choices, ByteView bytes);

/// As base64, or from HxD, od, Format-Hex or certutil.
std::string pasted_in_any_style(Choices& choices, ByteView bytes);

/// ASCII or no-break spaces as some editor might save them: with a BOM, in UTF-16, or with CRLF.
Bytes saved_in_any_way(Choices& choices, std::string_view text);

/// As xxd or hexdump prints it: each row begins with its offset.
std::string hex_listing(Choices& choices, ByteView bytes);

}  // namespace badegg
