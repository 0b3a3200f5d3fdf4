#pragma once

#include "codec/save/save.h"

/// Mending a save's own checksums and spare copy. Each function takes an image and the save that was loaded from it,
/// and returns an image of the same size.
namespace badegg {

/// The copy that the game would not load, if there is one. In Generation IV it is the other half of each block, even
/// where the two copies of the save share a block.
std::optional<Save> load_spare(ByteView image, const Save& save);

/// How many sections, blocks or Generation II copies are there but fail their checksum.
size_t count_failed_parts(ByteView image, const Save& save);

/// Puts back the signature, or the size, magic and id, of each part whose data and checksum still agree.
Bytes with_footers_restored(ByteView image, const Save& save);

/// Takes from the other copy whatever makes a failed part's own checksum hold again.
Bytes with_parts_restored(ByteView image, const Save& save);

/// Recomputes every checksum that fails, over whatever damage there is.
Bytes with_sums_recomputed(ByteView image, const Save& save);

/// Writes the copy that the game loads over the other one, unless the file has no room for two.
Bytes with_spare_rewritten(ByteView image, const Save& save);

/// Changes the bytes in which `edited` differs, and no checksum.
Bytes with_raw_edit(ByteView image, const Save& save, const Save& edited);

}  // namespace badegg
