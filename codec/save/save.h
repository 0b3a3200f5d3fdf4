#pragma once

#include <optional>

#include "codec/game/game.h"
#include "codec/game/record.h"
#include "codec/save/slot_id.h"
#include "codec/save/symptom.h"

namespace badegg {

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
};

/// Neighbouring bytes of a save's contents.
struct Stretch {
  size_t at, size;

  size_t end() const { return at + size; }
  bool overlaps(const Stretch& other) const { return other.at < end() && at < other.end(); }
  bool contains(const Stretch& other) const { return at <= other.at && other.end() <= end(); }
  /// What the two share, which may be nothing.
  Stretch within(const Stretch& other) const {
    const size_t first = std::max(at, other.at);
    return {first, std::max(first, std::min(end(), other.end())) - first};
  }
};

/// A run of a slot's record, and where it lies. A Generation II list keeps the names apart from the rest.
struct Piece {
  size_t in_record;
  size_t at;
  size_t size;
};

/// A save as the game holds it after loading: one copy, its scattered parts joined. Edit `contents`, then write it.
struct Save {
  const SaveLayout* layout = nullptr;
  const Charset* charset = nullptr;
  Chip chip{};
  Bytes contents{};
  std::vector<Extent> extents{};
  CopyId copy{};
  Grounds grounds{};
  bool loads = false;  ///< False if the game would not load this copy; `contents` is then a best effort.
  std::vector<Symptom> symptoms{};

  Generation generation() const { return generation_of(layout->game); }
  bool shows_damage() const { return std::ranges::any_of(symptoms, &Symptom::is_damage); }
  bool shows(Sign sign) const { return std::ranges::count(symptoms, sign, &Symptom::sign) != 0; }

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

/// Every layout, by generation. From Generation III on, they have their games' keys.
const std::vector<const SaveLayout*>& save_layouts();
std::vector<std::string_view> save_layout_keys();

/// A valid save with a trainer and no Pokémon, for tests and fixtures. It holds no map or story, so it cannot be
/// played.
Bytes make_save(std::string_view layout_key);

}  // namespace badegg
