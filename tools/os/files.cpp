#include "tools/os/files.h"

#include <sys/stat.h>

#include <array>

#include "tools/os/descriptor.h"
#include "tools/os/path.h"
#include "tools/os/platform.h"
#include "tools/text/input_limits.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

namespace fs = std::filesystem;

/// Also for two names of a file that is yet to be made.
bool is_same_file(const std::string& a, const std::string& b) {
  if (const std::optional<FileId> id = id_of_file(a)) return id == id_of_file(b);
  std::error_code ignored;
  const auto resolved = [&](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(native_path(path), ignored), ignored);
  };
  return !resolved(a).empty() && resolved(a) == resolved(b);
}

}  // namespace

Bytes read_file(const std::string& path) {
  if (std::error_code ignored; path != "-" && fs::is_directory(native_path(path), ignored))
    throw Refusal("this is a folder; only check takes those");
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open_to_read(path));
  struct stat status{};
  if (file.fd < 0 || fstat(file.fd, &status) != 0) throw Unreadable("cannot read it: " + last_error());
  require_within_limit(status.st_size);

  Bytes bytes(std::max<size_t>(status.st_size + 1, 4096));
  for (size_t size = 0;;) {
    if (size == bytes.size()) bytes.resize(std::min(2 * size, kMaxInputBytes + 1));
    const ssize_t got = read(file.fd, &bytes[size], bytes.size() - size);
    if (got < 0) throw Unreadable("cannot read it: " + last_error());
    size += got;
    require_within_limit(size);
    if (got == 0) {
      bytes.resize(size);
      return bytes;
    }
  }
}

std::string read_text_file(const std::string& path) { return decode_text(read_file(path)); }

void refuse_to_harm(const Output& output, const std::vector<std::string>& inputs) {
  std::error_code ignored;
  for (const std::string& input : inputs) {
    if (is_same_file(input, output.path)) {
      throw Refusal(output.path + " is also an input, and inputs are never changed; write to another file");
    }
  }
  if (!fs::exists(fs::symlink_status(native_path(output.path), ignored))) return;
  if (!fs::is_regular_file(native_path(output.path), ignored)) throw Refusal(output.path + " is not a regular file");
  if (!output.force) throw Refusal(output.path + " exists; add --force to replace it");
}

void make_folder(const std::string& path) {
  std::error_code error;
  fs::create_directories(native_path(path), error);
  if (error) throw Refusal("cannot make the folder " + in_quotes(path) + ": " + error.message());
}

std::string read_some_input() {
  std::array<char, 1 << 16> buffer;
  ssize_t count = 0;
  while ((count = read(STDIN_FILENO, buffer.data(), buffer.size())) < 0) {
    if (errno != EINTR) throw Refusal("cannot read standard input");
  }
  return {buffer.data(), static_cast<size_t>(count)};
}

void write_file(const Output& output, ByteView bytes, const std::vector<std::string>& inputs) {
  if (output.path == "-") {
    if (!write_all(STDOUT_FILENO, bytes)) throw Refusal("cannot write to standard output: " + last_error());
    return;
  }
  refuse_to_harm(output, inputs);
  const std::string error = write_whole(output.path, bytes, output.force);
  if (!error.empty()) throw Refusal("cannot write " + output.path + ": " + error);
}

}  // namespace badegg
