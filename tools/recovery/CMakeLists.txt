add_library(badegg_recovery STATIC
  copy.cpp doubles.cpp gaps.cpp gen2.cpp gen2_cut.cpp gen3.cpp gen3_key.cpp gen4.cpp gen5.cpp hacks.cpp
  layout_choice.cpp list_gaps.cpp lists.cpp lucky_sums.cpp mend.cpp oddities.cpp places.cpp play.cpp rebuild.cpp
  recovery.cpp repairs.cpp restock.cpp sightings.cpp strays.cpp stuck_bit.cpp symptoms.cpp textures.cpp
  words.cpp)
target_link_libraries(badegg_recovery PUBLIC badegg_diagnosis badegg_save)
badegg_unite(badegg_recovery)
