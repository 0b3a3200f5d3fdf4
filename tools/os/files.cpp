#include "tools/os/files.h"

#include <sys/stat.h>

#include <array>
#include <memory>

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

int opened(const std::string& path) {
  if (std::error_code ignored; path != "-" && fs::is_directory(native_path(path), ignored))
    throw Refusal("this is a folder; only check takes those");
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open_to_read(path);
  if (descriptor < 0) throw Unreadable("cannot read it: " + last_error());
  return descriptor;
}

size_t read_into(ByteSpan room, const Descriptor& file) {
  const ssize_t got = read(file.fd, room.data(), room.size());
  if (got < 0) throw Unreadable("cannot read it: " + last_error());
  return got;
}

class TextPieces {
 public:
  explicit TextPieces(const std::string& path) : file_(opened(path)) {}

  std::string next() {
    constexpr size_t kPiece = 1 << 16;
    size_t cut = 0;
    for (size_t got = 1; cut == 0 && got != 0;) {
      const size_t held = bytes_.size();
      require_within_limit(held);
      bytes_.resize(held + kPiece);
      bytes_.resize(held + (got = read_into(ByteSpan(bytes_).subspan(held), file_)));
      cut = got == 0 ? held : bytes_.size() < kPiece ? 0 : last_cut_after(held);
    }
    std::string text = as_utf8(ByteView(bytes_).first(cut));
    require_text(text, line_);
    line_ += lines_in(text);
    bytes_.erase(bytes_.begin() + (is_utf16(bytes_) ? 2 : 0), bytes_.begin() + static_cast<ptrdiff_t>(cut));
    return text;
  }

 private:
  /// Between two printable ASCII characters, a cut splits no character, mark or line break. 0 if there is none.
  size_t last_cut_after(size_t start) const {
    const size_t unit = is_utf16(bytes_) ? 2 : 1;
    const auto is_printable = [&](size_t at) {
      const size_t high = bytes_[0] == 0xFE ? 0 : 1;
      const unsigned code = unit == 1 ? bytes_[at] : bytes_[at + high] << 8 | bytes_[at + 1 - high];
      return code >= ' ' && code <= '~';
    };
    for (size_t end = bytes_.size() / unit * unit; end > std::max(start, unit); end -= unit) {
      if (is_printable(end - unit) && is_printable(end - 2 * unit)) return end - unit;
    }
    return 0;
  }

  Descriptor file_;
  Bytes bytes_;  ///< Read, and not yet handed on. UTF-16 keeps its BOM here.
  size_t line_ = 1;
};

}  // namespace

Bytes read_file(const std::string& path) {
  const Descriptor file(opened(path));
  struct stat status{};
  if (fstat(file.fd, &status) != 0) throw Unreadable("cannot read it: " + last_error());
  require_within_limit(status.st_size);

  Bytes bytes(std::max<size_t>(status.st_size + 1, 4096));
  for (size_t size = 0;;) {
    if (size == bytes.size()) bytes.resize(std::min(2 * size, kMaxInputBytes + 1));
    const size_t got = read_into(ByteSpan(bytes).subspan(size), file);
    size += got;
    require_within_limit(size);
    if (got == 0) {
      bytes.resize(size);
      return bytes;
    }
  }
}

std::string read_text_file(const std::string& path) { return decode_text(read_file(path)); }

std::function<std::string()> read_text_in_pieces(const std::string& path) {
  return [pieces = std::make_shared<TextPieces>(path)] { return pieces->next(); };
}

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
  const std::string error = write_whole(output.path, bytes, output.force, output.waits_for_the_disk);
  if (!error.empty()) throw Refusal("cannot write " + output.path + ": " + error);
}

}  // namespace badegg
