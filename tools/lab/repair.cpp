#include "tools/lab/repair.h"

#include <utility>

#include "tools/lab/losses.h"
#include "tools/lab/restore.h"
#include "tools/lab/salvage.h"

namespace badegg::inline lab {
namespace {

/// What becomes of the copy that the game is not to load. Each is tried only if the one before will not do.
enum class Spare : uint8_t { untouched, sealed, overwritten };

class Repairer {
 public:
  explicit Repairer(const Input& input)
      : image_(input.file.image),
        save_(*input.save),
        copies_(copies_of(image_, save_)),
        restorations_(restore_parts(copies_)) {
    rank_again();
    before_.copies = holdings_of(copies_);
    before_.copies.push_back(strays_of(image_, copies_));
    if (save_.loads) before_.loaded = holdings_of(Copy{save_, {}});
  }

  std::vector<SaveRepair> run() {
    for (size_t i = 0; i < copies_.size(); ++i) {
      const bool is_older_save = i > 0 && is_same_game(before_.copies[0], before_.copies[i]);
      if (i > 0 &&
          (!before_.copies[i].trainer || (is_older_save ? copies_[0].is_whole() : !was_played(before_.copies[i]))))
        continue;
      const std::vector<Copy> donors = donors_to(i);
      if (!can_salvage(copies_[i], donors)) continue;
      // Going back to the older save is for those who distrust the newer, so it takes nothing that it need not.
      const bool stands_alone = is_older_save && copies_[i].is_whole();
      const Holdings& strays = before_.copies.back();
      const Salvage kept = stands_alone ? salvage(copies_[i], {}, {}, {}) : salvage(copies_[i], donors, strays, {});
      if (!offer(i, kept, "") && !stands_alone)
        offer(i, salvage(copies_[i], donors, strays, {.gathers_every_pokemon = true}),
              ", with the Pokémon that only the other copy has", true);
      if (!stands_alone && !damaged_slots(kept.copy.save).empty())
        offer(i, salvage(copies_[i], donors, strays, {.empties_hopeless_slots = true}),
              "; empty the slots that cannot be mended");
    }
    rank_by_losses(repairs_);
    return std::move(repairs_);
  }

 private:
  /// Damage can make the older save look like the newer, as a flipped bit in its play time does.
  void rank_again() {
    if (copies_.size() < 2 || restorations_[0].empty() || !copies_[0].is_whole() || save_.generation() == II) return;
    Bytes image = full_image(image_, save_);
    if (image.size() != image_.size()) return;
    write_copy(image, copies_[0]);
    if (copies_of(image, save_)[0].save.copy != copies_[1].save.copy) return;
    std::swap(copies_[0], copies_[1]);
    std::swap(restorations_[0], restorations_[1]);
  }

  std::vector<Copy> donors_to(size_t base) const {
    std::vector<Copy> donors;
    for (size_t i = 0; i < copies_.size(); ++i) {
      if (i != base && is_same_game(before_.copies[base], before_.copies[i])) donors.push_back(copies_[i]);
    }
    return donors;
  }

  Bytes written(size_t base, const Copy& copy, Spare spare) const {
    Bytes image = full_image(image_, save_);
    for (size_t i = copies_.size(); i-- > 0;) {
      const bool is_kept = spare == Spare::sealed || (spare == Spare::untouched && copies_[i].is_whole());
      if (i == base || !is_kept || save_.generation() == II) continue;
      Salvage filled = {copies_[i]};
      if (!filled.copy.is_whole()) fill_gaps(filled, {});
      write_copy(image, filled.copy);
    }
    write_copy(image, copy);
    if (spare == Spare::overwritten) mirror_copy(image, copy);
    promote_copy(image, copy);
    return image;
  }

  /// The repair with what it loses, or nothing if the game would not load it without a word.
  std::optional<SaveRepair> judged(Bytes image) const {
    const bool is_gen2 = save_.generation() == II;
    const std::optional<Save> save = load_save(
        image,
        {.game = save_.layout->game, .layout = is_gen2 ? std::optional<std::string>(save_.layout->key) : std::nullopt});
    if (!save || !save->loads || std::ranges::any_of(save->findings, &Finding::is_damage)) return std::nullopt;
    const std::vector<Copy> copies = copies_of(image, *save);
    std::vector<Holdings> after = holdings_of(copies);
    after.push_back(strays_of(image, copies));
    after.insert(after.begin(), holdings_of(Copy{*save, {}}));
    return SaveRepair{
        .image = std::move(image), .why = "", .changes = {}, .unrecovered = {}, .loses = losses_of(before_, after)};
  }

