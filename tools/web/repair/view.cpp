#include "tools/web/repair/view.h"

#include <nlohmann/json.hpp>
#include <set>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/game/stats.h"
#include "codec/save/formats.h"
#include "tools/diagnosis/remains.h"
#include "tools/formats/display.h"
#include "tools/formats/field_text.h"
#include "tools/formats/input_text.h"
#include "tools/rescue/repair.h"
#include "tools/text/player_words.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

constexpr size_t kMostShown = 2000;  // Of a dump's sound records.

/// `at` is what the command's --at takes.
Json slot_view(const AnyStored& record, const std::string& at, bool is_damaged) {
  if (!is_damaged && inspect(record).verdict == Verdict::empty) return nullptr;
  const AnyPlain plain = decrypt(record);
  const bool is_legible = remains_of(record) == Remains::pokemon && species_of(plain) != nullptr;
  Json slot = {{"at", at}, {"damaged", is_damaged}, {"species", is_legible ? species_of(plain)->name : "?"}};
  if (!is_legible) return slot;
  if (plain.layout().find("nickname") != nullptr) slot["nickname"] = printable(plain.get_text("nickname"));
  if (const auto level = record.generation() == II ? plain.get("level") : level_of(plain)) slot["level"] = *level;
  slot["egg"] = is_egg(plain);
  return slot;
}

std::string group_title(const Save& save, const SlotId& first) {
  constexpr std::array kTitles = {"Party", "Box", "Day care", "Battle Box", "Inside Kyurem"};
  std::string title = kTitles.at(static_cast<size_t>(first.area));
  if (first.area != Area::box) return title;
  const AnyField* name = search_data(*save.layout, "box_names." + std::to_string(first.box - 1));
  const bool has_name = name != nullptr && save.covers(name->byte(), name->size());
  return title + " " + std::to_string(first.box) +
         (has_name ? ": " + printable(std::get<std::string>(get_value(save.contents, *name, *save.charset))) : "");
}

Json groups_of(const Input& input) {
  const Save& save = *input.save;
  std::set<SlotId> damaged;
  for (const LocatedRecord& located : damaged_records(input)) damaged.insert(*located.where);
  Json groups = Json::array();
  for (const SlotRange& range : save.layout->slot_ranges) {
    const std::string title = group_title(save, range.first);
    if (groups.empty() || groups.back()["title"] != title) groups.push_back({{"title", title}});
    Slots slots = slots_on(save, range);
    slots.resize(range.capacity);
    for (size_t index = 0; index < slots.size(); ++index) {
      const SlotId where = slot_in(range, index);
      groups.back()["slots"].push_back(
          slots[index] ? slot_view(*slots[index], to_string(where), damaged.contains(where)) : nullptr);
    }
  }
  return groups;
}

Json groups_of_loose(const Input& input) {
  std::set<size_t> hurt;
  if (input.kind == Kind::record) {
    for (const DamagedRecord& damaged : examine(input, std::nullopt, true))
      if (damaged.diagnosis.is_damage()) hurt.insert(std::max<size_t>(damaged.number, 1));
  }
  Json slots = Json::array();
  for (size_t i = 0; i < input.loose_records.size(); ++i) {
    const LocatedRecord& located = input.loose_records[i];
    const std::string at = std::to_string(located.offset.value_or(i + 1));
    const bool is_hurt = input.kind == Kind::record ? hurt.contains(i + 1) : is_damaged(located.record);
    Json slot = is_hurt || slots.size() < kMostShown ? slot_view(located.record, at, is_hurt) : nullptr;
    if (slot.is_null()) continue;
    slot["place"] = located.offset ? place_of(located) : "record " + at;
    slots.push_back(slot);
  }
  return Json::array({{{"title", input.kind == Kind::record ? "Records" : "Found in it"}, {"slots", slots}}});
}

