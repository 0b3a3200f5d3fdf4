#include "tools/rescue/edit.h"

#include "codec/game/cipher.h"
#include "tools/diagnosis/remains.h"
#include "tools/formats/save_changes.h"
#include "tools/recovery/sightings.h"
#include "tools/text/field_words.h"

namespace badegg {
namespace {

/// A document that names a slot means that slot. `--at` is typed, and a slip there would cost a Pokémon.
void refuse_losses(const Save& before, const Save& after, const std::optional<SlotId>& at) {
  const SlotRange& party = before.layout->slot_ranges[0];
  if (length_of(before, party) != 0 && length_of(after, party) == 0)
    throw Refusal("this leaves the party empty, which the game never allows and may crash on; --force does it anyway");
  const std::optional<AnyStored> tenant = at ? record_at(before, *at) : std::nullopt;
  const std::optional<AnyStored> next = at ? record_at(after, *at) : std::nullopt;
  if (!tenant || remains_of(*tenant) == Remains::nothing || !next || remains_of(*next) == Remains::nothing) return;
  // An edit may change any one thing about a Pokémon.
  const Identity one = identity_of(decrypt(*tenant)), other = identity_of(decrypt(*next));
  const int differing = (one[0] != other[0]) + (one[1] != other[1]) + (one[2] != other[2]) +
                        (decrypt(*tenant).get("species") != decrypt(*next).get("species"));
  if (differing > 1)
    throw Refusal(to_string(*at) + " holds " + title_of(*tenant) + "; pick a free slot, or add --force to replace it");
}

}  // namespace

Save carefully_edited(const Input& target, std::string_view text, const std::optional<std::string>& slot, bool force,
                      Warnings& warnings) {
  const std::optional<SlotId> at = slot ? std::optional(parse_slot_id(*slot)) : std::nullopt;
  Save edited = apply_documents(target.save.value(), text, at, &warnings);
  if (!force) refuse_losses(*target.save, edited, at);
  if (can_battle(*target.save) && !can_battle(edited))
    warnings.emplace_back(
        "this leaves the party empty or with only Eggs, which the game never allows and may crash on");
  return edited;
}

}  // namespace badegg
