#pragma once

#include "codec/save/slots.h"
#include "tools/recovery/stretches.h"

/// One of the copies on a chip, whether or not the game would load it.
namespace badegg {

/// Bytes that differ in no more bits than this are the same bytes, damaged.
inline constexpr size_t kFewFlips = 3;

/// What one checksum covers: a copy's data in Generation II, a section in III, a block in IV and V.
struct Part : Stretch {
  size_t chip_at;
  std::vector<uint16_t> checksums{};  ///< None if its footer is lost. Generation V stores two.
  bool is_sure = false;               ///< One of them holds, perhaps since the part was mended.
  bool has_only_flips = false;        ///< It fails, but a flipped bit or two would explain that.
};

/// One step that made a part's checksum hold again.
struct Mend {
  size_t part;
  std::optional<SlotId> where;
  std::string what;
  double probability;
};

struct Copy {
  Save save;  ///< Generation III money stays encrypted.
  std::vector<Part> parts{};
  Stretches gaps{};      ///< Erased, overwritten or cut off.
  Stretches filled{};    ///< Once gaps, and now as another copy or a new game has them.
  Stretches doubtful{};  ///< Those, and whatever else may be of an earlier save than the rest.
  std::vector<Mend> mends{};
  std::vector<LocatedRecord> strays{};  ///< Of an older copy: sound records that are in no slot of either.
  bool may_be_later = false;            ///< Of an older copy: its failing parts may be of a later save that was begun.
  bool may_be_torn = false;  ///< What would show that the game wrote it to the end is lost, or speaks against that.

  ByteView bytes(const Stretch& stretch) const { return ByteView(save.contents).subspan(stretch.at, stretch.size); }
  /// Whether no part that these bytes lie in has a checksum that fails.
  bool is_sure(const Stretch& stretch) const;
  bool is_whole() const;
  /// Whether anything of its parts is left.
  bool is_there() const;
};

/// Reads the parts from their places on the chip, unless `copy.save` has extents already, and checks each.
void read_parts(Copy& copy, ByteView chip);

/// The checksum of a part, in two steps. The total is linear in the data, so that changes to it add up.
uint32_t total_of(Generation generation, ByteView data);
uint16_t checksum_from(Generation generation, uint32_t total);

/// Fills the gaps with what the donor has there.
void fill(Copy& copy, const Copy& donor);

/// In how many bits their first parts differ, where neither has a gap.
size_t flips_between(const Copy& a, const Copy& b);

/// A new game with no names: what fills a gap when no other copy can.
Copy blank_copy(const Copy& like);

/// The save as a reader should see it: what lies in a gap is missing.
Save surviving_save(const Copy& copy);

struct Trainer {
  std::string name;
  uint32_t tid, sid;
  uint32_t seconds_played;
};

/// Nothing if those bytes are missing, blank or noise.
std::optional<Trainer> trainer_of(const Save& save);
std::optional<Trainer> trainer_of(const Copy& copy);

/// The hours, minutes and seconds.
Stretch play_time_in(const SaveLayout& layout);
uint32_t seconds_in(const Save& save);

/// Whether any piece of a slot lies among these bytes.
bool touches(const Stretches& bytes, const Save& save, const SlotRange& range, size_t index);

/// The record of a slot without its party part, and all the slots of a range.
Stretch record_in(const Save& save, const SlotRange& range, size_t index);
Stretch slots_in(const Save& save, const SlotRange& range);

}  // namespace badegg