/// Why a state shows only its running game.
std::string note_on_its_save(const Input& input) {
  if (!input.file.state || input.save) return "";
  if (!has_embedded_save(input.file))
    return "This save state holds no in-game save that can be found. Only the running game was checked.";
  const bool is_unread = std::ranges::count(input.findings, "not-judged", &Finding::cause) != 0;
  return is_unread ? "The in-game save inside this state cannot be read. These Pokémon are from the running game." : "";
}

/// What no game gives out can crash one.
std::string glitch_warning(const AnyPlain& plain) {
  if (plain.get("species") == 0) return "";
  for (const AnyField& field : plain.layout().fields()) {
    const bool is_risky =
        field.names == NameTable::species || field.names == NameTable::move || field.names == NameTable::item;
    if (is_risky && !has_known_id(plain, field))
      return "Its " + title_for_players(field) + " would be a glitch, which can crash the game.";
  }
  return "";
}

}  // namespace

Json view_of(const Input& input) {
  const std::vector<Finding> findings = input.findings;
  Json view = {{"description", describe(input)},
               {"is_save", input.save.has_value()},
               {"is_hack", input.hack.has_value()},
               {"loads", input.save && input.save->loads},
               {"needs_plan", input.save && !input.hack && std::ranges::any_of(findings, asks_for_a_repair)},
               {"has_bare_save", input.has_save_beside() || (input.save && !input.file.layers.empty())},
               {"caveat", caveat_about(input)},
               {"note", note_on_its_save(input)},
               {"findings", Json::array()},
               {"groups", input.hack   ? Json::array()
                          : input.save ? groups_of(input)
                                       : groups_of_loose(input)}};
  for (const Finding& finding : findings)
    view["findings"].push_back({{"text", finding.text}, {"is_damage", finding.is_damage}});
  if (input.file.state && has_embedded_save(input.file)) view["source"] = source_key(*input.source());
  if (const std::optional<Trainer> trainer = input.save ? trainer_of(*input.save) : std::nullopt)
    view["trainer"] = {{"name", printable(trainer->name)}, {"id", trainer->tid}, {"seconds", trainer->seconds_played}};
  return view;
}

Json view_of_wreck(const std::string& cause) {
  return {{"description", "A wreck, from which no save can be rebuilt"},
          {"findings", Json::array({{{"text", cause}, {"is_damage", true}}})},
          {"groups", Json::array()}};
}

Json view_of(const DamagedRecord& damaged, const std::optional<AnyStored>& planned) {
  const AnyPlain found = decrypt(damaged.located.record);
  Json view = {{"shows_as", display_of(damaged.located.record)},
               {"extension",
                std::string(damaged.form == Form::plain ? "pk" : "ek") + std::to_string(number_of(found.generation()))},
               {"findings", Json::array()},
               {"found", Json::object()},
               {"candidates", Json::array()}};
  for (const Finding& finding : damaged.diagnosis.findings) view["findings"].push_back(finding.text);
  const std::vector<RecordRepair> repairs = repairs_of(damaged);
  for (const RecordRepair& repair : repairs) {
    const auto& [candidate, loses] = repair;
    const AnyPlain plain = decrypt(candidate.record);
    Json changes = Json::object();
    for (const AnyField* field : changes_for_players(found, plain)) {
      view["found"][title_for_players(*field)] = value_for_players(found, *field);
      changes[title_for_players(*field)] = value_for_players(plain, *field);
    }
    view["candidates"].push_back({{"why", candidate.why},
                                  {"words", difference_for_players(found, plain)},
                                  {"warning", glitch_warning(plain)},
                                  {"slot", slot_view(candidate.record, "", false)},
                                  {"shows_as", display_of(candidate.record)},
                                  {"loses", loses},
                                  {"is_default", planned && *planned != damaged.located.record
                                                     ? candidate.record == *planned
                                                     : &repair == repairs.data() && is_written_unasked(repair)},
                                  {"chance", percent(candidate.probability)},
                                  {"changes", changes}});
  }
  view["certain"] = is_first_certain(damaged, repairs);
  return view;
}

}  // namespace badegg
