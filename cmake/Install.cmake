# What `cmake --install` and CPack deliver. Nothing names the prefix, so an installed tree can be moved.
option(BADEGG_INSTALL "Add badegg's install rules" ${PROJECT_IS_TOP_LEVEL})
if(NOT BADEGG_INSTALL)
  return()
endif()

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
if(APPLE)
  set(origin @loader_path)
else()
  set(origin $ORIGIN)
endif()
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/badegg")

foreach(library badegg_core badegg badegg_static)
  if(TARGET ${library})
    install(TARGETS ${library} EXPORT ${library}-targets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
    install(EXPORT ${library}-targets NAMESPACE badegg:: DESTINATION "${package_dir}")
  endif()
endforeach()
install(DIRECTORY codec/include/badegg TYPE INCLUDE)
install(DIRECTORY corpus/vectors DESTINATION "${CMAKE_INSTALL_DATADIR}/badegg" PATTERN saves EXCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)

# A project that asks for an earlier minor version is served too. CHANGELOG.md has what it may need to change.
write_basic_package_version_file(badegg-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/badegg-config.cmake "${PROJECT_BINARY_DIR}/badegg-config-version.cmake" DESTINATION "${package_dir}")

if(NOT TARGET badegg)
  return()
endif()

install(FILES codec/include/badegg.h TYPE INCLUDE)
file(RELATIVE_PATH lib_to_include "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/badegg.pc.in badegg.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/badegg.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(BADEGG_HARNESS)
  install(TARGETS badegg_harness badegg_subject_fuzz badegg_subject_bench badegg_tools
          EXPORT badegg_harness-targets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
  install(EXPORT badegg_harness-targets NAMESPACE badegg:: DESTINATION "${package_dir}")
  install(DIRECTORY tools/bindings/laws DESTINATION "${package_dir}")
  set_property(TARGET badegg_harness badegg_tools APPEND PROPERTY INSTALL_RPATH "${origin}/badegg")
endif()

if(NOT BADEGG_TOOLS)
  return()
endif()

install(TARGETS badegg_cli)
if(BADEGG_HARNESS)
  install(TARGETS badegg_cli badegg_tools RUNTIME DESTINATION bin COMPONENT wheel EXCLUDE_FROM_ALL
          LIBRARY DESTINATION lib COMPONENT wheel EXCLUDE_FROM_ALL NAMELINK_SKIP)
endif()
install(DIRECTORY tools/web DESTINATION "${CMAKE_INSTALL_DATADIR}/badegg" PATTERN dev EXCLUDE PATTERN repair EXCLUDE)
install(DIRECTORY tools/conform/examples DESTINATION "${CMAKE_INSTALL_DATADIR}/badegg")
install(DIRECTORY docs TYPE DOC OPTIONAL)

# A manual page for the program, and one for each command, from their --help.
if(NOT CMAKE_CROSSCOMPILING)
  set(manual "${PROJECT_BINARY_DIR}/manual")
  get_target_property(commands badegg_cli COMMANDS)
  install(CODE "set(manual [[${manual}]])\nset(commands ${commands})\nset(folder [[$<TARGET_FILE_DIR:badegg_cli>]])")
  install(CODE [[
    find_program(HELP2MAN help2man)
    file(MAKE_DIRECTORY "${manual}")
    foreach(command "" ${commands})
      string(STRIP "badegg ${command}" words)
      string(REPLACE " " "-" page "${words}")
      if(HELP2MAN)
        execute_process(COMMAND "${HELP2MAN}" --no-info --locale=C.UTF-8 "--name=exact Pokémon data"
                        "--help-option=${command} --help" "--output=${manual}/${page}.1" ./badegg
                        WORKING_DIRECTORY "${folder}" COMMAND_ERROR_IS_FATAL ANY)
      endif()
    endforeach()]])
  install(DIRECTORY "${manual}/" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

# The .tar.gz brings the libraries that the .deb depends on, in a folder of their own. See Bundle.cmake.
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_property(TARGET badegg_cli APPEND PROPERTY INSTALL_RPATH "${origin}/${bin_to_lib}/badegg")
set_property(TARGET badegg APPEND PROPERTY INSTALL_RPATH "${origin}/badegg")
set(CPACK_PRE_BUILD_SCRIPTS "${PROJECT_SOURCE_DIR}/cmake/Bundle.cmake")
set(CPACK_BADEGG_COMMAND "${CMAKE_INSTALL_BINDIR}/badegg")
set(CPACK_BADEGG_BUNDLE "${CMAKE_INSTALL_LIBDIR}/badegg")

string(TOLOWER "badegg-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" CPACK_PACKAGE_FILE_NAME)
set(CPACK_GENERATOR DEB TGZ)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "The badegg authors")
set(CPACK_PACKAGE_DESCRIPTION "The badegg command, its C library and header, test vectors, and the hex builder page.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libhwy-dev)
include(CPack)
