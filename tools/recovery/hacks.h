#pragma once

#include "codec/save/slots.h"
#include "tools/recovery/recovery.h"

/// A ROM hack is one more history of a chip: it costs `price::kHack`, and spares the damage that the retail game would
/// need to have left these bytes.
namespace badegg {

struct Hack {
  std::string_view engine;  ///< Empty if it is not known.
  std::string_view evidence;
  double bits;               ///< What the same bytes cost without it.
  bool is_readable = false;  ///< Whether its records lie where the retail game has them, under the same cipher.
};

/// `retail` is what `image` reads as in a retail game, if anything.
std::optional<Hack> recognise_hack(ByteView image, const std::optional<SaveReading>& retail);

/// The same for the records of a running game.
std::optional<Hack> recognise_hack(const std::vector<LocatedRecord>& records, std::optional<Game> game);

}  // namespace badegg
