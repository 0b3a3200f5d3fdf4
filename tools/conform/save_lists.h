#pragma once

#include "codec/save/save.h"

namespace badegg::conform {

/// A pocket, or the species that the Pokédex has, under the keys of an answer: "items.bag.0.item", "pokedex.seen.3".
struct SaveList {
  std::string_view name;
  std::vector<std::pair<std::string, std::string>> entries{};
};

std::vector<SaveList> lists_in(const Save& save);

}  // namespace badegg::conform
