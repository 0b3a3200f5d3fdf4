# For a cross build, for which Debian has no libraries. BADEGG_SOURCES names a folder with the unpacked source packages
# highway, libmd, utf8proc and zlib. The other libraries are only headers, and are taken from the host.
enable_language(C)

add_library(badegg_hwy STATIC "${BADEGG_SOURCES}/highway/hwy/targets.cc")
target_include_directories(badegg_hwy SYSTEM PUBLIC "${BADEGG_SOURCES}/highway")
if(MINGW)  # Its g++ does not align the stack for vectors wider than 16 bytes.
  add_compile_options(-Wa,-muse-unaligned-vector-move)
endif()
add_library(hwy::hwy ALIAS badegg_hwy)

set(zlib adler32.c compress.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c zutil.c)
list(TRANSFORM zlib PREPEND "${BADEGG_SOURCES}/zlib/")
add_library(badegg_zlib STATIC ${zlib})
target_include_directories(badegg_zlib SYSTEM PUBLIC "${BADEGG_SOURCES}/zlib")
add_library(ZLIB::ZLIB ALIAS badegg_zlib)

set(md sha1.c sha1hl.c sha2.c sha256hl.c)
list(TRANSFORM md PREPEND "${BADEGG_SOURCES}/libmd/src/")
add_library(badegg_md STATIC ${md})
file(CONFIGURE OUTPUT md/config.h CONTENT "#define HAVE_UNISTD_H 1\n#define LIBMD_LOCAL_LINK_H\n")
target_include_directories(badegg_md PRIVATE "${BADEGG_SOURCES}/libmd/include" "${PROJECT_BINARY_DIR}/md")
set(MD_LIBRARY badegg_md)
set(MD_HEADERS "${BADEGG_SOURCES}/libmd/include")

add_library(badegg_utf8proc STATIC "${BADEGG_SOURCES}/utf8proc/utf8proc.c")
target_compile_definitions(badegg_utf8proc PUBLIC UTF8PROC_STATIC)
set(UTF8PROC_LIBRARY badegg_utf8proc)
set(UTF8PROC_HEADERS "${BADEGG_SOURCES}/utf8proc")
set(UTFCPP_HEADERS /usr/include/utf8cpp)

# The host's whole folder of headers would shadow the target's C library.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/headers")
foreach(folder CLI fmt nlohmann)
  file(CREATE_LINK "/usr/include/${folder}" "${PROJECT_BINARY_DIR}/headers/${folder}" SYMBOLIC)
endforeach()
foreach(library CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
  add_library(${library} INTERFACE IMPORTED)
  target_include_directories(${library} INTERFACE "${PROJECT_BINARY_DIR}/headers")
endforeach()
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)

foreach(library badegg_hwy badegg_zlib badegg_md badegg_utf8proc)
  target_compile_options(${library} PRIVATE -w)
endforeach()
foreach(package cli11 fmt hwy nlohmann_json zlib)
  file(TOUCH "${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/${package}-config.cmake")
endforeach()

# What is compiled in must be passed on with its licence.
set(notices "${PROJECT_BINARY_DIR}/../NOTICES.txt")
file(WRITE "${notices}" "badegg.exe, repair.html and the npm package hold code of these libraries.\n")
foreach(notice "${BADEGG_SOURCES}/highway/LICENSE" "${BADEGG_SOURCES}/libmd/COPYING" "${BADEGG_SOURCES}/zlib/debian/copyright"
        "${BADEGG_SOURCES}/utf8proc/LICENSE.md" /usr/share/doc/libutfcpp-dev/copyright
        /usr/share/doc/libcli11-dev/copyright /usr/share/doc/libfmt-dev/copyright /usr/share/doc/nlohmann-json3-dev/copyright)
  if(EXISTS "${notice}")
    file(READ "${notice}" text)
    file(APPEND "${notices}" "\n----\n\n${text}")
  endif()
endforeach()
