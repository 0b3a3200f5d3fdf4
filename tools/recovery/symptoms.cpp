#include "tools/recovery/symptoms.h"

#include <fmt/format.h>

#include "codec/save/gen3_sectors.h"
#include "codec/save/gen5_layouts.h"
#include "tools/recovery/words.h"

namespace badegg {
namespace {

/// In the text, {0} is the name of the copy, and {1} what `detail_of` gives.
struct Wording {
  Sign sign;
  const char *cause, *text;
  std::optional<Generation> only{};
};

constexpr const char* kWrongParity = "The counter of {0} belongs in the other slot; the game did not write it.";

constexpr Wording kWordings[] = {
    {Sign::cut_short, "cut-short", "The file is cut short, and the lost part may have held the newer save.", III},
    {Sign::cut_short, "cut-short", "The file is cut short, and the lost part may have held the newer blocks.", IV},
    {Sign::cut_short, "cut-short", "The file is cut short, and has lost some of the backup.", V},
    {Sign::unloadable, "unloadable", "Both copies fail their checksums, so the game reports a corrupted save.", II},
    {Sign::unloadable, "unloadable", "Neither slot is whole, so the game says that the save was deleted.", III},
    {Sign::unloadable, "unloadable",
     "No valid general and storage blocks belong together, so the game cannot load this save.", IV},
    {Sign::unloadable, "unloadable",
     "No valid table finds all its blocks in the two copies, so the game cannot load this save.", V},
    {Sign::broken_list, "broken-list", "The count of {1} does not fit its list."},
    {Sign::no_markers, "no-markers", "Neither copy has its two marker bytes, so the game offers only a new game."},
    {Sign::damaged_marker, "damaged-marker",
     "One copy has a wrong marker byte. The game finds the save by the other copy's."},
    {Sign::zeroed_primary, "zeroed-primary",
     "The primary copy is all zeros, which pass its checksum. Do not choose Continue: the game would load the zeros "
     "and destroy the backup, which is still good."},
    {Sign::failed_primary, "failed-primary",
     "The primary copy fails its checksum, so the game loads the backup without a word."},
    {Sign::failed_backup, "failed-backup",
     "The backup fails its checksum. The game loads the primary copy and rewrites the backup."},
    {Sign::failed_sections, "failed-section", "In {0}, these sections fail their checksum or are missing:{1}."},
    {Sign::wrong_parity, "wrong-parity", kWrongParity},
    {Sign::failed_block, "failed-crc", "The {1} block of {0} fails its CRC or has lost its footer."},
    {Sign::falls_back, "falls-back", "The game warns of corruption, then loads {0}.", IV},
    {Sign::falls_back, "falls-back", "Without a word, the game loads the older save from {0}.", V},
    {Sign::fails_on_continue, "fails-on-continue", "The game offers Continue, and then fails to load the boxes."},
    {Sign::failed_table, "failed-crc", "The table of {0} fails its CRC or has lost its footer."},
    {Sign::failed_blocks, "failed-crc", "In {0}, the CRC fails for {1} blocks."},
    {Sign::borrows_blocks, "falls-back", "Without a word, the game loads what is damaged from {0}."},
    {Sign::in_introduction, "unloadable", "It was written during the introduction, so the game sees no save."},
    {Sign::stale_backup, "stale-backup",
     "The backup holds other data than the primary copy. The game rewrites it on loading."},
    {Sign::lacks_gender, "cut-short", "The file has only the first 32 KiB, so the trainer's gender is missing."},
    {Sign::odd_pocket, "odd-list", "The count and the terminator of {1} disagree."},
    {Sign::overloaded_party, "overloaded-party",
     "The count of the party does not fit its list, as after a glitch. The game loads it so."},
    {Sign::small_chip, "small-chip",
     "This was saved to a 64 KiB chip, where each save overwrites part of the one before. Set the emulator to 128 KiB "
     "flash."},
    {Sign::harmless_parity, "wrong-parity", kWrongParity},
    {Sign::unmarked_boxes, "unmarked-boxes",
     "Some boxes differ between the halves but are not marked as changed, so the game's next save would fail its CRC."},
    {Sign::zero_filled, "zero-filled",
     "{1} slots are filled with zeros instead of the game's empty record. They count as empty here, but the game may "
     "show them as Bad Eggs."},
    {Sign::locked_box, "locked-box",
     "The PC is left at a box that is not unlocked yet, which is reported to freeze it."}};

std::string failed_sections_text(const Symptom& symptom) {
  std::string text;
  for (size_t id = 0; id < kSections; ++id) text += (symptom.number >> id & 1) != 0 ? " " + std::to_string(id) : "";
  if (symptom.loaded_side)
    text += ". The game warns of corruption, then loads " + copy_name(III, {*symptom.loaded_side});
  return text;
}

std::string detail_of(const Symptom& symptom, const SaveLayout& layout) {
  switch (symptom.sign) {
    case Sign::broken_list: return list_text(layout.slot_ranges[symptom.number]);
    case Sign::odd_pocket: return layout.item_lists[symptom.number].name;
    case Sign::failed_sections: return failed_sections_text(symptom);
    case Sign::failed_block: return symptom.number == 0 ? "general" : "storage";
    case Sign::failed_blocks: return fmt::format("{} of {}", symptom.number, gen5_layout(layout.game).blocks.size());
    default: return std::to_string(symptom.number);
  }
}

}  // namespace

std::vector<Finding> findings_of(const Save& save) {
  const Generation generation = save.generation();
  std::vector<Finding> findings;
  for (const Symptom& symptom : save.symptoms) {
    for (const auto& [sign, cause, text, only] : kWordings) {
      if (sign != symptom.sign || only.value_or(generation) != generation) continue;
      findings.push_back(
          {cause,
           fmt::format(fmt::runtime(text), copy_name(generation, symptom.copy), detail_of(symptom, *save.layout)),
           symptom.is_damage()});
    }
  }
  return findings;
}

std::string grounds_text(const Save& save) {
  const auto worded = [&](std::array<const char*, kGenerations.size()> by_generation) {
    return fmt::format(fmt::runtime(by_generation[index_of(save.generation())]), save.grounds.counter,
                       copy_name(save.generation(), save.copy.other()));
  };
  switch (save.grounds.kind) {
    case Grounds::first_choice:
      return worded({"its checksum is right", "its counter, {0}, is the newer",
                     "they are the newest valid blocks, with save counter {0}",
                     "it has the first table that works, with save counter {0}"});
    case Grounds::fallback:
      return worded({"the primary copy fails its checksum", "{1} is damaged", "the game falls back on them",
                     "the game falls back on it"});
    case Grounds::nothing_loads:
      return worded({"the game loads neither copy", "the game loads neither slot, and this one is the more complete",
                     "the game loads nothing, and these blocks are the best there are",
                     "the game loads nothing, and this is the best there is"});
    case Grounds::only_copy: return copy_name(III, save.copy.other()) + " is blank";
    case Grounds::parity:
      return fmt::format("the counter {} of {} points to it", save.grounds.counter, copy_name(III, save.copy.other()));
    case Grounds::best_remains: return "the game loads nothing, and this is the best that is left";
    case Grounds::asked_for: break;
  }
  return "it was asked for";
}

}  // namespace badegg
