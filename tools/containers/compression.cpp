#include "tools/containers/compression.h"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <memory>

#include "tools/text/input_limits.h"

namespace badegg {
namespace {

constexpr int kZlibFormat = MAX_WBITS;
constexpr int kGzipFormat = MAX_WBITS + 16;
constexpr int kRawFormat = -MAX_WBITS;

struct Inflated {
  size_t header_size;
  size_t consumed;
  std::string fault{};
};

constexpr const char* kWrongSize = "does not unpack to its stated size";

/// Appends what the first stream of `packed` holds.
Inflated inflate_onto(Bytes& bytes, ByteView packed, int format, size_t room, std::optional<size_t> size = {}) {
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
    const ByteView more = ByteView(buffer).first(buffer.size() - stream.avail_out);
    if (size && bytes.size() + more.size() > size) throw BrokenSave(kWrongSize);
    require_room(bytes.size() + more.size(), room);
    append(bytes, more);
    if (status == Z_OK || status == Z_STREAM_END) continue;
    const std::string fault =
        stream.msg == nullptr ? "is cut short" : std::string("has damaged compressed data: ") + stream.msg;
    if (bytes.empty()) throw BrokenSave(fault);
    return {header_size, packed.size(), fault};
  }
  return {header_size, stream.total_in};
}

void note_fault(std::vector<Finding>& faults, const std::string& fault) {
  if (!fault.empty() && std::ranges::count(faults, "damaged-stream", &Finding::cause) == 0)
    faults.push_back({"damaged-stream", "The file " + fault + ". What inflates was read.", true});
}

Bytes deflated(ByteView contents, int format) {
  z_stream stream{};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, format, 8, Z_DEFAULT_STRATEGY) != Z_OK)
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
  append(file, deflated(contents, kRawFormat));
  file.resize(file.size() + 8);
  store32(file, file.size() - 8, crc32_of(contents));
  store32(file, file.size() - 4, contents.size());
  return file;
}

}  // namespace

Bytes gunzip(ByteView file, size_t room, std::vector<Finding>& faults) {
  Bytes contents;
  while (as_text(file).starts_with(kGzipMark)) {
    const Inflated stream = inflate_onto(contents, file, kGzipFormat, room);
    note_fault(faults, stream.fault);
    file = file.subspan(stream.consumed);
  }
  return contents;
}

Bytes gzip(ByteView contents) { return gzip_behind(Bytes{0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF}, contents); }

Bytes gzip_like(ByteView original, ByteView contents) {
  Bytes old_contents;
  const Inflated old = inflate_onto(old_contents, original, kGzipFormat, kMaxInputBytes);
  if (old.consumed != original.size()) {
    throw Refusal("this gzip file holds more than one stream, which could not be kept; unpack it first");
  }
  return gzip_behind(original.first(old.header_size), contents);
}

Bytes inflated(ByteView packed, size_t room, std::vector<Finding>& faults, std::optional<size_t> size) {
  if (size) require_room(*size, room);
  Bytes contents;
  const std::string fault = inflate_onto(contents, packed, kZlibFormat, room, size).fault;
  if (size && contents.size() != size && fault.empty()) throw BrokenSave(kWrongSize);
  note_fault(faults, fault);
  contents.resize(size.value_or(contents.size()), 0xFF);
  return contents;
}

Bytes zlib_stream(ByteView contents) { return deflated(contents, kZlibFormat); }

uint32_t crc32_of(ByteView bytes) { return crc32(0, bytes.data(), bytes.size()); }

}  // namespace badegg
