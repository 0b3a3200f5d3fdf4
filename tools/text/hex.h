#pragma once

#include <optional>
#include <string>

#include "codec/base/bytes.h"

namespace badegg {

/// For programs: "cb1b1f75".
std::string to_hex(ByteView bytes);

/// For people: "CB 1B 1F 75".
std::string to_spaced_hex(ByteView bytes);

/// Either of those. Nothing for other text.
std::optional<Bytes> from_hex(std::string_view text);

bool is_hex(std::string_view digits);

/// A whole number in decimal, or in hex after 0x.
std::optional<uint64_t> parse_number(std::string_view text);

}  // namespace badegg
