enable_language(CXX)

foreach(library badegg static)
  add_executable(from_cpp_${library} consumer.cpp)
  target_link_libraries(from_cpp_${library} PRIVATE badegg::${library})
endforeach()
