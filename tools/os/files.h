#pragma once

#include <functional>
#include <string>

#include "codec/base/bytes.h"
#include "tools/text/refusal.h"

namespace badegg {

/// A file, or standard input for "-". Refuses one past the input limit before reading it.
Bytes read_file(const std::string& path);

/// The same as UTF-8. Refuses a binary file.
std::string read_text_file(const std::string& path);

/// The same for a file of any length. Each call gives some more of it, and nothing at the end.
std::function<std::string()> read_text_in_pieces(const std::string& path);

struct Output {
  std::string path;
  bool force = false;
  bool waits_for_the_disk = true;  ///< That takes milliseconds, which add up over many small files.
};

/// Refuses to replace a file without `force`, and one of `inputs` even with it.
void refuse_to_harm(const Output& output, const std::vector<std::string>& inputs = {});

/// With its parents, unless it is there.
void make_folder(const std::string& path);

/// What has arrived on standard input, waiting if nothing has. Empty at the end.
std::string read_some_input();

/// Writes the whole file or nothing, and does no harm as above. "-" is standard output.
void write_file(const Output& output, ByteView bytes, const std::vector<std::string>& inputs = {});

}  // namespace badegg
