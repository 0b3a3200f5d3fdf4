#pragma once

#include <optional>

#include "codec/base/bytes.h"
#include "tools/text/finding.h"

/// Inflating stops with a refusal as soon as it has given more than `room` bytes, whatever a header says. Of a
/// damaged stream it gives what inflates, and adds that to `faults`; it is refused only if nothing does.
namespace badegg {

inline constexpr std::string_view kGzipMark = "\x1F\x8B\x08";

Bytes gunzip(ByteView file, size_t room, std::vector<Finding>& faults);
Bytes gzip(ByteView contents);

/// `contents` compressed behind the header of `original`. Refuses if `original` holds more than one stream.
Bytes gzip_like(ByteView original, ByteView contents);

/// A zlib stream. Where its container states a `size`, it may have no more, and what it lacks reads as erased.
Bytes inflated(ByteView packed, size_t room, std::vector<Finding>& faults, std::optional<size_t> size = std::nullopt);
Bytes zlib_stream(ByteView contents);

uint32_t crc32_of(ByteView bytes);

}  // namespace badegg
