// Generation V is held to the laws of the others. Only what sets it apart from IV is its own.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "tools/diagnosis/diagnosis.h"
#include "tools/diagnosis/prior.h"
#include "tools/formats/input.h"
#include "tools/lab/recipe.h"

namespace badegg::inline properties {
namespace {

void content_tells_iv_from_v(Choices& input) {
  const Generation generation = input.pick({IV, V});
  Choices choices = Choices::seeded(input.word());
  AnyPlain record = ordinary_record(choices, record_layout(generation, Box));
  if (generation == V && input.one_in(2)) {
    set(record, "origin_game", input.pick({1U, 7U, 12U, 15U}));
    set(record, "met_location", input.pick({30001U, 30010U, 30013U}));
  }
  record = sealed(record);
  const AnyStored stored = encrypt(record);
  const std::string name = input.pick({"a", "a.pk4", "a.ek5"});
  const Input read = detect(name, to_bytes(input.one_in(2) ? record.bytes() : stored.bytes()));
  require(read.pick(std::nullopt).record == stored,
          "it is taken for Generation " + std::string(roman(read.generation)));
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

const Registration kGen5[] = {
    Registration(
        {.name = "gen5-record",
         .summary = "The laws of records, on Generation V",
         .shape = Shape::encrypted_record,
         .max_size = 400,
         .cases = 1000,
         .draw = draw_encrypted_record,
         .takes_turns = true,
         .laws = {{"told-from-iv", content_tells_iv_from_v}},
         .on_gen5 = {"core", "checksum", "derived", "flips", "kernels", "model", "record", "record-files", "text"},
         .except = {"checksum/seal", "checksum/keystream", "derived/origins", "kernels/crc", "record-files/pk2"}}),
    Registration({.name = "gen5-edits",
                  .summary = "The laws of edited saves, power cuts and descriptions, on Generation V",
                  .max_size = 800,
                  .cases = 100,
                  .takes_turns = true,
                  .on_gen5 = {"build", "save-edits", "save-history"},
                  .except = {"save-edits/pocket"}}),
    Registration({.name = "gen5-repair",
                  .summary = "The laws of repairs of records, on Generation V",
                  .shape = Shape::encrypted_record,
                  .max_size = 280,
                  .cases = 100,
                  .draw = draw_encrypted_record,
                  .takes_turns = true,
                  .laws = {{"read-bad-egg", a_read_bad_egg_keeps_its_pokemon}},
                  .on_gen5 = {"repair"}})};

}  // namespace
}  // namespace badegg::inline properties
