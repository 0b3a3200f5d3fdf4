#pragma once

#include "codec/save/copies.h"

namespace badegg::inline save {

/// One generation's versions of the functions in copies.h.
struct CopyFormat {
  /// A save with only its layout, character set and chip, if the contents of the image bear one out.
  std::optional<Save> (*recognise)(ByteView image, const SaveOptions& options);
  std::vector<Copy> (*find)(ByteView chip, const Save& like);
  uint16_t (*sum)(ByteView data);
  void (*write)(ByteSpan chip, const Copy& copy);
  void (*mirror)(ByteSpan chip, const Copy& copy);
  void (*promote)(ByteSpan chip, const Copy& copy);
};

extern const CopyFormat kGen2Copies, kGen3Copies, kGen4Copies, kGen5Copies;

/// A copy with no parts yet.
Copy empty_copy(const Save& like, std::string name);

/// Adds as much of the extent as the file has.
void add_extent(Save& save, Extent extent);

/// 0 without a trainer.
uint32_t seconds_played(const Save& save);

/// The Generation III game that these sectors come from, for when no section 0 is signed.
Game gen3_game_by_contents(ByteView chip);

}  // namespace badegg::inline save
