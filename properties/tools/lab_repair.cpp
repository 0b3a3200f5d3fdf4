#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "tools/lab/causes.h"
#include "tools/lab/diagnosis.h"
#include "tools/lab/likelihood.h"
#include "tools/lab/recipe.h"

namespace badegg::inline tool_laws {
namespace {

/// A record as play leaves one, of the input's layout.
AnyStored take_ordinary_record(Choices& input) {
  const Layout& layout = take_encrypted_record(input).layout();
  Choices choices = Choices::seeded(input.word());
  return encrypt(ordinary_record(choices, layout));
}

/// Any bit of the checksum or the data.
size_t take_bit(Choices& input, const Frame& frame) {
  return input.one_in(4) ? 8 * frame.checksum_at + input.below(16)
                         : 8 * frame.data_at + input.below(8 * frame.data_size());
}

AnyStored with_two_flips(Choices& input, const AnyStored& record) {
  const Frame frame = frame_of(record.generation());
  return flipped(record, {take_bit(input, frame), take_bit(input, frame)});
}

AnyStored with_a_word_written(Choices& input, AnyStored record) {
  const Frame frame = frame_of(record.generation());
  const size_t at = frame.data_at + 4 * input.below(frame.data_size() / 4);
  store32(record.bytes(), at, input.word());
  return record;
}

/// A read in Generation V destroys the checksum, so that case has a law of its own.
AnyStored perhaps_read(Choices& input, const AnyStored& record) {
  return input.one_in(2) && record.generation() != V ? inspect(record).after : record;
}

void the_original_is_among_the_candidates(Choices& input) {
  AnyPlain plain = decrypt(take_encrypted_record(input));
  for (const FieldName flag : FieldNames{"flags.bad_egg", "flags.party_open", "flags.box_open"}) {
    if (plain.layout().find(flag) != nullptr) set(plain, flag, 0U);
  }
  const AnyStored original = encrypt(sealed(plain));
  if (with_party_part_encrypted(original) != original) return skip();  // That is damage too, which each guess mends.
  const AnyStored damaged = flipped(original, {take_bit(input, frame_of(original.generation()))});
  if (checksum_ok(decrypt(damaged))) return skip();  // A new Generation IV key fits by luck once in 65,536 times.

  const Diagnosis diagnosis = diagnose(perhaps_read(input, damaged));
  require(std::ranges::count(diagnosis.candidates, original, &Candidate::record) != 0, "the original is no candidate");
  require(!diagnosis.certain || diagnosis.candidates[0].record == original, "certain of the wrong record");
}

void every_candidate_is_sound(Choices& input) {
  const AnyStored record = take_encrypted_record(input);
  const Diagnosis diagnosis = diagnose(record);
  require(diagnosis.findings.empty() == diagnosis.candidates.empty(), "damage without a candidate, or the reverse");
  require(!has_bad_egg_flag(inspect(record).after) || !diagnosis.findings.empty(), "a Bad Egg went unexplained");
  for (const Candidate& candidate : diagnosis.candidates) {
    require(!has_bad_egg_flag(inspect(candidate.record).after), "a Bad Egg is offered: " + candidate.why);
    require(candidate.effect != Effect::keeps_damage || &candidate == &diagnosis.candidates.back(),
            "recomputing the checksum is not the last candidate");
  }
}

void two_flips_survive_pruning_if_they_fit(Choices& input) {
  const AnyStored original = take_ordinary_record(input);
  const AnyStored damaged = with_two_flips(input, original);
  if (checksum_ok(decrypt(damaged))) return skip();
  const Evidence evidence = {.fits = [&](const AnyStored& guess) { return guess == original; }};
  const Diagnosis diagnosis = diagnose(perhaps_read(input, damaged), evidence);
  require(diagnosis.can_restore() && diagnosis.candidates[0].record == original, "the one that fits is not first");
}

void light_damage_keeps_the_pokemon(Choices& input) {
  const AnyStored original = take_ordinary_record(input);
  const AnyStored damaged = input.one_in(2) ? with_two_flips(input, original) : with_a_word_written(input, original);
  if (checksum_ok(decrypt(damaged))) return skip();
  const Diagnosis diagnosis = diagnose(perhaps_read(input, damaged));
  require(diagnosis.can_restore(), "nothing restores it");
  require(std::ranges::count(diagnosis.candidates, Effect::empties, &Candidate::effect) == 0, "it may be emptied");
  require_equal(get(decrypt(diagnosis.candidates[0].record), "pid"), get(decrypt(original), "pid"), "the PID");
  require(!diagnosis.certain || diagnosis.candidates[0].record == original, "certain of the wrong record");
}

void a_twin_gives_back_any_word(Choices& input) {
  const AnyStored original = take_ordinary_record(input);
  const AnyStored damaged = with_a_word_written(input, original);
  AnyPlain older = decrypt(original);
  const size_t experience_at = older.layout().at("experience").byte();
  if (checksum_ok(decrypt(damaged)) ||
      load32(decrypt(damaged).bytes(), experience_at) != load32(older.bytes(), experience_at))
    return skip();
  set(older, "experience", get(older, "experience") - 1);
  const Diagnosis diagnosis = diagnose(perhaps_read(input, damaged), {.twin = encrypt(sealed(older))});
  require(std::ranges::count(diagnosis.candidates, original, &Candidate::record) != 0, "the progress is lost");
  require(std::ranges::count(diagnosis.candidates, encrypt(sealed(older)), &Candidate::record) != 0, "no twin");
  require(!diagnosis.certain || diagnosis.candidates[0].record == original, "certain of the wrong record");
}

/// Whatever the weights are, no game writes an id that has no name.
void an_id_without_a_name_is_unlikely(Choices& input) {
  AnyPlain record = decrypt(take_ordinary_record(input));
  if (record.generation() == III) set(record, "origin_game", 3U);  // The ordinary places are Hoenn's.
  set(record, "held_item", 0U);
  set(record, "ball", 4U);
  const AnyField& field = record.layout().at(input.pick<FieldName>({"held_item", "ball", "origin_game"}));
  const uint32_t id = input.between(1, field.limit);
  if (!name_of(field.names, record.generation(), id).empty() || !name_of(field.names, IV, id).empty()) return skip();
  AnyPlain odd = record;
  set(odd, field, id);
  Likelihood likelihood;
  require(likelihood.cost_bits_of(sealed(odd)) > likelihood.cost_bits_of(sealed(record)) + 6,
          std::string(field.name) + " " + std::to_string(id) + " is thought hardly less likely than the usual one");
}

const Registration kRepair({.name = "repair",
                            .summary = "Candidates for what a damaged record was",
                            .shape = Shape::encrypted_record,
                            .max_size = 280,
                            .cases = 150,
                            .draw = draw_encrypted_record,
                            .takes_turns = true,
                            .laws = {{"original-is-offered", the_original_is_among_the_candidates},
                                     {"candidates-are-sound", every_candidate_is_sound},
                                     {"two-flips-that-fit-are-undone", two_flips_survive_pruning_if_they_fit},
                                     {"light-damage-keeps-the-pokemon", light_damage_keeps_the_pokemon},
                                     {"twin-gives-back-a-word", a_twin_gives_back_any_word},
                                     {"nameless-id-is-unlikely", an_id_without_a_name_is_unlikely}}});

}  // namespace
}  // namespace badegg::inline tool_laws
