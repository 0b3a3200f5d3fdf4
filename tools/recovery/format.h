#pragma once

#include <functional>

#include "tools/recovery/copy.h"

/// What each generation adds to the model: where its copies lie, and the ways in which it may have written them.
namespace badegg {

/// A chip, read as one layout.
struct Survey {
  std::array<Copy, 2> sides;
  double marks = 0;        ///< Bits by which its markers and footers speak for the layout.
  double misfit = 0;       ///< Bits by which its shape speaks against it.
  bool has_rival = false;  ///< The bytes speak about as much for another layout.
  /// Generation III: the counter that each slot's sectors agree on, and what is left of a third save.
  std::array<std::optional<uint32_t>, 2> counters{};
  std::optional<Copy> earlier{};
  std::vector<LocatedRecord> strays{};  ///< Generation III: sound records in no slot of those three.

  Copy copy(CopyId id) const;
  std::vector<const Copy*> copies() const;  ///< The sides, and the third save if there is one.
};

/// One account of the last save.
struct History {
  CopyId newest;
  double bits = 0;
  std::array<uint32_t, 3> counters{};  ///< Its own. In Generation IV, those of its two blocks follow.
  std::optional<size_t> torn_in{};     ///< The part that it was writing when the power failed.
  bool keeps_counter = false;          ///< The other copy has the same: in IV, since the boxes were not written.
  bool guesses_boxes = false;          ///< Generation IV: nothing is left to say which storage block is the newer.
  double probability = 1;
};

struct Format {
  size_t longest_file;  ///< That is taken for such a save with no footer to show for it.
  Chip (*chip_of)(ByteView image, const SaveLayout& layout);
  /// `like` has the layout and the chip.
  Survey (*survey)(ByteView chip, const Save& like);
  /// Priced by their footers alone.
  std::vector<History> (*histories)(ByteView chip, const Survey& survey);
  /// Marks what, by this history, is of an earlier save than the copy that it lies in.
  void (*settle)(const Survey& survey, const History& history, Copy& newest, Copy& older);
  /// With footers under which the game loads `newest`, and saves on from it. Without a spare, that side is left alone.
  void (*write)(ByteSpan chip, const History& history, const Copy& newest, const Copy* spare);
};

extern const Format kGen2Format, kGen3Format, kGen4Format, kGen5Format;

inline const Format& format_of(const SaveLayout& layout) {
  return *std::array{&kGen2Format, &kGen3Format, &kGen4Format, &kGen5Format}[index_of(generation_of(layout.game))];
}

/// Cheapest first, and ties as they were. There are never many.
void sort_stably(auto& items, auto price_of) {
  for (auto next = items.begin(); next != items.end(); ++next)
    std::rotate(std::ranges::upper_bound(items.begin(), next, std::invoke(price_of, *next), {}, price_of), next,
                next + 1);
}

/// Generations II and V write the same save to both copies. The others take turns.
inline bool writes_twice(Generation generation) { return generation == II || generation == V; }

/// Whether the play time of `a` could be a sitting after that of `b`.
inline bool is_later(const Copy& a, const Copy& b) {
  const std::optional<Trainer> first = trainer_of(a), second = trainer_of(b);
  return first && second && first->seconds_played - second->seconds_played - 1 < 24 * 3600;
}

/// A list of Generation II bears out its own count, so two that differ in length were written so.
inline bool has_another_party(const Copy& a, const Copy& b) {
  const SlotRange& party = a.save.layout->slot_ranges[0];
  const auto counts = [&](const Copy& copy) {
    return !copy.gaps.overlaps(stretch_of(*party.count)) && has_sound_count(copy.save, party);
  };
  return a.save.generation() == II && counts(a) && counts(b) && length_of(a.save, party) != length_of(b.save, party);
}

inline bool is_same_save(const Copy& a, const Copy& b) {
  const std::optional<Trainer> first = trainer_of(a), second = trainer_of(b);
  return writes_twice(a.save.generation()) && first && second && first->seconds_played == second->seconds_played &&
         !has_another_party(a, b);
}

}  // namespace badegg
