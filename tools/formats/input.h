#pragma once

#include <memory>

#include "tools/containers/memory.h"
#include "tools/formats/record_file.h"
#include "tools/formats/unwrap.h"
#include "tools/formats/wrecks.h"
#include "tools/recovery/recovery.h"

namespace badegg {

enum class Kind : uint8_t { record, save, dump };

std::string_view kind_key(Kind kind);
std::string_view source_key(Source source);

/// A file, once it is known what it is.
struct Input {
  std::string name;
  Kind kind = Kind::record;
  Generation generation{};
  std::optional<Game> game;
  std::vector<Finding> findings;

  Unwrapped file;
  bool has_slots = false;  ///< Of a dump: its records can be found even where they are damaged.
  std::optional<Save> save;
  std::shared_ptr<const Recovery> recovery;  ///< Of a save: both its copies, and what happened to them.
  std::optional<Hack> hack;                  ///< Of a save or a state that reads as a retail one, but is not.
  std::vector<LocatedRecord> loose_records;  ///< Of a record file or a dump.
  std::vector<Form> forms;                   ///< Of a record file, one for each record.

  /// Those of a dump are too many to copy.
  const std::vector<LocatedRecord>& records() const& {
    return !save ? loose_records : listed_ ? *listed_ : listed_.emplace(records_of(*save));
  }
  std::vector<LocatedRecord> records() && { return records(); }

  void forget_records() { listed_.reset(); }  ///< For whoever replaces `save`.

  /// Which part of a save state this is. Nothing for any other file.
  std::optional<Source> source() const {
    return file.state ? std::optional(save ? Source::save : Source::memory) : std::nullopt;
  }

  /// Whether it is the memory of a state that also holds a save.
  bool has_save_beside() const { return !save && has_embedded_save(file); }

  /// That save. It may be refused, like any file.
  Input save_beside(InputOptions options) const;

  /// The only record, or the one at a slot or offset.
  LocatedRecord pick(const std::optional<std::string>& at) const;

  /// For whatever would write to the save, or judge its Pokémon.
  void refuse_hack() const;

  /// The save's file with these contents, in the wrapper that it came in.
  Bytes file_with(const Save& edited) const;

  /// The same for a repaired image. It is left bare, with a warning, if the wrapper cannot take it.
  Bytes file_with(const Bytes& image, std::vector<std::string>& warnings) const;

 private:
  mutable std::optional<std::vector<LocatedRecord>> listed_;
};

/// Works out what `bytes` are from their content, or refuses them with the cause.
Input detect(const std::string& name, Bytes bytes, const InputOptions& options = {});

/// The save out of any container, even one that is damaged, a ROM hack's or another game's. Refuses a state whose save
/// cannot be found.
Unwrapped bare_save_of(Bytes bytes);

}  // namespace badegg
