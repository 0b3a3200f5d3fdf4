// The reader of Showdown sets, on any text.

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "tools/builder/description.h"

namespace badegg {
namespace {

std::string set_of(const AnyPlain& record) {
  const auto named = [&](NameTable table, uint32_t id) { return std::string(name_of(table, record.generation(), id)); };
  const auto stats = [&](const FieldGroup& group) {
    std::string text;
    for (size_t i = 0; const char* stat : {"HP", "Atk", "Def", "Spe", "SpA", "SpD"})
      text += (i == 0 ? "" : " / ") + std::to_string(record.get(member(group, i))) + " " + stat, ++i;
    return text;
  };
  const std::optional<Gender> gender = gender_of(record);
  std::string text = "=== [gen" + std::to_string(number_of(record.generation())) + "ou] Team ===\n\nBob (" +
                     named(NameTable::species, record.get("species")) + ")" +
                     (gender == Gender::male     ? " (M)"
                      : gender == Gender::female ? " (F)"
                                                 : "") +
                     " @ Leftovers  \nAbility: " + named(NameTable::ability, ability_of(record).value()) +
                     "\nLevel: 42\nEVs: " + stats("evs") + "\n" + named(NameTable::nature, nature_of(record)) +
                     " Nature\nIVs: " + stats("ivs") + "\n";
  for (const FieldName move : FieldGroup("moves")) {
    if (record.get(move) != 0) text += "- " + named(NameTable::move, record.get(move)) + "\n";
  }
  return text;
}

AnyPlain any_battler(Choices& choices) {
  return ordinary_record(choices, record_layout(choices.pick({III, IV, V}), Box));
}

void a_set_gives_its_pokemon(Choices& input) {
  Choices choices = Choices::seeded(input.word());
  const AnyPlain wanted = any_battler(choices);
  const Built built = build_records(set_of(wanted), Box).at(0);
  require(built.record.has_value(), built.problems.empty() ? "" : built.problems[0].text);
  const AnyPlain got = decrypt(built.record.value());
  require(got.generation() == wanted.generation(), "the generation differs");
  for (const AnyField& field : wanted.layout().fields()) {
    if (is_named(field, "species") || in_group(field, "evs") || in_group(field, "ivs") || in_group(field, "moves"))
      require_equal(got.get(field), wanted.get(field), field.name);
  }
  require(nature_of(got) == nature_of(wanted) && ability_of(got) == ability_of(wanted) &&
              gender_of(got) == gender_of(wanted),
          "the nature, the ability or the gender differs");
  require_equal(got.get_text("nickname"), "Bob", "the nickname");
}

void any_set_is_built_or_refused(Choices& input) {
  std::vector<Built> all;
  if (refuses([&] { all = build_records("Mew\n" + std::string(as_text(input.rest())), Party); })) return;
  for (const Built& built : all) {
    require(built.record.has_value() == built.problems.empty(), "there must be a record or problems, and not both");
    require(!built.record || checksum_ok(decrypt(*built.record)), "the checksum is wrong");
  }
}

Bytes draw_set(Choices& choices) {
  const std::string text = set_of(any_battler(choices));
  return to_bytes(as_bytes(text.substr(choices.below(30))));
}

const Registration kShowdown({.name = "showdown",
                              .summary = "The reader of Showdown sets",
                              .max_size = 600,
                              .cases = 500,
                              .draw = draw_set,
                              .takes_turns = true,
                              .laws = {{"gives-its-pokemon", a_set_gives_its_pokemon},
                                       {"built-or-refused", any_set_is_built_or_refused, 4}}});

}  // namespace
}  // namespace badegg
