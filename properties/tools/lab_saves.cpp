#include "corpus/generators/saves.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"
#include "properties/tools/wrecked_save.h"
#include "tools/lab/repair.h"

namespace badegg::inline tool_laws {
namespace {

Save loaded(ByteView image) {
  std::optional<Save> save = load_save(image);
  if (!save) throw BrokenLaw("the image is no save");
  return *save;
}

/// Either the state that was saved last comes back, or the one that the game fell back on is kept.
void a_repair_loses_no_more_than_the_game(Choices& input) {
  const Bytes sound = populated_save(input, pick_any_layout(input));
  Bytes worn = sound;
  const bool in_loaded_copy = input.one_in(2);
  damage_copy(input, worn, in_loaded_copy, input.pick({Damage::flipped, Damage::erased, Damage::zeroed}));
  const Save before = loaded(worn);
  const std::vector<SaveRepair> candidates = repair_save(detect("", worn));
  require(std::ranges::none_of(before.findings, &Finding::is_damage) || !candidates.empty(), "damage has no repair");
  for (const SaveRepair& candidate : candidates) {
    const Save after = loaded(candidate.image);
    require_equal(candidate.image.size(), worn.size(), "the size of the image");
    require(after.loads, "the game would not load: " + candidate.why);
    require(std::ranges::none_of(after.findings, &Finding::is_damage), "damage is left by: " + candidate.why);
  }
  if (candidates.empty()) return;
  const std::vector<LocatedRecord> kept = records_of(loaded(candidates[0].image));
  // From Generation IV on no checksum of a record covers its PID, so a repair may own up to damage that hides there.
  const size_t unseen = before.generation() >= IV && !candidates[0].unrecovered.empty() ? 4 : 0;
  const auto keeps = [&](const Save& save) {
    return std::ranges::all_of(records_of(save), [&](const LocatedRecord& located) {
      return std::ranges::any_of(kept, [&](const LocatedRecord& other) {
        return same_bytes(other.record.bytes().subspan(unseen), located.record.bytes().subspan(unseen));
      });
    });
  };
  require(keeps(before) || keeps(loaded(sound)), "a record was lost by: " + candidates[0].why);
}

/// Outside the records, only the part's own checksum and the other copy can say which bit it was.
void one_flipped_bit_is_taken_back(Choices& input) {
  const std::string key = pick_any_layout(input);
  const Bytes& sound = played_save(key, input.below(3)).newer;
  const Save save = loaded(sound);
  const AnyField& names = field_for(*save.layout, "box_names." + std::to_string(input.below(9)));
  Bytes worn = sound;
  flip_bit(worn, 8 * save.chip_offset(names.byte()).value() + input.below(8 * names.size()));
  const std::vector<SaveRepair> candidates = repair_save(detect("", worn));
  require(!candidates.empty() && candidates[0].loses.empty(), "there is no repair without a loss");
  require_same(ByteView(loaded(candidates[0].image).contents).subspan(names.byte(), names.size()),
               ByteView(save.contents).subspan(names.byte(), names.size()), names.name);
}

const Registration kMend({.name = "mend",
                          .summary = "Repairs of saves with a worn copy",
                          .max_size = 1024,
                          .cases = 40,
                          .takes_turns = true,
                          .laws = {{"loses-nothing", a_repair_loses_no_more_than_the_game},
                                   {"one-bit", one_flipped_bit_is_taken_back}}});

}  // namespace
}  // namespace badegg::inline tool_laws
