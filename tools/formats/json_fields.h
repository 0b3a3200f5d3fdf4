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

  /// Quickest for names that are asked for in the document's order.
  const Json* find(std::string_view name) const;
  const Json* take(std::string_view name);
  bool has_group(const std::string& group) const;
  std::map<std::string, const Json*> left() const;

  /// Refuses the first leftover, if any. An empty object or list is fine where `known` has fields inside it.
  void refuse_leftovers(const std::vector<AnyField>& known) const;

 private:
  struct Leaf {
    size_t name_at, name_size;
    const Json* value;  ///< Null once it is taken.
  };

  void open(std::string& name, const Json& parent, const std::function<bool(const std::string&)>& stays_whole);
  std::string_view name_of(const Leaf& leaf) const { return {names_.data() + leaf.name_at, leaf.name_size}; }

  std::string names_;
  std::vector<Leaf> leaves_;
  mutable size_t last_found_ = 0;
  bool has_dotted_keys_ = false;  ///< Only then can a name come twice.
};

}  // namespace badegg
