#pragma once

#include <functional>
#include <nlohmann/json.hpp>

#include "codec/base/generation.h"
#include "tools/formats/json.h"

/// The text in which Pokémon Showdown exports a team.
namespace badegg {

struct ShowdownSet {
  std::optional<Generation> generation;  ///< From the team's heading.
  std::string species;                   ///< With any form, as "Rotom-Wash".
  std::string hidden_power{};            ///< Its type, if one is named.
  Json keys = Json::object();            ///< The rest, as a description has it.
};

/// Whether the text is meant as sets, and not as JSON.
bool is_showdown(std::string_view text);

/// Refuses a line that is no part of a set, naming it.
void for_each_set(std::string_view text, const std::function<void(const ShowdownSet&)>& visit);

/// With Showdown's defaults: level 100, perfect IVs, full friendship and the most PP.
Json description_of(const ShowdownSet& set, Generation generation);

}  // namespace badegg
