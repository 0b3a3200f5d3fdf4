#pragma once

#include "codec/save/save.h"

/// What survives of each copy of a save, whether or not the game would load it, and how one is written back.
namespace badegg::inline save {

/// What one checksum covers: a copy's data in Generation II, a section in III, a block in IV and V.
struct Part {
  std::string name;
  Extent place;                      ///< Where it belongs, even if it is lost.
  std::optional<uint16_t> checksum;  ///< Nothing if its footer is lost.
};

struct Copy {
  Save save;  ///< Its extents are the bytes that survive. Generation III money stays encrypted.
  std::vector<Part> parts;
  uint32_t counter = 0;

  bool has(const Part& part) const { return save.covers(part.place.at, part.place.size); }
  bool holds(const Part& part) const;
  bool is_whole() const;
};

/// Newest first, and only those of which something is left. `save` came from `image`, and gives the game.
std::vector<Copy> copies_of(ByteView image, const Save& save);

/// A new game's bytes, with no names: what fills a gap when no other copy can.
Copy blank_copy(const Save& like);

/// `donor`, with the bag and the like encrypted under the key of `copy`, so that their parts can be mixed.
Copy rekeyed(Copy donor, const Copy& copy);

struct Trainer {
  std::string name;
  uint32_t tid, sid;
  uint32_t seconds_played;
};

/// Nothing if those bytes are missing, blank or noise.
std::optional<Trainer> trainer_of(const Save& save);

/// The image with room for both copies. A file that is cut short or from a 64 KiB chip grows.
Bytes full_image(ByteView image, const Save& save);

/// These three work on a full image. Writing gives each part its footer and checksum.
void write_copy(ByteSpan chip, const Copy& copy);
void mirror_copy(ByteSpan chip, const Copy& copy);  ///< Writes it over the other copy.

/// Makes it the copy that the game loads, and saves on from.
void promote_copy(ByteSpan chip, const Copy& copy);

/// A save that has lost its footers or markers, told by what is in it. The game does not load it.
std::optional<Save> load_remains(ByteView image, const SaveOptions& options);

}  // namespace badegg::inline save
