#include <set>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "properties/law.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/lab/flips.h"
#include "tools/text/field_words.h"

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

const Registration kFlips({.name = "flips",
                           .summary = "The fast census of bit flips against brute force",
                           .shape = Shape::encrypted_record,
                           .max_size = 320,
                           .cases = 400,
                           .draw = draw_encrypted_record,
                           .laws = {{"census", the_census_equals_brute_force}}});

}  // namespace
}  // namespace badegg
