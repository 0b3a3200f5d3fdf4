#include "tools/io/save_changes.h"

#include <nlohmann/json.hpp>

#include "codec/record/cipher.h"
#include "codec/record/model.h"
#include "codec/record/tables.h"
#include "tools/io/document.h"
#include "tools/io/json_fields.h"
#include "tools/io/json_record.h"

namespace badegg {
namespace {

/// Appends `change` once for each value that differs.
void add_differences(Json& changes, Json change, const Json& before, const Json& after) {
  const auto is_open_ended = [](const std::string& name) {
    return name.starts_with("items.") || name.starts_with("pokedex.");
  };
  std::map<std::string, std::pair<Json, Json>> values;
  for (const Leaves leaves(before, is_open_ended); const auto& [key, value] : leaves.left()) values[key].first = *value;
  for (const Leaves leaves(after, is_open_ended); const auto& [key, value] : leaves.left()) values[key].second = *value;
  for (const auto& [key, value] : values) {
    if (value.first == value.second) continue;
    change.update({{"key", key}, {"from", value.first}, {"to", value.second}});
    changes.push_back(change);
  }
}

Json species_name(const std::optional<Plain>& record) {
  if (!record) return nullptr;
  const uint32_t species = get(*record, "species");
  const std::string_view name = name_of(Topic::species, record->generation(), species);
  return name.empty() ? "species " + std::to_string(species) : std::string(name);
}

/// Another Pokémon differs in its trainer or its genes, and in much else.
bool is_replacement(const Json& differences) {
  constexpr size_t kFewValues = 12;
  return differences.size() > kFewValues && std::ranges::any_of(differences, [](const Json& change) {
           return change["key"] == "pid" || change["key"] == "tid" || change["key"] == "dvs.atk";
         });
}

}  // namespace

Json changes_between(const Save& before, const Save& after) {
  Json changes = Json::array();
  add_differences(changes, Json::object(), save_data_json(before), save_data_json(after));
  std::map<std::optional<Where>, std::pair<std::optional<Plain>, std::optional<Plain>>> slots;
  for (const Placed& placed : records_of(before)) slots[placed.where].first = decrypt(placed.record);
  for (const Placed& placed : records_of(after)) slots[placed.where].second = decrypt(placed.record);
  for (const auto& [where, records] : slots) {
    const auto& [from, to] = records;
    if (!where || from == to) continue;
    Json differences = Json::array();
    if (from && to) add_differences(differences, {{"where", to_string(*where)}}, fields_json(*from), fields_json(*to));
    if (from && to && !is_replacement(differences)) {
      changes.insert(changes.end(), differences.begin(), differences.end());
    } else {
      changes.push_back(
          {{"where", to_string(*where)}, {"key", "record"}, {"from", species_name(from)}, {"to", species_name(to)}});
    }
  }
  return changes;
}

bool can_battle(const Save& save) {
  return std::ranges::any_of(records_of(save), [](const Placed& placed) {
    return placed.where && placed.where->area == Area::party && inspect(placed.record).verdict == Verdict::ok &&
           !is_egg(decrypt(placed.record));
  });
}

}  // namespace badegg
