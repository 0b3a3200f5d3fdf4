#pragma once

#include "tools/containers/containers.h"

namespace badegg {

/// `image` in a container of our own making, for tests and fixtures: gzip, hex text, or that of DeSmuME, Switch Online,
/// Action Replay or No$GBA. `variant` gives a Switch Online header with a clock, the longer Action Replay header, or a
/// packed No$GBA file.
Bytes newly_wrapped(Wrapper wrapper, ByteView image, bool variant = false);

}  // namespace badegg
