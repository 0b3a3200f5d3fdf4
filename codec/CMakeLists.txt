find_package(hwy REQUIRED)

file(GLOB record_sources CONFIGURE_DEPENDS record/*.cpp)
file(GLOB tables CONFIGURE_DEPENDS record/tables/*.tsv)
list(FILTER record_sources EXCLUDE REGEX "c_interface.cpp$")
add_library(badegg_record STATIC ${record_sources})
badegg_embed(badegg_record ${tables})
set_target_properties(badegg_record PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(badegg_record PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(badegg_record PUBLIC hwy::hwy)
# The kernels keep vectors in arrays, which needs their size to be known when compiling.
target_compile_definitions(badegg_record PUBLIC "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

add_library(badegg SHARED record/c_interface.cpp)
add_library(badegg::badegg ALIAS badegg)
set_target_properties(badegg PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(badegg PUBLIC include)
target_link_libraries(badegg PRIVATE badegg_record)

file(GLOB save_sources CONFIGURE_DEPENDS save/*.cpp)
add_library(badegg_save STATIC ${save_sources})
target_link_libraries(badegg_save PUBLIC badegg_record)
