add_library(badegg_vectors STATIC record_vectors.cpp save_vector_images.cpp save_vectors.cpp verify.cpp)
target_link_libraries(badegg_vectors PUBLIC badegg_corpus badegg_formats badegg_os)
badegg_unite(badegg_vectors)
