#pragma once

#include <functional>

#include "codec/base/bytes.h"

namespace badegg::inline formats {

/// Reads hex as people paste it. `is_record_size` settles whether lines are records of their own or parts of one.
/// Returns the records, or else all the bytes as one item. Refuses other text, naming the line.
std::vector<Bytes> parse_hex_text(std::string_view text, const std::function<bool(size_t)>& is_record_size);

}  // namespace badegg::inline formats
