add_library(badegg_save STATIC
  audit.cpp field_list.cpp gen1.cpp gen2.cpp gen2_layouts.cpp gen2_lists.cpp gen2_places.cpp gen3.cpp gen3_layouts.cpp
  gen4.cpp gen4_choice.cpp gen4_layouts.cpp gen5.cpp gen5_layouts.cpp save.cpp slot_id.cpp slots.cpp)
target_link_libraries(badegg_save PUBLIC badegg_bulk badegg_game)
badegg_unite_codec(badegg_save)
