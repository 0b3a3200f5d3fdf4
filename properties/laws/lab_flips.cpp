#include <set>

#include "codec/record/cipher.h"
#include "codec/record/model.h"
#include "corpus/records.h"
#include "properties/law.h"
#include "tools/lab/flips.h"
#include "tools/lab/hunt.h"
#include "tools/lab/playable.h"

namespace badegg {
namespace {

/// What the player sees, by running the game's read and comparing every field.
Sight sight_by_reading(const Plain& original, const Stored& damaged) {
  if (has_bad_egg_flag(inspect(damaged).after)) return Sight::bad_egg;
  const Plain plain = decrypt(damaged);
  Sight sight = Sight::nothing;
  for (const Field* field : changed_fields(original, plain)) {
    const std::string& name = field->name;
    const bool same_text = field->type == Type::text && get_text(original, name) == get_text(plain, name);
    if (same_text || name == "flags.bad_egg" || name.find("unused") != std::string::npos) continue;
    sight = std::min(sight, name == "is_egg"             ? Sight::egg
                            : name == "species"          ? Sight::other_species
                            : name.starts_with("moves.") ? Sight::other_moves
                                                         : Sight::other_details);
  }
  return sight;
}

void count_by_reading(Census& counts, const Plain& original, const Stored& record, unsigned flips,
                      std::span<const size_t> bits) {
  if (flips == 0) ++counts.by_sight[static_cast<size_t>(sight_by_reading(original, record))];
  for (size_t i = 0; flips != 0 && i < bits.size(); ++i) {
    count_by_reading(counts, original, flipped(record, {bits[i]}), flips - 1, bits.subspan(i + 1));
  }
}

/// Flips cancel only within a column of the sum or its neighbours, so most of these share one.
std::vector<size_t> take_bits(Choices& input, const Stored& record) {
  const size_t column = input.below(16);
  std::set<size_t> bits;
  for (int i = 0; i < 12; ++i) {
    const size_t word =
        input.below(input.one_in(3) ? frame_of(record.generation()).data_at / 2 : record.bytes().size() / 2);
    bits.insert(16 * word + (column + (input.one_in(3) ? input.below(3) : 0)) % 16);
  }
  return {bits.begin(), bits.end()};
}

void the_census_equals_brute_force(Choices& input) {
  const Stored record = take_encrypted_record(input);
  const std::vector<size_t> bits = take_bits(input, record);
  for (unsigned flips = 1; flips <= kMostFlips; ++flips) {
    Census expected;
    count_by_reading(expected, decrypt(record), record, flips, bits);
    const Census counted = census(record, flips, bits);
    for (size_t i = 0; i < kSights.size(); ++i)
      require_equal(counted.by_sight[i], expected.by_sight[i], kSights[i].key);
  }
}

/// Plants an answer: changes some fields, applies a fault, and asks for a value that came of it.
void a_hunt_finds_a_planted_recipe(Choices& input) {
  const Plain original = ordinary_record(input, record_layout(3, input.one_in(2) ? Size::party : Size::box));
  const Fault fault = input.pick({Fault::both_ids, Fault::pid, Fault::ot_id});
  const Flips flips = fault == Fault::both_ids ? Flips{30, 62} : Flips{fault == Fault::pid ? 30U : 62U};
  const std::vector<const Field*> vary =
      varied_fields(original.layout(), {input.pick({"evs", "moves", "evs,moves", "item,contest", "pid,evs,ivs"})});
  Plain planted = original;
  for (const Field* field : vary) set_number(planted.bytes(), *field, input.word() & field->mask());
  const Stored after = flipped(encrypt(sealed(planted)), flips);
  if (has_bad_egg_flag(inspect(after).after)) return;

  const Field& wanted =
      original.layout().at(input.pick({"species", "held_item", "moves.0", "evs.spe", "experience", "ivs.spd"}));
  const uint32_t value = get(decrypt(after), wanted.name);
  const Hunt found = hunt(encrypt(original), {fault, {{&wanted, value}}, vary});
  require(!found.recipes.empty(), "no recipe was found: " + found.reason);
  for (const Recipe& recipe : found.recipes) {
    require(checksum_ok(decrypt(recipe.before)), "the prepared record fails its checksum");
    require_same(recipe.after.bytes(), flipped(recipe.before, flips).bytes(), "the record after the fault");
    require(!has_bad_egg_flag(inspect(recipe.after).after), "the recipe makes a Bad Egg");
    require_equal(get(decrypt(recipe.after), wanted.name), value, wanted.name);
    require(!recipe.obstacles.empty() || total_effort(decrypt(recipe.before)) <= 510, "too many EVs for play");
    for (const Field* field : changed_fields(original, decrypt(recipe.before))) {
      require(std::ranges::count(vary, field) == 1, field->name + " changed, and is not varied");
    }
  }
}

const Registration kFlips({.name = "flips",
                           .summary = "The fast census of bit flips against brute force",
                           .shape = Shape::record,
                           .max_size = 320,
                           .cases = 400,
                           .draw = draw_encrypted_record,
                           .laws = {{"census", the_census_equals_brute_force}}});

const Registration kHunt({.name = "hunt",
                          .summary = "Hunts for recipes that are known to exist",
                          .max_size = 256,
                          .cases = 500,
                          .laws = {{"planted-recipe", a_hunt_finds_a_planted_recipe}}});

}  // namespace
}  // namespace badegg
