#pragma once

#include "codec/base/bytes.h"

/// Whatever is inflated here is held to the input limit.
namespace badegg::inline formats {

bool is_gzip(ByteView file);
Bytes gunzip(ByteView file);

Bytes gzip(ByteView contents);

/// `contents` compressed behind the header of `original`. Refuses if `original` holds more than one stream.
Bytes gzip_like(ByteView original, ByteView contents);

bool is_png(ByteView file);

/// The memory in an mGBA save state. Refuses any other PNG.
Bytes state_in_png(ByteView file);

}  // namespace badegg::inline formats
