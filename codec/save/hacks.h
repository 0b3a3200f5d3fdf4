#pragma once

#include "codec/save/save.h"

/// Telling the save of a ROM hack from a damaged retail one.
namespace badegg::inline save {

struct Hack {
  std::string_view engine;  ///< Empty if it is not known.
  std::string_view evidence;
  bool is_readable = false;  ///< Whether its records lie where the retail game has them, under the same cipher.
};

/// `save` is what `image` loads as, if anything. Only what damage cannot do counts as evidence.
std::optional<Hack> recognise_hack(ByteView image, const std::optional<Save>& save);

}  // namespace badegg::inline save
