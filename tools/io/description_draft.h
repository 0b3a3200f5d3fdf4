#pragma once

#include "codec/record/tables.h"
#include "tools/io/description_reader.h"

/// The steps of build_record, which share one draft.
namespace badegg {

/// A party record being filled in: first with what the description says, then with what follows from that.
class Draft {
 public:
  Draft(DescriptionReader& reader, int generation) : in(reader), record(record_layout(generation, Size::party)) {}

  /// Stores what `key` says of a field. Refuses the key if another has said something else.
  void put(const std::string& field, uint32_t value, const std::string& key);

  /// Stores a default, unless the description has spoken.
  void fill(const std::string& field, uint32_t value);

  bool is_given(const std::string& field) const { return sources_.contains(field); }
  int generation() const { return record.generation(); }

  /// Whether the species is settled, in the tables or not. Checks that depend on it wait until it is.
  bool has_species() const { return is_given("species") && !in.refused("species"); }

  /// Null unless it is settled and in the tables.
  const Species* species() const;

  DescriptionReader& in;
  Plain record;
  std::vector<std::string> warnings;

 private:
  std::map<std::string, std::string> sources_;  ///< For each field that is given, the key that gave it.
};

/// Every number, id and flag that the description gives outright.
void read_fields(Draft& draft);

/// The PID, found or held against the wishes, and the ability and gender that follow.
void settle_personality(Draft& draft);

/// The language and the names.
void settle_text(Draft& draft);

/// What cannot happen in play, judged from the finished record.
std::vector<std::string> warnings_about(const Plain& record);

}  // namespace badegg
