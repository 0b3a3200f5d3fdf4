#pragma once

#include "codec/save/memory.h"
#include "tools/io/record_file.h"
#include "tools/io/wrappers.h"
#include "tools/io/wrecks.h"

namespace badegg {

enum class Kind : uint8_t { record, save, dump };

std::string_view kind_key(Kind kind);

/// A file, once it is known what it is.
struct Input {
  std::string name;
  Kind kind = Kind::record;
  int generation = 0;
  std::optional<Game> game;
  std::vector<Finding> findings;

  Unwrapped file;
  std::optional<Save> save;
  std::optional<Hack> hack;           ///< Of a save that reads as a retail one, but is not.
  std::vector<Placed> loose_records;  ///< Of a record file or a dump.
  std::vector<Form> forms;            ///< Of a record file, one for each record.

  std::vector<Placed> records() const { return save ? records_of(*save) : loose_records; }

  /// The only record, or the one at a slot or offset.
  Placed pick(const std::optional<std::string>& at) const;

  /// For whatever would write to the save, or judge its Pokémon.
  void refuse_hack() const;

  /// The save's file with these contents, in the wrapper that it came in.
  Bytes file_with(const Save& edited) const;
};

/// Works out what `bytes` are from their content, or refuses them with the cause.
Input detect(const std::string& name, Bytes bytes, const InputOptions& options = {});

Input read_input(const std::string& path, const InputOptions& options = {});

}  // namespace badegg
