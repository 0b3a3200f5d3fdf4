#include <set>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "tools/lab/flips.h"
#include "tools/lab/hunt.h"
#include "tools/lab/reachable.h"

namespace badegg {
namespace {

/// What the player sees, by running the game's read and comparing every field.
FlipEffect effect_by_reading(const AnyPlain& original, const AnyStored& damaged) {
  if (has_bad_egg_flag(inspect(damaged).after)) return FlipEffect::bad_egg;
  const AnyPlain plain = decrypt(damaged);
  FlipEffect effect = FlipEffect::nothing;
  for (const AnyField* field : changed_fields(original, plain)) {
    const bool same_text = field->type == Type::text && original.get_text(*field) == plain.get_text(*field);
    if (same_text || is_named(*field, "flags.bad_egg") || field->type == Type::unused) continue;
    effect = std::min(effect, is_named(*field, "is_egg")    ? FlipEffect::egg
                              : is_named(*field, "species") ? FlipEffect::other_species
                              : in_group(*field, "moves")   ? FlipEffect::other_moves
                                                            : FlipEffect::other_details);
  }
  return effect;
}

void count_by_reading(Census& counts, const AnyPlain& original, const AnyStored& record, unsigned flips,
                      std::span<const size_t> bits) {
  if (flips == 0) ++counts.by_effect[static_cast<size_t>(effect_by_reading(original, record))];
  for (size_t i = 0; flips != 0 && i < bits.size(); ++i) {
    count_by_reading(counts, original, flipped(record, {bits[i]}), flips - 1, bits.subspan(i + 1));
  }
}

/// Flips cancel only within a column of the sum or its neighbours, so most of these share one.
std::vector<size_t> take_bits(Choices& input, const AnyStored& record) {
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
  const AnyStored record = take_encrypted_record(input);
  const std::vector<size_t> bits = take_bits(input, record);
  for (unsigned flips = 1; flips <= kMostFlips; ++flips) {
    Census expected;
    count_by_reading(expected, decrypt(record), record, flips, bits);
    const Census counted = census(record, flips, bits);
    for (size_t i = 0; i < kFlipEffects.size(); ++i)
      require_equal(counted.by_effect[i], expected.by_effect[i], kFlipEffects[i].key);
  }
}

/// Plants an answer: changes some fields, applies a fault, and asks for a value that came of it.
void a_hunt_finds_a_planted_recipe(Choices& input) {
  const AnyPlain original = ordinary_record(input, record_layout(III, input.one_in(2) ? Party : Box));
  const Fault fault = input.pick({Fault::both_ids, Fault::pid, Fault::ot_id});
  const Flips flips = fault == Fault::both_ids ? Flips{30, 62} : Flips{fault == Fault::pid ? 30U : 62U};
  const std::vector<const AnyField*> vary =
      varied_fields(original.layout(), {input.pick({"evs", "moves", "evs,moves", "item,contest", "pid,evs,ivs"})});
  AnyPlain planted = original;
  for (const AnyField* field : vary) set_number(planted.bytes(), *field, input.word() & field->mask());
  const AnyStored after = flipped(encrypt(sealed(planted)), flips);
  if (has_bad_egg_flag(inspect(after).after)) return skip();

  const AnyField& wanted = original.layout().at(
      input.pick<FieldName>({"species", "held_item", "moves.0", "evs.spe", "experience", "ivs.spd"}));
  const uint32_t value = decrypt(after).get(wanted);
  const Hunt found = hunt(encrypt(original), {fault, {{&wanted, value}}, vary});
  require(!found.recipes.empty(), "no recipe was found: " + found.reason);
  for (const Recipe& recipe : found.recipes) {
    require(checksum_ok(decrypt(recipe.before)), "the prepared record fails its checksum");
    require_same(recipe.after.bytes(), flipped(recipe.before, flips).bytes(), "the record after the fault");
    require(!has_bad_egg_flag(inspect(recipe.after).after), "the recipe makes a Bad Egg");
    require_equal(decrypt(recipe.after).get(wanted), value, wanted.name);
    require(!recipe.obstacles.empty() || total_effort(decrypt(recipe.before)) <= 510, "too many EVs for play");
    for (const AnyField* field : changed_fields(original, decrypt(recipe.before))) {
      require(std::ranges::count(vary, field) == 1, std::string(field->name) + " changed, and is not varied");
    }
  }
}

/// Two bits of one column cancel in the sum if they differ. One of them is in the wanted field.
void a_hunt_finds_two_planted_flips(Choices& input) {
  const AnyPlain original =
      ordinary_record(input, record_layout(input.one_in(128) ? input.pick({IV, V}) : III, Box));  // Those are slow.
  const AnyStored stored = encrypt(original);
  const AnyField& wanted =
      original.layout().at(input.pick<FieldName>({"species", "held_item", "moves.0", "friendship"}));
  const Frame frame = frame_of(original.generation());
  const size_t in_field = wanted.first_bit + input.below(8);
  Flips flips;
  for (size_t bit = 8 * frame.data_at + in_field % 16; bit < 8 * frame.box_size(); bit += 16) {
    const size_t place = plain_bit(stored, bit);
    if (place == in_field) flips.insert(flips.begin(), bit);
    if (test_bit(original.bytes(), place) != test_bit(original.bytes(), in_field) && !wanted.holds(place))
      flips.push_back(bit);
  }
  if (flips.size() < 2) return skip();
  flips.resize(2);
  const uint32_t value = decrypt(flipped(stored, flips)).get(wanted);
  const Hunt found = hunt(stored, {.fault = Fault::flip2, .wants = {{&wanted, value}}, .most_recipes = 1});
  require(!found.recipes.empty(), "no recipe was found: " + found.reason);
  for (const Recipe& recipe : found.recipes) {
    require(recipe.before == stored && recipe.flips.size() == 2, "the recipe is not two flips of the record");
    require_same(recipe.after.bytes(), flipped(stored, recipe.flips).bytes(), "the record after the flips");
    require(!has_bad_egg_flag(inspect(recipe.after).after), "the recipe makes a Bad Egg");
    require_equal(decrypt(recipe.after).get(wanted), value, wanted.name);
  }
}

const Registration kFlips({.name = "flips",
                           .summary = "The fast census of bit flips against brute force",
                           .shape = Shape::encrypted_record,
                           .max_size = 320,
                           .cases = 400,
                           .draw = draw_encrypted_record,
                           .laws = {{"census", the_census_equals_brute_force}}});

const Registration kHunt({.name = "hunt",
                          .summary = "Hunts for recipes that are known to exist",
                          .max_size = 256,
                          .cases = 200,
                          .takes_turns = true,
                          .laws = {{"planted-recipe", a_hunt_finds_a_planted_recipe, 63},
                                   {"planted-flips", a_hunt_finds_two_planted_flips}}});

}  // namespace
}  // namespace badegg
