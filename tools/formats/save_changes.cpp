#include "tools/formats/save_changes.h"

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/tables.h"
#include "tools/formats/document.h"
#include "tools/formats/json_fields.h"
#include "tools/formats/json_record.h"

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

Json species_name(const std::optional<AnyPlain>& record) {
  if (!record) return nullptr;
  const uint32_t species = record->get("species");
  const std::string_view name = name_of(NameTable::species, record->generation(), species);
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
  std::map<std::optional<SlotId>, std::pair<std::optional<AnyPlain>, std::optional<AnyPlain>>> slots;
  for (const LocatedRecord& located : records_of(before)) slots[located.where].first = decrypt(located.record);
  for (const LocatedRecord& located : records_of(after)) slots[located.where].second = decrypt(located.record);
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
  return std::ranges::any_of(records_of(save), [](const LocatedRecord& located) {
    return located.where && located.where->area == Area::party && inspect(located.record).verdict == Verdict::ok &&
           !is_egg(decrypt(located.record));
  });
}

}  // namespace badegg