  std::optional<SaveRepair> with_sound_spare(size_t base, const Copy& copy) const {
    if (std::optional<SaveRepair> untouched = judged(written(base, copy, Spare::untouched))) return untouched;
    std::optional<SaveRepair> overwritten = judged(written(base, copy, Spare::overwritten));
    if (overwritten) overwritten->changes = {"the other copy, which is damaged: overwrite it with this one"};
    if (overwritten && overwritten->loses.empty()) return overwritten;
    std::optional<SaveRepair> sealed = judged(written(base, copy, Spare::sealed));
    if (sealed) sealed->changes = {"the other copy, which is damaged: keep it as the older save, with new checksums"};
    return sealed && (!overwritten || sealed->loses != overwritten->loses) ? sealed : overwritten;
  }

  std::string why(size_t base) const {
    const Holdings& holdings = before_.copies[base];
    const auto is_other_game = [&](const Holdings& other) {
      return was_played(other) && !is_same_game(holdings, other);
    };
    if (holdings.trainer && std::ranges::any_of(before_.copies, is_other_game))
      return "keep " + game_text(holdings) + " in " + holdings.copy;
    if (base > 0) return "go back to the older save in " + holdings.copy;
    if (!copies_[0].is_whole()) return "rebuild the newest save from what is left in " + holdings.copy;
    if (!save_.loads || holdings.copy != save_.copy) return "restore the newest save, in " + holdings.copy;
    return std::ranges::any_of(save_.findings, &Finding::is_damage) ? "keep " + holdings.copy + ", and mend the rest"
           : damaged_slots(save_).empty()                           ? "mark the boxes that have changed"
                                                                    : "mend the damaged records";
  }

  /// Returns whether the repair loses nothing. One that is only meant to avoid a loss is not offered with one.
  bool offer(size_t base, const Salvage& salvage, const std::string& further, bool only_if_lossless = false) {
    std::optional<SaveRepair> repair = with_sound_spare(base, salvage.copy);
    if (!repair) return false;
    const bool is_lossless = repair->loses.empty();
    const bool is_new = repair->image != image_ && std::ranges::count(repairs_, repair->image, &SaveRepair::image) == 0;
    if (!is_new || (only_if_lossless && !is_lossless)) return is_lossless;
    repair->why = why(base) + further;
    for (const auto* changes : {&salvage.changes, &std::as_const(restorations_)[base]})
      repair->changes.insert(repair->changes.begin(), changes->begin(), changes->end());
    if (repair->image.size() != image_.size() || save_.chip.period < save_.chip.size)
      repair->changes.push_back("the file: lay it out for a whole chip, so that both copies have room");
    repair->unrecovered = salvage.unrecovered;
    repair->certain = salvage.certain && is_lossless && !salvage.changes.empty() &&
                      std::ranges::none_of(save_.findings, &Finding::is_damage) && salvage.unrecovered.empty();
    repairs_.push_back(std::move(*repair));
    return is_lossless;
  }

  const Bytes& image_;
  const Save& save_;
  std::vector<Copy> copies_;
  std::vector<std::vector<std::string>> restorations_;  ///< By copy.
  Inventory before_;
  std::vector<SaveRepair> repairs_;
};

}  // namespace

std::vector<RecordRepair> repairs_of(const DamagedRecord& damaged) {
  std::vector<RecordRepair> repairs;
  repairs.reserve(damaged.diagnosis.candidates.size());
  for (const Candidate& candidate : damaged.diagnosis.candidates)
    repairs.push_back({candidate, losses_of(damaged.located, candidate)});
  rank_by_losses(repairs);
  return repairs;
}

bool is_first_certain(const DamagedRecord& damaged, const std::vector<RecordRepair>& repairs) {
  return damaged.diagnosis.certain && repairs[0].candidate.record == damaged.diagnosis.candidates[0].record;
}

std::optional<AnyStored> tenant_after(const Candidate& candidate) {
  return candidate.effect == Effect::empties ? std::nullopt : std::optional(candidate.record);
}

Bytes with_candidate(ByteView image, const Save& save, const SlotId& where, const Candidate& candidate) {
  Save edited = save;
  apply_edits(edited, {{where, tenant_after(candidate)}});
  return write_save(image, save, edited);
}

Input part_to_repair(Input input, const InputOptions& options) {
  if (!input.has_save_beside() || options.source || std::ranges::any_of(input.loose_records, is_damaged)) return input;
  return input.save_beside(options);
}

std::vector<SaveRepair> repair_save(const Input& input) {
  input.refuse_hack();
  if (std::ranges::none_of(findings_of(input), needs_attention) && damaged_slots(*input.save).empty()) return {};
  return Repairer(input).run();
}

}  // namespace badegg::inline lab
