#include "tools/formats/derived_keys.h"

#include "codec/game/derived.h"
#include "codec/game/stats.h"
#include "tools/formats/encounter_types.h"

namespace badegg {
namespace {

using F = const Facts&;

Derived or_none(std::optional<uint32_t> number) { return number ? Derived(*number) : Derived(); }
Derived or_none(std::string_view text) { return text.empty() ? Derived() : Derived(std::string(text)); }
Derived stored(F f, FieldName field) { return f.record.get(field); }

Derived national_dex(F f, size_t /*index*/) {
  const Species* species = species_of(f.record);
  return species != nullptr ? species->national : Derived();
}

Derived form_name(F f, size_t /*index*/) {
  const Species* species = species_of(f.record);
  return species != nullptr ? or_none(species->form_name) : Derived();
}

Derived letter(F f, size_t /*index*/) {
  const std::optional<char> found = unown_letter(f.record);
  return found ? std::string(1, *found) : Derived();
}

Derived gender(F f, size_t /*index*/) {
  const std::optional<Gender> found = gender_of(f.record);
  return found ? or_none(gender_name(*found)) : Derived();
}

Derived level(F f, size_t /*index*/) { return or_none(level_of(f.record)); }
Derived ability_id(F f, size_t /*index*/) { return or_none(ability_of(f.record)); }
Derived stat(F f, size_t index) { return f.stats() ? (*f.stats())[index] : Derived(); }

Derived met_place(F f, size_t /*index*/) {
  return is_from_gamecube(f.record) ? Derived() : location_of(f.record, kMetPlace);
}

Derived egg_place(F f, size_t /*index*/) {
  return location_of(f.record, kEggPlace) != 0 ? or_none(location_name(f.record, kEggPlace)) : Derived();
}

Derived encounter(F f, size_t /*index*/) {
  const auto* found = std::ranges::find(kEncounterTypes, f.record.get("encounter_type"), &Named::first);
  return found != std::end(kEncounterTypes) ? or_none(found->second) : Derived();
}

std::vector<DerivedKey> keys_for(Generation generation) {
  using enum NameTable;
  std::vector<DerivedKey> keys;
  const auto add = [&](Generation first, Generation last, DerivedKey key) {
    if (first <= generation && generation <= last) keys.push_back(std::move(key));
  };
  constexpr Generation kLast = kGenerations.back();
  add(II, kLast, {"national_dex", "species", national_dex});
  add(II, kLast, {"species_name", "species national_dex", [](F f, size_t) { return stored(f, "species"); }, species});
  add(III, kLast, {"form_name", "species form", form_name});
  add(II, kLast, {"unown_letter", "species pid dvs form", letter});
  add(II, kLast, {generation == II ? "level_from_experience" : "level", "species national_dex experience", level});
  add(II, kLast, {"shiny", "pid tid sid dvs", [](F f, size_t) { return Derived(is_shiny(f.record)); }});
  add(II, kLast, {"gender", "species national_dex pid dvs stored_gender", gender});
  add(II, II, {"hp_dv", "dvs", [](F f, size_t) { return Derived(hp_dv(f.record)); }});
  add(III, kLast, {"nature", "pid stored_nature", [](F f, size_t) { return Derived(nature_of(f.record)); }, nature});
  add(III, III, {"ability", "species national_dex ability_slot", ability_id});
  add(III, kLast, {"ability_name", "species national_dex ability_slot ability", ability_id, NameTable::ability});
  add(III, kLast, {"language_name", "language", [](F f, size_t) { return stored(f, "language"); }, language});
  add(III, kLast,
      {"origin_game_name", "origin_game", [](F f, size_t) { return stored(f, "origin_game"); }, origin_game});
  add(III, kLast,
      {"ball_name", "ball ball_hgss origin_game", [](F f, size_t) { return Derived(ball_of(f.record)); }, ball});
  add(IV, kLast, {"encounter_type_name", "encounter_type", encounter});
  add(IV, kLast, {"egg_location_name", "egg_location origin_game", egg_place});
  add(II, kLast, {"met_location_name", "met_location origin_game", met_place, location});
  add(II, kLast, {"held_item_name", "held_item", [](F f, size_t) { return stored(f, "held_item"); }, item});
  for (size_t slot = 0; slot < 4; ++slot) {
    const auto move_id = [](F f, size_t i) { return stored(f, member("moves", i)); };
    const auto most_pp = [](F f, size_t i) { return or_none(max_pp(f.record, i)); };
    keys.push_back({numbered("move_names", slot), "moves", move_id, NameTable::move, slot});
    keys.push_back({numbered("max_pp", slot), "moves pp_ups", most_pp, none, slot});
  }
  for (size_t index = 0; index < kStatNames.size(); ++index) {
    constexpr std::string_view kMakings =
        "species national_dex form experience level level_from_experience pid nature "
        "stored_nature ivs evs dvs hp_dv stat_experience";
    keys.push_back({"stats." + std::string(kStatNames[index]), kMakings, stat, none, index});
  }
  return keys;
}

}  // namespace

const std::optional<Stats>& Facts::stats() const {
  if (!stats_) stats_.emplace(stats_of(record));
  return *stats_;
}

Derived DerivedKey::value(const Facts& facts) const {
  Derived found = rule(facts, index);
  const uint32_t* id = table != NameTable::none ? std::get_if<uint32_t>(&found) : nullptr;
  return id != nullptr ? or_none(name_of(table, facts.record.generation(), *id)) : found;
}

const std::vector<DerivedKey>& derived_keys(Generation generation) {
  static const auto all = [] {
    std::array<std::vector<DerivedKey>, kGenerations.size()> tables;
    std::ranges::transform(kGenerations, tables.begin(), keys_for);
    return tables;
  }();
  return all[index_of(generation)];
}

}  // namespace badegg
