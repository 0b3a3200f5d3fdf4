#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/diagnosis.h"
#include "tools/diagnosis/likelihood.h"
#include "tools/diagnosis/prior.h"
#include "tools/formats/field_text.h"

namespace badegg {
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
    if (plain.layout().find(flag) != nullptr) plain.set(flag, 0U);
  }
  const AnyStored original = encrypt(sealed(plain));
  const AnyStored damaged = flipped(original, {take_bit(input, frame_of(original.generation()))});
  if (checksum_ok(decrypt(damaged))) return skip();  // A new Generation IV key fits by luck once in 65,536 times.

  const Diagnosis diagnosis = diagnose(perhaps_read(input, damaged));
  // A random party part may look as if it was left open, which every guess mends too.
  const auto is_original = [&](const Candidate& one) {
    return resized(decrypt(one.record), Box) == resized(decrypt(original), Box);
  };
  require(std::ranges::any_of(diagnosis.candidates, is_original), "the original is no candidate");
  require(!diagnosis.certain || is_original(diagnosis.candidates[0]), "certain of the wrong record");
}

void every_candidate_is_sound(Choices& input) {
  const AnyStored record = take_encrypted_record(input);
  const Diagnosis diagnosis = diagnose(record);
  require(diagnosis.findings.empty() == diagnosis.candidates.empty(), "damage without a candidate, or the reverse");
  require(!has_bad_egg_flag(inspect(record).after) || !diagnosis.findings.empty(), "a Bad Egg went unexplained");
  require(!diagnosis.is_damage() || !checksum_ok(decrypt(record)) || has_bad_egg_flag(record),
          "a record whose checksum holds is called damaged");
  require(std::ranges::is_sorted(diagnosis.candidates, std::greater(), &Candidate::probability), "not likeliest first");
  double total = 0;
  for (const Candidate& candidate : diagnosis.candidates) {
    require((total += candidate.probability) < 1.0001, "the probabilities add up to more than 1");
    require(!has_bad_egg_flag(inspect(candidate.record).after), "a Bad Egg is offered: " + candidate.why);
    require(candidate.effect != Effect::keeps_damage || &candidate == &diagnosis.candidates.back(),
            "recomputing the checksum is not the last candidate");
  }
}

void light_damage_keeps_the_pokemon(Choices& input) {
  const AnyStored original = take_ordinary_record(input);
  const AnyStored damaged = input.one_in(2) ? with_two_flips(input, original) : with_a_word_written(input, original);
  if (checksum_ok(decrypt(damaged))) return skip();
  const Diagnosis diagnosis = diagnose(perhaps_read(input, damaged));
  require(diagnosis.can_restore(), "nothing restores it");
  require(std::ranges::count(diagnosis.candidates, Effect::empties, &Candidate::effect) == 0, "it may be emptied");
  require_equal(decrypt(diagnosis.candidates[0].record).get("pid"), decrypt(original).get("pid"), "the PID");
  require(!diagnosis.certain || diagnosis.candidates[0].record == original, "certain of the wrong record");
}

/// The read leaves a right checksum over the damage. Only a flip in the old checksum can still be told for sure.
void a_read_bad_egg_keeps_its_pokemon(Choices& input) {
  const Layout& layout = record_layout(V, input.pick({Box, Party}));
  Choices choices = Choices::seeded(input.word());
  const AnyStored original = encrypt(ordinary_record(choices, layout));
  const bool in_checksum = input.one_in(4);
  const AnyStored damaged = flipped(original, {in_checksum ? 48 + input.below(16) : 64 + input.below(1024)});
  if (checksum_ok(decrypt(damaged))) return skip();
  const Diagnosis diagnosis = diagnose(inspect(damaged).after);
  require(diagnosis.can_restore(), "nothing restores it");
  require(!diagnosis.certain, "certain, with no checksum to go by");
  if (in_checksum) {
    require(std::ranges::count(diagnosis.candidates, original, &Candidate::record) != 0,
            "the original is no candidate");
  } else {
    require(bits_apart(decrypt(diagnosis.candidates[0].record), decrypt(original)) <= 2, "the first is far from it");
  }
}

void a_twin_gives_back_any_word(Choices& input) {
  const AnyStored original = take_ordinary_record(input);
  const AnyStored damaged = with_a_word_written(input, original);
  AnyPlain older = decrypt(original);
  const size_t experience_at = older.layout().at("experience").byte();
  if (checksum_ok(decrypt(damaged)) ||
      load32(decrypt(damaged).bytes(), experience_at) != load32(older.bytes(), experience_at))
    return skip();
  older.set("experience", older.get("experience") - 1);
  const Diagnosis diagnosis = diagnose(perhaps_read(input, damaged), {.twin = encrypt(sealed(older))});
  require(std::ranges::count(diagnosis.candidates, original, &Candidate::record) != 0, "the progress is lost");
  require(std::ranges::count(diagnosis.candidates, encrypt(sealed(older)), &Candidate::record) != 0, "no twin");
  require(!diagnosis.certain || diagnosis.candidates[0].record == original, "certain of the wrong record");
}

/// Whatever the weights are, no game writes an id that has no name.
void an_id_without_a_name_is_unlikely(Choices& input) {
  AnyPlain record = decrypt(take_ordinary_record(input));
  if (record.generation() == III) record.set("origin_game", 3U);  // The ordinary places are Hoenn's.
  record.set("held_item", 0U);
  record.set("ball", 4U);
  const AnyField& field = record.layout().at(input.pick<FieldName>({"held_item", "ball", "origin_game"}));
  const uint32_t id = input.between(1, field.limit);
  if (!name_of(field.names, record.generation(), id).empty() || !name_of(field.names, IV, id).empty()) return skip();
  AnyPlain odd = record;
  odd.set(field, id);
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
                                     {"light-damage-keeps-the-pokemon", light_damage_keeps_the_pokemon},
                                     {"read-bad-egg", a_read_bad_egg_keeps_its_pokemon},
                                     {"twin-gives-back-a-word", a_twin_gives_back_any_word},
                                     {"nameless-id-is-unlikely", an_id_without_a_name_is_unlikely}}});

}  // namespace
}  // namespace badegg
