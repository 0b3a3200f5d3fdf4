#pragma once

#include "codec/game/tables.h"

namespace badegg {

/// The ground of the battle in which a Pokémon of Generation IV was caught. Gifts and fossils have "Other", which is 12
/// in Diamond and Pearl; the later games use 12-22 for rooms in which nothing is caught.
inline constexpr Named kEncounterTypes[] = {{0, "Plain"},        {1, "Sand"},
                                            {2, "Tall grass"},   {3, "Puddle"},
                                            {4, "Mountain"},     {5, "Cave"},
                                            {6, "Snow"},         {7, "Water"},
                                            {8, "Ice"},          {9, "Building"},
                                            {10, "Great Marsh"}, {11, "Bridge"},
                                            {12, "Other in DP"}, {23, "Distortion World"},
                                            {24, "Other"}};

}  // namespace badegg
