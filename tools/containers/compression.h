#pragma once

#include <optional>

#include "codec/base/bytes.h"

/// Inflating stops with a refusal as soon as it has given more than `room` bytes, whatever a header says.
namespace badegg::inline containers {

inline constexpr std::string_view kGzipMark = "\x1F\x8B\x08";

Bytes gunzip(ByteView file, size_t room);
Bytes gzip(ByteView contents);

/// `contents` compressed behind the header of `original`. Refuses if `original` holds more than one stream.
Bytes gzip_like(ByteView original, ByteView contents);

/// A zlib stream. Where its container states a `size`, it must have just that.
Bytes inflated(ByteView packed, size_t room, std::optional<size_t> size = std::nullopt);
Bytes zlib_stream(ByteView contents);

uint32_t crc32_of(ByteView bytes);

}  // namespace badegg::inline containers
