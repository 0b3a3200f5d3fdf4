#include "tools/web/repair/zip.h"

#include "tools/containers/compression.h"
#include "tools/text/refusal.h"

namespace badegg {
namespace {

/// Each field is a value and its size in bytes.
void append_fields(Bytes& bytes, std::initializer_list<std::pair<uint64_t, size_t>> fields) {
  for (const auto& [value, size] : fields) {
    for (size_t i = 0; i < size; ++i) bytes.push_back(value >> 8 * i);
  }
}

}  // namespace

Bytes zip_of(const std::map<std::string, Bytes>& files) {
  constexpr uint64_t kVersion = 10, kFirstDate = 0x21;  // 1 January 1980.
  if (files.size() > UINT16_MAX) throw Refusal("there are too many Pokémon for one archive; use badegg extract");
  Bytes archive, index;
  for (const auto& [name, contents] : files) {
    Bytes entry;
    append_fields(entry, {{kVersion, 2}, {0, 6}, {kFirstDate, 2}, {crc32_of(contents), 4}});
    append_fields(entry, {{contents.size(), 4}, {contents.size(), 4}, {name.size(), 2}, {0, 2}});
    append_fields(index, {{0x02014B50, 4}, {kVersion, 2}});
    append(index, entry);
    append_fields(index, {{0, 6}, {0, 4}, {archive.size(), 4}});
    append(index, as_bytes(name));
    append_fields(archive, {{0x04034B50, 4}});
    for (const ByteView part : {ByteView(entry), as_bytes(name), ByteView(contents)}) append(archive, part);
  }
  const size_t index_at = archive.size();
  append(archive, index);
  append_fields(archive, {{0x06054B50, 4}, {0, 4}, {files.size(), 2}, {files.size(), 2}});
  append_fields(archive, {{index.size(), 4}, {index_at, 4}, {0, 2}});
  return archive;
}

}  // namespace badegg
