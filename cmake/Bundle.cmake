# CPack runs this on the staged files. It adds to the .tar.gz every library that the command needs, bar the C and C++
# runtimes, with the notice that its licence asks for.
if(NOT CPACK_GENERATOR STREQUAL "TGZ")
  return()
endif()

set(bundle "${CPACK_TEMPORARY_DIRECTORY}/${CPACK_BADEGG_BUNDLE}")
file(GET_RUNTIME_DEPENDENCIES EXECUTABLES "${CPACK_TEMPORARY_DIRECTORY}/${CPACK_BADEGG_COMMAND}"
     RESOLVED_DEPENDENCIES_VAR libraries
     PRE_EXCLUDE_REGEXES "^ld-" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so")
file(MAKE_DIRECTORY "${bundle}")
foreach(library IN LISTS libraries)
  get_filename_component(name "${library}" NAME)
  file(REAL_PATH "${library}" file)
  file(COPY_FILE "${file}" "${bundle}/${name}")
  execute_process(COMMAND dpkg-query --search "*/${name}" OUTPUT_VARIABLE owner ERROR_QUIET)
  string(REGEX MATCH "^[^:]+" owner "${owner}")
  if(EXISTS "/usr/share/doc/${owner}/copyright")
    file(COPY_FILE "/usr/share/doc/${owner}/copyright" "${bundle}/${owner}.copyright")
  else()
    message(WARNING "No licence notice was found for ${name}: add one before passing the archive on")
  endif()
endforeach()
# Debian's notices point here for the text of Highway's licence.
if(EXISTS /usr/share/common-licenses/Apache-2.0)
  file(COPY /usr/share/common-licenses/Apache-2.0 DESTINATION "${bundle}")
endif()
