#pragma once

#include <functional>

#include "codec/base/bytes.h"

namespace badegg {

struct HexText {
  std::vector<Bytes> items;   ///< The records, or else all the bytes as one.
  size_t bare_word_size = 0;  ///< 2 or 4, if it is all words of that size with nothing to show their byte order.
};

/// Reads hex or base64 as people paste it. `is_record_size` settles whether lines are records of their own or
/// parts of one. Refuses other text, naming the line.
HexText parse_hex_text(std::string_view text, const std::function<bool(size_t)>& is_record_size);

}  // namespace badegg
