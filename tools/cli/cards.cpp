#include "tools/cli/cards.h"

#include <fmt/format.h>

#include "codec/record/cipher.h"
#include "codec/record/derived.h"
#include "codec/record/model.h"
#include "codec/record/stats.h"
#include "codec/save/formats.h"
#include "tools/cli/terminal.h"
#include "tools/io/unicode.h"

namespace badegg {
namespace {

using Rows = std::vector<std::vector<std::string>>;

std::string named(Topic topic, const Plain& record, uint32_t id) {
  const std::string_view name = name_of(topic, record.generation(), id);
  return name.empty() ? fmt::format("#{}", id) : std::string(name);
}

std::string name_in(const Plain& record, std::string_view field) {
  return record.layout().find(field) != nullptr ? printable(get_text(record, field)) : "";
}

std::string level_text(const Plain& record) {
  const std::optional<uint32_t> level = record.generation() == 2 ? get(record, "level") : level_of(record);
  return level ? std::to_string(*level) : "?";
}

/// "hp 31  atk 31 ..." for the fields of a group.
std::string members(const Plain& record, const std::string& group) {
  std::vector<std::string> parts;
  for (const Field& field : record.layout().fields()) {
    if (field.name.starts_with(group + "."))
      parts.push_back(fmt::format("{} {}", field.name.substr(group.size() + 1), get(record, field.name)));
  }
  return joined(parts, "  ");
}

/// The members of a group that are not zero.
std::string owned(const Plain& record, const std::string& group) {
  std::vector<std::string> parts;
  for (const Field& field : record.layout().fields()) {
    if (!field.name.starts_with(group + ".") || get(record, field.name) == 0) continue;
    parts.push_back(field.name.substr(group.size() + 1) +
                    (field.width > 1 ? fmt::format(" {}", get(record, field.name)) : ""));
  }
  return joined(parts);
}

std::string traits(const Plain& record) {
  const Species* species = species_of(record);
  const std::optional<Gender> gender = gender_of(record);
  const std::optional<char> letter = unown_letter(record);
  const std::optional<uint32_t> ability = ability_of(record);
  return joined({"level " + level_text(record), gender ? std::string(gender_name(*gender)) : "",
                 letter               ? fmt::format("letter {}", *letter)
                 : species != nullptr ? std::string(species->form_name)
                                      : "",
                 record.generation() != 2 ? named(Topic::nature, record, nature_of(record)) : "",
                 ability ? named(Topic::ability, record, *ability) : "", is_shiny(record) ? "shiny" : "",
                 is_egg(record) ? "Egg" : ""});
}

std::string moves(const Plain& record) {
  std::vector<std::string> parts;
  for (size_t slot = 0; slot < 4; ++slot) {
    const uint32_t move = get(record, member("moves", slot));
    const std::optional<uint32_t> most = max_pp(record, slot);
    if (move != 0)
      parts.push_back(fmt::format("{} {}/{}", named(Topic::move, record, move), get(record, member("pp", slot)),
                                  most ? std::to_string(*most) : "?"));
  }
  return joined(parts);
}

std::string stats_text(const Plain& record) {
  if (record.layout().is_party())
    return fmt::format("{}  (HP now {})", members(record, "party.stats"), get(record, "party.hp"));
  std::vector<std::string> parts;
  if (const std::optional<Stats> stats = stats_of(record)) {
    for (size_t stat = 0; stat < 6; ++stat) parts.push_back(fmt::format("{} {}", kStatNames[stat], (*stats)[stat]));
  }
  return joined(parts, "  ");
}

void add_origin(Rows& rows, const Plain& record) {
  const uint32_t pid = get(record, "pid");
  std::string order;
  for (const uint8_t block : block_order(record.generation(), pid))
    order += (record.generation() == 3 ? "GAEM" : "ABCD")[block];
  const uint32_t place = location_of(record, "met_location");
  const bool from_gamecube = record.generation() == 3 && get(record, "origin_game") == 15;
  rows.push_back({"Met", fmt::format("{} at level {}, {}, {}, {}",
                                     from_gamecube ? fmt::format("#{}", place) : named(Topic::location, record, place),
                                     get(record, "met_level"), named(Topic::ball, record, ball_of(record)),
                                     named(Topic::origin_game, record, get(record, "origin_game")),
                                     named(Topic::language, record, get(record, "language")))});
  rows.push_back({"PID", fmt::format("0x{:08X}, block order {}", pid, order)});
  rows.push_back({"Checksum", fmt::format("0x{:04X}{}", get(record, "checksum"),
                                          checksum_ok(record) ? ""
                                                              : fmt::format(", but the data add up to 0x{:04X}",
                                                                            get(sealed(record), "checksum")))});
}

}  // namespace

std::string describe(const Input& input) {
  std::string text = fmt::format("Generation {} ", roman(input.generation));
  if (input.hack) return text + "save of a ROM hack";
  if (input.kind != Kind::record)
    return text.append(kind_key(input.kind)) + (input.game ? fmt::format(" of {}", game_title(*input.game)) : "");
  if (input.loose_records.size() > 1) return counted(input.loose_records.size(), "record");
  text += input.loose_records[0].record.layout().is_party() ? "party record" : "box record";
  return input.generation == 2 ? text : fmt::format("{}, {}", text, form_key(input.forms[0]));
}

std::string place_of(const Placed& placed) {
  if (!placed.offset) return placed.where ? to_string(*placed.where) : "";
  return fmt::format("0x{:X}{}", *placed.offset, placed.where ? " (" + to_string(*placed.where) + ")" : "");
}

std::string verdict_of(const Stored& record) {
  const Verdict verdict = inspect(record).verdict;
  if (verdict != Verdict::bad_egg)
    return tinted(verdict == Verdict::ok ? Tone::good : Tone::faint, verdict_key(verdict));
  return tinted(Tone::bad, checksum_ok(decrypt(record)) ? "Bad Egg: flagged, though its checksum is right"
                                                        : "Bad Egg: its checksum fails");
}

void print_card(const Stored& record) {
  const Plain plain = decrypt(record);
  const bool gen2 = record.generation() == 2;
  if (inspect(record).verdict == Verdict::empty) {
    print_table({{"Verdict", verdict_of(record)}});
    return;
  }
  const uint32_t item = get(plain, "held_item");
  Rows rows = {
      {"Verdict", verdict_of(record)},
      {"Pokémon", tinted(Tone::strong, title_of(record)) + ", " + traits(plain)},
      {"Trainer", joined({name_in(plain, "ot_name"), fmt::format("ID {}", get(plain, "tid")),
                          gen2 ? "" : fmt::format("secret ID {}", get(plain, "sid"))})},
      {"Item", item == 0 ? "" : named(Topic::item, plain, item)},
      {"Moves", moves(plain)},
      {"Stats", stats_text(plain)},
      {gen2 ? "DVs" : "IVs", members(plain, gen2 ? "dvs" : "ivs")},
      {gen2 ? "Stat exp." : "EVs", members(plain, gen2 ? "stat_experience" : "evs")},
      {"Growth", fmt::format("experience {}, friendship {}", get(plain, "experience"), get(plain, "friendship"))},
      {"Ribbons", owned(plain, "ribbons")},
      {"Markings", owned(plain, "markings")}};
  if (!gen2) add_origin(rows, plain);
  std::erase_if(rows, [](const auto& row) { return row[1].empty(); });
  print_table(rows);
}

void print_records_table(const std::vector<Placed>& records) {
  Rows rows = {{"Where", "Species", "Nickname", "Level", "Trainer", "Verdict"}};
  for (const Placed& placed : records) {
    const Plain plain = decrypt(placed.record);
    rows.push_back(
        {place_of(placed), named(Topic::species, plain, get(plain, "species")) + (is_egg(plain) ? " (Egg)" : ""),
         name_in(plain, "nickname"), level_text(plain), name_in(plain, "ot_name"), verdict_of(placed.record)});
  }
  if (!records.empty()) print_table(rows);
  print_line("  " + counted(records.size(), "record"));
}

void print_trainer(const Save& save) {
  const auto number = [&](std::string_view name) { return get_number(save.contents, data_field(*save.layout, name)); };
  const Field& field = data_field(*save.layout, "trainer.name");
  const auto name = std::get<std::string>(get_value(save.contents, field, *save.charset));
  print_table({{"Trainer", !save.covers(field.byte(), field.size())
                               ? "missing"
                               : fmt::format("{}, ID {}, money {}, played {}:{:02}", printable(name),
                                             number("trainer.tid"), grouped(number("trainer.money")),
                                             number("play_time.hours"), number("play_time.minutes"))},
               {"Read from", save.copy + ", because " + save.reason}});
}

void print_findings(const std::vector<Finding>& findings) {
  for (const Finding& finding : findings) {
    print_line("  " + (finding.is_damage ? tinted(Tone::bad, "Damage: ") : tinted(Tone::odd, "Warning: ")) +
               finding.text);
  }
}

}  // namespace badegg
