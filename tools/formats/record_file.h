#pragma once

#include <optional>

#include "codec/game/record.h"
#include "codec/save/save.h"

/// Files that hold one record: .ek3, .pk3, .ek4, .pk4, .ek5, .pk5, .pk2, GTS listings and gifts.
namespace badegg {

/// The two things that a save state holds.
enum class Source : uint8_t { memory, save };

/// What the user says about an input, overriding any guess.
struct InputOptions : SaveOptions {
  std::optional<Form> form{};
  std::optional<Source> source{};
  bool takes_wrecks = false;  ///< Reads a Generation II save that is too short for any game to have written.
};

struct RecordFile {
  AnyStored record;
  Form form;  ///< What the bytes were taken to be.
  std::vector<std::string> warnings{};
};

/// ".pk3", in lower case.
std::string extension_of(std::string_view name);

bool is_record_file_size(size_t size);

/// Nothing if these bytes are no record. `name` lends its extension to break a tie.
std::optional<RecordFile> read_record_file(ByteView bytes, std::string_view name, const InputOptions& options);

/// Whether the bytes have an encrypted record's size and, in one form or the other, its checksum.
bool adds_up_as_record(ByteView bytes);

/// The file for a record. A Generation II list entry becomes a .pk2, which always has the party part.
Bytes record_file_bytes(const AnyStored& record, Form form);

std::string_view form_key(Form form);

}  // namespace badegg
