#include "tools/formats/compression.h"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <memory>

#include "tools/text/input_limits.h"

namespace badegg::inline formats {
namespace {

constexpr int kZlibFormat = MAX_WBITS;
constexpr int kGzipFormat = MAX_WBITS + 16;
constexpr int kRawFormat = -MAX_WBITS;

struct Inflated {
  size_t header_size;
  size_t consumed;
};

/// Appends what the first stream of `packed` holds.
Inflated inflate_onto(Bytes& bytes, ByteView packed, int format) {
  z_stream stream{};
  if (inflateInit2(&stream, format) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, inflateEnd);
  stream.next_in = packed.data();
  stream.avail_in = packed.size();
  std::array<uint8_t, 1 << 15> buffer;
  size_t header_size = 0;
  for (int status = Z_OK; status != Z_STREAM_END;) {
    stream.next_out = buffer.data();
    stream.avail_out = buffer.size();
    status = inflate(&stream, header_size == 0 ? Z_BLOCK : Z_NO_FLUSH);  // Z_BLOCK first stops after the header.
    if (header_size == 0) header_size = stream.total_in;
    if (status != Z_OK && status != Z_STREAM_END) {
      throw Refusal(std::string("the compressed data are ") + (stream.msg == nullptr ? "cut short" : "damaged: ") +
                    (stream.msg == nullptr ? "" : stream.msg));
    }
    const ByteView more = ByteView(buffer).first(buffer.size() - stream.avail_out);
    require_within_limit(bytes.size() + more.size(), "what the input inflates to is");
    append(bytes, more);
  }
  return {header_size, stream.total_in};
}

Bytes deflated(ByteView contents) {
  z_stream stream{};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, kRawFormat, 8, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, deflateEnd);
  Bytes packed(deflateBound(&stream, contents.size()));
  stream.next_in = contents.data();
  stream.avail_in = contents.size();
  stream.next_out = packed.data();
  stream.avail_out = packed.size();
  if (deflate(&stream, Z_FINISH) != Z_STREAM_END) throw std::logic_error("deflate overran its own bound");
  packed.resize(stream.total_out);
  return packed;
}

Bytes gzip_behind(ByteView header, ByteView contents) {
  Bytes file = to_bytes(header);
  append(file, deflated(contents));
  file.resize(file.size() + 8);
  store32(file, file.size() - 8, crc32(0, contents.data(), contents.size()));
  store32(file, file.size() - 4, contents.size());
  return file;
}

}  // namespace

bool is_gzip(ByteView file) { return as_text(file).starts_with("\x1F\x8B\x08"); }

Bytes gunzip(ByteView file) {
  Bytes contents;
  while (is_gzip(file)) file = file.subspan(inflate_onto(contents, file, kGzipFormat).consumed);
  return contents;
}

Bytes gzip(ByteView contents) { return gzip_behind(Bytes{0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF}, contents); }

Bytes gzip_like(ByteView original, ByteView contents) {
  Bytes old_contents;
  const Inflated old = inflate_onto(old_contents, original, kGzipFormat);
  if (old.consumed != original.size()) {
    throw Refusal("this gzip file holds more than one stream, which could not be kept; unpack it first");
  }
  return gzip_behind(original.first(old.header_size), contents);
}

bool is_png(ByteView file) { return as_text(file).starts_with("\x89PNG\r\n\x1A\n"); }

Bytes state_in_png(ByteView file) {
  constexpr size_t kChunkOverhead = 12;  // Length, name and CRC.
  for (ByteView rest = file.subspan(8); rest.size() >= kChunkOverhead;) {
    const size_t size = __builtin_bswap32(load32(rest, 0));
    if (size > rest.size() - kChunkOverhead) throw Refusal("this PNG file is cut short");
    if (as_text(rest.subspan(4, 4)) == "gbAs") {
      Bytes state;
      inflate_onto(state, rest.subspan(8, size), kZlibFormat);
      return state;
    }
    rest = rest.subspan(kChunkOverhead + size);
  }
  throw Refusal("this is a PNG picture with no mGBA save state in it");
}

}  // namespace badegg::inline formats
