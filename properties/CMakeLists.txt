add_library(badegg_law STATIC law.cpp)
target_link_libraries(badegg_law PUBLIC badegg_corpus badegg_text)

# Families of laws register themselves, so theirs are object libraries, which a program must name one by one.
foreach(folder oracle codec tools)
  add_subdirectory(${folder})
endforeach()
if(BADEGG_TESTS OR BADEGG_LAWS)
  add_subdirectory(runner)
endif()
if(BADEGG_TESTS)
  add_subdirectory(atlas)
  add_subdirectory(proofs)
endif()
