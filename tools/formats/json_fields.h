#pragma once

#include <map>
#include <optional>

#include "codec/game/field.h"
#include "tools/formats/json.h"

/// Between a layout's dotted names and nested JSON.
namespace badegg {

/// The place in `root` that "ivs.atk" or "moves.0" names, made if it is not there.
Json& nested(Json& root, std::string_view name);

Json field_json(ByteView bytes, const AnyField& field, const Charset& charset);

/// Writes a value, unless the field already reads as it. Refuses a wrong type or range by name.
void assign_field(ByteSpan bytes, const AnyField& field, const Charset& charset, const Json& value);

/// A whole number within a range. The second refuses any other by `name`.
std::optional<int64_t> whole_within(double number, int64_t lowest, int64_t highest);
int64_t whole_number(const Json& value, std::string_view name, int64_t lowest, int64_t highest);

/// A document's values by dotted name, to be taken one by one; what is left over is unknown.
class Leaves {
 public:
  /// Objects and lists are opened, except those that `stays_whole` names.
  explicit Leaves(const Json& object, const std::function<bool(const std::string&)>& stays_whole = nullptr);

  const Json* take(std::string_view name);
  bool has_group(const std::string& group) const;
  const auto& left() const { return leaves_; }

  /// Refuses the first leftover, if any. An empty object or list is fine where `known` has fields inside it.
  void refuse_leftovers(const std::vector<AnyField>& known) const;

 private:
  void add(const std::string& name, const Json& value, const std::function<bool(const std::string&)>& stays_whole);

  std::map<std::string, const Json*, std::less<>> leaves_;
};

}  // namespace badegg
