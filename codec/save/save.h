#pragma once

#include <optional>

#include "codec/game/finding.h"
#include "codec/game/game.h"
#include "codec/game/record.h"
#include "codec/save/slot_id.h"

namespace badegg::inline save {

/// Neighbouring slots. `first` names the first of them.
struct SlotRange {
  SlotId first;
  unsigned capacity;
  size_t at;
  std::optional<AnyField> count;  ///< How many are taken, where the game keeps them gapless.
};

/// A Generation II pocket: a count, the entries, then FF.
struct ItemList {
  std::string name;
  size_t at;
  unsigned capacity;
  bool has_quantities;
};

/// Where the game keeps Pokémon that are away, as at the GTS. They lie at multiples of 4, and may be stale.
struct Lodging {
  Area area;
  size_t at, size;
};

/// Where things lie in a save's `contents`.
struct SaveLayout {
  std::string_view key;
  Game game;
  std::vector<AnyField> data;
  std::vector<SlotRange> slot_ranges;
  std::vector<ItemList> item_lists;
  std::vector<Lodging> lodgings{};
};

/// How a file's bytes map onto the cartridge's memory.
struct Chip {
  size_t size;
  size_t present;  ///< The file has this many of its bytes. The rest read as erased, unless they repeat.
  size_t period;   ///< Addresses repeat after this many bytes.
};

/// A run of `contents`, and where on the chip it came from.
struct Extent {
  size_t at;
  size_t chip_at;
  size_t size;

  bool overlaps(const Extent& other) const { return other.at < at + size && at < other.at + other.size; }
};

/// One of the two copies on a chip. Side 0 is the primary copy, slot A, the first half or the main copy.
struct CopyId {
  size_t side = 0;
  size_t storage_side = side;  ///< Generation IV may take its boxes from the other.

  CopyId other() const { return {1 - side, 1 - storage_side}; }
  bool operator==(const CopyId&) const = default;
};

/// "slot A", "the backup", ...
std::string copy_name(Generation generation, CopyId copy);

/// A save as the game holds it after loading: one copy, its scattered parts joined. Edit `contents`, then write it.
struct Save {
  const SaveLayout* layout = nullptr;
  const Charset* charset = nullptr;
  Chip chip{};
  Bytes contents{};
  std::vector<Extent> extents{};
  CopyId copy{};
  std::string reason{};  ///< Why that one.
  bool loads = false;    ///< False if the game would not load this copy; `contents` is then a best effort.
  std::vector<Finding> findings{};

  Generation generation() const { return generation_of(layout->game); }

  /// Whether the file had these bytes of `contents`.
  bool covers(size_t at, size_t size) const;

  /// Where on the chip a byte of `contents` came from. A later extent overrides an earlier one.
  std::optional<size_t> chip_offset(size_t at) const;
};

struct SaveOptions {
  std::optional<Generation> generation{};
  std::optional<Game> game{};
  std::optional<std::string> layout{};
  std::optional<std::string> charset{};
  bool other_copy = false;  ///< Read the slot, half or backup that the game would not.

  std::optional<Generation> asked_generation() const { return game ? generation_of(*game) : generation; }
};

/// Nothing if the image is no save. Refuses a save of Generation I by name.
std::optional<Save> load_save(ByteView image, const SaveOptions& options = {});

/// A copy of `image`, from which `loaded` came, that holds what `edited` does, with every checksum, backup and flag
/// that the game needs. Without a difference, the same bytes.
Bytes write_save(ByteView image, const Save& loaded, const Save& edited);

/// Every layout: the games' keys, with "gs_japanese", "crystal_japanese" and "gs_korean" before those of Generation V.
std::vector<std::string_view> save_layout_keys();

/// A valid save with a trainer and no Pokémon, for tests and fixtures. It holds no map or story, so it cannot be
/// played.
Bytes make_save(std::string_view layout_key);

}  // namespace badegg::inline save
