#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codec/base/bytes.h"

/// The calls that differ between POSIX and Windows. Paths and words are UTF-8 on both.
namespace badegg {

/// Makes the standard streams safe for any bytes, and returns the words after the program's name.
std::vector<std::string> start_program(int argc, char** argv);

bool is_terminal(int descriptor);

/// A descriptor, or -1 and `errno`.
int open_to_read(const std::string& path);

/// What all the names of a file or a folder share. "-" is standard input.
using FileId = std::pair<uint64_t, uint64_t>;
std::optional<FileId> id_of_file(const std::string& path);

/// Gives `path` all of `bytes`, or leaves it as it was and returns the cause.
std::string write_whole(const std::string& path, ByteView bytes, bool may_replace, bool waits_for_the_disk);

/// A new one, under the folder for temporary files.
std::string make_scratch_folder();

/// Makes `path` plus the user's ID a folder that is this user's alone. Also says whether it is.
std::pair<std::string, bool> make_private_folder(const std::string& path);

}  // namespace badegg
