add_library(badegg_save STATIC
  audit.cpp caught_open.cpp copies.cpp
  field_list.cpp gen2.cpp gen2_copies.cpp gen2_layouts.cpp gen2_lists.cpp gen2_places.cpp gen3.cpp
  gen3_copies.cpp gen3_key.cpp gen3_layouts.cpp gen4.cpp gen4_choice.cpp gen4_copies.cpp gen4_layouts.cpp gen5.cpp
  gen5_copies.cpp gen5_layouts.cpp hacks.cpp known_slots_ds.cpp known_slots_gba.cpp likeness.cpp memory.cpp
  gen1.cpp save.cpp slot_id.cpp slots.cpp
  stuck_bit.cpp)
target_link_libraries(badegg_save PUBLIC badegg_bulk badegg_game)
badegg_precompile(badegg_save)
