#pragma once

#include "codec/game/tables.h"
#include "tools/builder/reader.h"

/// The steps of build_record, which share one draft.
namespace badegg {

/// A party record being filled in: first with what the description says, then with what follows from that.
class Draft {
 public:
  Draft(DescriptionReader& reader, Generation generation) : in(reader), record(record_layout(generation, Party)) {}

  /// Stores what `key` says of a field. Refuses the key if another has said something else.
  void put(const AnyField& field, uint32_t value, const std::string& key);
  void put(FieldName name, uint32_t value, const std::string& key) { put(record.layout().at(name), value, key); }

  /// Stores a default, unless the description has spoken.
  void fill(const AnyField& field, uint32_t value);
  void fill(FieldName name, uint32_t value) { fill(record.layout().at(name), value); }

  bool is_given(FieldName name) const { return sources_.contains(name.text()); }
  Generation generation() const { return record.generation(); }

  /// Whether the species is settled, in the tables or not. Checks that depend on it wait until it is.
  bool has_species() const { return is_given("species") && !in.refused("species"); }

  /// Null unless it is settled and in the tables.
  const Species* species() const;

  DescriptionReader& in;
  AnyPlain record;
  std::vector<std::string> warnings;

 private:
  std::map<std::string_view, std::string> sources_;  ///< For each field that is given, the key that gave it.
};

/// Every number, id and flag that the description gives outright.
void read_fields(Draft& draft);

/// The PID, found or held against the wishes, and the ability and gender that follow.
void settle_personality(Draft& draft);

/// The language and the names.
void settle_text(Draft& draft);

/// What cannot happen in play, judged from the finished record.
std::vector<std::string> warnings_about(const AnyPlain& record);

}  // namespace badegg
