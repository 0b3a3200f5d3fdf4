#include "tools/cli/summary.h"

#include <fmt/format.h>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "codec/save/formats.h"
#include "tools/os/terminal.h"
#include "tools/recovery/symptoms.h"
#include "tools/recovery/words.h"
#include "tools/text/field_words.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

using Rows = std::vector<std::vector<std::string>>;

std::string named(NameTable table, const AnyPlain& record, uint32_t id) {
  const std::string_view name = name_of(table, record.generation(), id);
  return name.empty() ? fmt::format("#{}", id) : std::string(name);
}

std::string name_in(const AnyPlain& record, FieldName field) {
  return record.layout().find(field) != nullptr ? printable(record.get_text(field)) : "";
}

std::string level_text(const AnyPlain& record) {
  const std::optional<uint32_t> level = record.generation() == II ? record.get("level") : level_of(record);
  return level ? std::to_string(*level) : "?";
}

/// "hp 31  atk 31 ..." for the fields of a group.
std::string members(const AnyPlain& record, const FieldGroup& group) {
  std::vector<std::string> parts;
  for (const AnyField& field : record.layout().fields()) {
    if (in_group(field, group)) parts.push_back(fmt::format("{} {}", field.member(), record.get(field)));
  }
  return joined(parts, "  ");
}

/// The members of a group that are not zero.
std::string owned(const AnyPlain& record, const FieldGroup& group) {
  std::vector<std::string> parts;
  for (const AnyField& field : record.layout().fields()) {
    if (!in_group(field, group) || record.get(field) == 0) continue;
    parts.push_back(std::string(field.member()) + (field.width > 1 ? fmt::format(" {}", record.get(field)) : ""));
  }
  return joined(parts);
}

std::string traits(const AnyPlain& record) {
  const Species* species = species_of(record);
  const std::optional<Gender> gender = gender_of(record);
  const std::optional<char> letter = unown_letter(record);
  const std::optional<uint32_t> ability = ability_of(record);
  return joined({"level " + level_text(record), gender ? std::string(gender_name(*gender)) : "",
                 letter               ? fmt::format("letter {}", *letter)
                 : species != nullptr ? std::string(species->form_name)
                                      : "",
                 record.generation() != II ? named(NameTable::nature, record, nature_of(record)) : "",
                 ability ? named(NameTable::ability, record, *ability) : "", is_shiny(record) ? "shiny" : "",
                 is_egg(record) ? "Egg" : ""});
}

std::string moves(const AnyPlain& record) {
  std::vector<std::string> parts;
  for (size_t slot = 0; slot < 4; ++slot) {
    const uint32_t move = record.get(member("moves", slot));
    const std::optional<uint32_t> most = max_pp(record, slot);
    if (move != 0)
      parts.push_back(fmt::format("{} {}/{}", named(NameTable::move, record, move), record.get(member("pp", slot)),
                                  most ? std::to_string(*most) : "?"));
  }
  return joined(parts);
}

std::string stats_text(const AnyPlain& record) {
  if (record.layout().is_party())
    return fmt::format("{}  (HP now {})", members(record, "party.stats"), record.get("party.hp"));
  std::vector<std::string> parts;
  if (const std::optional<Stats> stats = stats_of(record)) {
    for (size_t stat = 0; stat < 6; ++stat) parts.push_back(fmt::format("{} {}", kStatNames[stat], (*stats)[stat]));
  }
  return joined(parts, "  ");
}

void add_origin(Rows& rows, const AnyPlain& record) {
  const uint32_t pid = record.get("pid");
  std::string order;
  for (const uint8_t block : block_order(record.generation(), pid))
    order += (record.generation() == III ? "GAEM" : "ABCD")[block];
  const uint32_t place = location_of(record, kMetPlace);
  const bool from_gamecube = record.generation() == III && record.get("origin_game") == 15;
  rows.push_back(
      {"Met", fmt::format("{} at level {}, {}, {}, {}",
                          from_gamecube ? fmt::format("#{}", place) : named(NameTable::location, record, place),
                          record.get("met_level"), named(NameTable::ball, record, ball_of(record)),
                          named(NameTable::origin_game, record, record.get("origin_game")),
                          named(NameTable::language, record, record.get("language")))});
  rows.push_back({"PID", fmt::format("0x{:08X}, block order {}", pid, order)});
  rows.push_back({"Checksum", fmt::format("0x{:04X}{}", record.get("checksum"),
                                          checksum_ok(record) ? ""
                                                              : fmt::format(", but the data add up to 0x{:04X}",
                                                                            sealed(record).get("checksum")))});
}

}  // namespace

