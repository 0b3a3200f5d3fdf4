#pragma once

#include <set>
#include <unordered_map>

#include "tools/builder/description.h"
#include "tools/formats/json_fields.h"
#include "tools/formats/name_matching.h"

namespace badegg {

/// A description's values by dotted key. A getter answers nothing for a key that is absent or bad, and notes the
/// problem instead of throwing, so that one run names every bad key.
class DescriptionReader {
 public:
  explicit DescriptionReader(const Json& description);

  /// Whether the key, or any key inside it, is there.
  bool has(const std::string& key) const { return leaves_.has_group(key); }

  /// What kind of value the key holds, where it may hold several.
  enum class Shape : uint8_t { absent, null, empty_list, empty_object, word, other };
  Shape shape(const std::string& key);

  std::optional<uint32_t> number(const std::string& key, int64_t lowest, int64_t highest);
  std::optional<uint32_t> flag(const std::string& key);  ///< 0 or 1.
  std::optional<std::string> text(const std::string& key);

  /// A number up to `highest`, or one of `names`.
  std::optional<uint32_t> id(const std::string& key, Names names, uint32_t highest);

  /// The id of `name`, which is what `key` holds or a part of it.
  std::optional<uint32_t> id_of_name(const std::string& key, Names names, std::string_view name);

  /// Notes that `key` followed by `rest` is a problem, unless the key has one already.
  void refuse(const std::string& key, const std::string& rest);
  bool refused(const std::string& key) const;

  /// Refuses each key that no getter has asked for.
  void refuse_unknown_keys();

  const std::vector<Problem>& problems() const { return problems_; }

 private:
  const Json* find(const std::string& key);
  std::string first_inside(const std::string& group) const;
  void refuse_unknown(const std::string& key, const Json& value);

  Leaves leaves_;
  std::unordered_map<std::string, const Json*> answers_;
  std::set<std::string> asked_;  ///< Their keys, put in order only when there is an unknown one.
  std::vector<Problem> problems_;
};

}  // namespace badegg
