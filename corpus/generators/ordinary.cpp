// Records like those that a cartridge holds after ordinary play.

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/stats.h"
#include "corpus/generators/records.h"

namespace badegg {
namespace {

/// One of the first `most` ids that have a name.
uint32_t any_id(Choices& choices, NameTable table, Generation generation, size_t most = SIZE_MAX) {
  const auto& known = names(table, generation);
  return std::next(known.begin(), choices.below(std::min(most, known.size())))->first;
}

std::string typed_name(Choices& choices, const Charset& charset, bool japanese) {
  constexpr std::array<std::string_view, 6> kKana = {"ア", "カ", "サ", "タ", "ナ", "マ"};
  std::string name;
  for (size_t length = choices.between(3, japanese || charset.name() == "korean" ? 5 : 7); length > 0; --length) {
    name += japanese ? choices.pick(kKana) : std::string(1, static_cast<char>('A' + choices.below(26)));
  }
  return name;
}

void teach_moves(Choices& choices, AnyPlain& record) {
  const uint32_t last_move = names(NameTable::move, record.generation()).rbegin()->first;
  const size_t known = choices.one_in(4) ? choices.between(1, 3) : 4;
  uint32_t move = choices.below(last_move);
  for (size_t slot = 0; slot < known; ++slot) {
    move = (move + choices.between(1, last_move / 4)) % last_move;
    record.set(member("moves", slot), 1 + move);
    record.set(member("pp_ups", slot), choices.one_in(8) ? choices.between(1, 3) : 0);
    record.set(member("pp", slot), max_pp(record, slot).value_or(0));
  }
}

void train_gen2(Choices& choices, AnyPlain& record, uint32_t level) {
  record.set("level", level);
  for (const FieldName dv : FieldGroup("dvs")) record.set(dv, choices.below(16));
  for (const FieldName stat : FieldGroup("stat_experience")) {
    record.set(stat, choices.below(uint64_t{600} * level));
  }
  if (record.layout().list_charset() != nullptr) record.set("list_species", record.get("species"));
}

void give_origin(Choices& choices, AnyPlain& record, const Species& species, uint32_t level) {
  const Generation generation = record.generation();
  const uint32_t pid = choices.word();
  record.set("pid", pid);
  record.set("sid", choices.below(0x10000));
  record.set("language", choices.one_in(3) ? any_id(choices, NameTable::language, III) : 2);
  record.set("ball", choices.one_in(2) ? any_id(choices, NameTable::ball, generation, 12) : 4);
  record.set("origin_game", generation == III  ? choices.between(1, 5)
                            : generation == IV ? choices.between(10, 12)
                                               : choices.between(20, 23));
  record.set("ot_gender", choices.below(2));
  record.set("met_level", choices.between(2, level));
  record.set("met_location", generation == V ? choices.between(4, 75) : choices.between(1, 80));
  const bool trained = choices.one_in(2);
  for (size_t stat = 0; stat < 6; ++stat) {
    record.set(member("ivs", stat), choices.below(32));
    record.set(member("evs", stat), trained ? choices.between(0, 85) : 0);
  }
  if (generation == III) {
    record.set("flags.has_species", 1U);
    record.set("ability_slot", ability_slot_as(record, species));
    return;
  }
  if (generation == V) {
    record.set("stored_nature", choices.below(25));
    record.set("hidden_ability", species.hidden_ability != 0 && choices.one_in(8) ? 1U : 0U);
  }
  record.set("ability", ability_as(record, species));
  record.set("stored_gender", static_cast<uint32_t>(gender_of(record).value_or(Gender::none)));
  record.set("is_nicknamed", 1U);
  if (record.get("origin_game") == 12) record.set("met_location_extended", record.get("met_location"));
  record.set("met_date.year", generation == V ? choices.between(10, 15) : choices.between(7, 12));
  record.set("met_date.month", choices.between(1, 12));
  record.set("met_date.day", choices.between(1, 28));
}

}  // namespace

AnyPlain ordinary_record(Choices& choices, const Layout& layout) {
  const Generation generation = layout.generation();
  AnyPlain record(layout.resized(Box));
  const uint32_t index = any_id(choices, NameTable::species, generation);
  const Species& species = *find_species(generation, index);
  const uint32_t level = choices.between(2, 100);
  record.set("species", index);
  record.set("tid", choices.below(0x10000));
  record.set("experience",
             experience_for(generation, species.growth, level) + (level < 100 ? choices.below(level) : 0));
  record.set("friendship", choices.one_in(2) ? choices.below(256) : 70);
  if (choices.one_in(4)) record.set("held_item", any_id(choices, NameTable::item, generation, 50));
  teach_moves(choices, record);
  if (generation == II) {
    train_gen2(choices, record, level);
  } else {
    give_origin(choices, record, species, level);
  }
  if (layout.find("nickname") != nullptr) {
    const bool japanese = generation == II ? charset_of(record).name() == "japanese" : record.get("language") == 1;
    for (const FieldName name : FieldNames{"nickname", "ot_name"})
      record.set(name, typed_name(choices, charset_of(record), japanese));
  }
  return sealed(layout.is_party() ? withdraw(record) : record);
}

}  // namespace badegg
