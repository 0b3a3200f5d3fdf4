#pragma once

#include <string_view>

/// The files of tables/, compiled in by cmake/Embed.cmake.
namespace badegg::embedded {

extern const std::string_view abilities, moves, natures;
extern const std::string_view gen2_charset, gen2_charset_korean, gen2_items, gen2_locations, gen2_species;
extern const std::string_view gen3_charset, gen3_items, gen3_locations, gen3_species;
extern const std::string_view gen4_charset, gen4_items, gen4_locations, gen4_species;

}  // namespace badegg::embedded
