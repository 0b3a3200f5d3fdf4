add_library(badegg_game STATIC
  actions.cpp charsets.cpp cipher.cpp day_care.cpp derived.cpp field.cpp game.cpp game_access.cpp game_access_names.cpp
  layout.cpp plausibility.cpp record.cpp simulation.cpp stats.cpp tables.cpp text.cpp)
target_link_libraries(badegg_game PUBLIC badegg_base)
badegg_tables(badegg_game
  abilities moves natures gen2_charset gen2_charset_korean gen2_items gen2_locations gen2_species
  gen3_charset gen3_items gen3_learnsets gen3_locations gen3_species gen4_charset gen4_items gen4_locations
  gen4_species gen5_items gen5_locations gen5_species)
badegg_unite_codec(badegg_game)
