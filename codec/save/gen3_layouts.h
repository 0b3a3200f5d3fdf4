#pragma once

#include "codec/save/gen3_sectors.h"
#include "codec/save/save.h"

namespace badegg {

/// A save's contents are its 14 sections in order, each given the room of the longest.
inline constexpr size_t kGen3World = kGen3Payload;
inline constexpr size_t kGen3Storage = 5 * kGen3Payload;

/// What Emerald, FireRed and LeafGreen store XORed with a key that changes all through play, besides the money and the
/// coins. Offsets are in the contents.
struct Gen3Keyed {
  size_t key;
  size_t bag, bag_end;        ///< The second half of each word, a quantity.
  size_t statistics;          ///< 64 words, of which the last is never used.
  std::vector<size_t> words;  ///< Berry Powder, and the records of the Trainer Tower.
};

struct Gen3Layout {
  SaveLayout save;
  size_t trainer_size;
  size_t world_end_size;
  std::optional<Gen3Keyed> keyed;

  size_t section_size(size_t id) const {
    return id == 0 ? trainer_size : id == 4 ? world_end_size : id == 13 ? 0x7D0 : kGen3Payload;
  }
};

const Gen3Layout& gen3_layout(Game game);

/// An emulator that is set to a 64 KiB chip writes the second half over the first, and may save that doubled.
Chip gen3_chip(ByteView image);

/// Tools tell a Japanese save by its shorter trainer name, which leaves the field's last two bytes zero.
inline bool looks_japanese(ByteView contents) { return load16(contents, 6) == 0; }

/// Decrypts or encrypts the money and the coins.
void toggle_gen3_money(Save& save);

}  // namespace badegg