std::string verdict_of(const AnyStored& record) {
  const Verdict verdict = inspect(record).verdict;
  if (verdict != Verdict::bad_egg)
    return coloured(verdict == Verdict::ok ? Tone::good : Tone::faint, verdict_key(verdict));
  const AnyPlain plain = decrypt(record);
  const std::string why = checksum_ok(plain) ? "flagged, though its checksum is right" : "its checksum fails";
  return coloured(Tone::bad, "Bad Egg: " + why + (plain.get("species") == 0 ? "; it is invisible in the game" : ""));
}

void print_summary(const AnyStored& record) {
  const AnyPlain plain = decrypt(record);
  const bool gen2 = record.generation() == II;
  if (inspect(record).verdict == Verdict::empty) {
    print_table({{"Verdict", verdict_of(record)}});
    return;
  }
  const uint32_t item = plain.get("held_item");
  Rows rows = {
      {"Verdict", verdict_of(record)},
      {"Pokémon", coloured(Tone::strong, title_of(record)) + ", " + traits(plain)},
      {"Trainer", joined({name_in(plain, "ot_name"), fmt::format("ID {}", plain.get("tid")),
                          gen2 ? "" : fmt::format("secret ID {}", plain.get("sid"))})},
      {"Item", item == 0 ? "" : named(NameTable::item, plain, item)},
      {"Moves", moves(plain)},
      {"Stats", stats_text(plain)},
      {gen2 ? "DVs" : "IVs", gen2 ? members(plain, "dvs") : members(plain, "ivs")},
      {gen2 ? "Stat exp." : "EVs", gen2 ? members(plain, "stat_experience") : members(plain, "evs")},
      {"Growth", fmt::format("experience {}, friendship {}", plain.get("experience"), plain.get("friendship"))},
      {"Ribbons", owned(plain, "ribbons")},
      {"Markings", owned(plain, "markings")}};
  if (!gen2) add_origin(rows, plain);
  std::erase_if(rows, [](const auto& row) { return row[1].empty(); });
  print_table(rows);
}

void print_records_table(const std::vector<LocatedRecord>& records) {
  Rows rows = {{"Where", "Species", "Nickname", "Level", "Trainer", "Verdict"}};
  for (const LocatedRecord& located : records) {
    const AnyPlain plain = decrypt(located.record);
    rows.push_back(
        {place_of(located), named(NameTable::species, plain, plain.get("species")) + (is_egg(plain) ? " (Egg)" : ""),
         name_in(plain, "nickname"), level_text(plain), name_in(plain, "ot_name"), verdict_of(located.record)});
  }
  if (!records.empty()) print_table(rows);
  print_line("  " + counted(records.size(), "record"));
}

void print_trainer(const Save& save) {
  const auto number = [&](DataName name) { return get_number(save.contents, data_field(*save.layout, name)); };
  const AnyField& field = data_field(*save.layout, "trainer.name");
  const auto name = std::get<std::string>(get_value(save.contents, field, *save.charset));
  print_table({{"Trainer", !save.covers(field.byte(), field.size())
                               ? "missing"
                               : fmt::format("{}, ID {}, money {}, played {}:{:02}", printable(name),
                                             number("trainer.tid"), grouped(number("trainer.money")),
                                             number("play_time.hours"), number("play_time.minutes"))},
               {"Read from", copy_name(save.generation(), save.copy) + ", because " + grounds_text(save)}});
}

void print_findings(const std::vector<Finding>& findings) {
  for (const Finding& finding : findings) {
    print_line("  " + (finding.is_damage ? coloured(Tone::bad, "Damage: ") : coloured(Tone::odd, "Warning: ")) +
               finding.text);
  }
}

}  // namespace badegg
