#include "tools/os/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "tools/text/input_limits.h"
#include "tools/text/unicode.h"

namespace badegg::inline os {
namespace {

namespace fs = std::filesystem;

std::string last_error() { return std::generic_category().message(errno); }

struct Descriptor {
  explicit Descriptor(int opened) : fd(opened) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (fd >= 0) close(fd);
  }
  int fd;
};

/// Holds back Ctrl-C and its like, so that no temporary file is left behind.
struct Uninterrupted {
  Uninterrupted() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    std::signal(SIGXFSZ, SIG_IGN);
  }
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted() { pthread_sigmask(SIG_SETMASK, &before, nullptr); }
  sigset_t before{};
};

bool write_all(int fd, ByteView bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(fd, bytes.data(), bytes.size());
    if (written < 0) return false;
    bytes = bytes.subspan(written);
  }
  return true;
}

/// Also for two names of a file that is yet to be made.
bool is_same_file(const fs::path& a, const fs::path& b) {
  std::error_code ignored;
  const auto resolved = [&](const fs::path& path) {
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  };
  return fs::equivalent(a, b, ignored) || (!resolved(a).empty() && resolved(a) == resolved(b));
}

/// A hard link fails if the name was taken meanwhile. Where there are none, as on an SD card, renaming has to do.
bool publish(const std::string& temporary, const std::string& path, bool replace) {
  if (!replace && link(temporary.c_str(), path.c_str()) == 0) return true;
  return (replace || errno != EEXIST) && rename(temporary.c_str(), path.c_str()) == 0;
}

}  // namespace

Bytes read_file(const std::string& path) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (file.fd < 0 || fstat(file.fd, &status) != 0) throw Unreadable("cannot read it: " + last_error());
  if (S_ISDIR(status.st_mode)) throw Refusal("this is a folder; only check takes those");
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

std::string read_text_file(const std::string& path) {
  const Bytes file = read_file(path);
  if (is_shift_jis(file)) throw Refusal("this text is in Shift-JIS; save it as UTF-8");
  std::optional<std::string> text = decode_text(file);
  if (!text) throw Refusal("this is a binary file, not text");
  return std::move(*text);
}

void refuse_to_harm(const Output& output, const std::vector<std::string>& inputs) {
  std::error_code ignored;
  for (const std::string& input : inputs) {
    if (is_same_file(input == "-" ? "/dev/stdin" : input, output.path)) {
      throw Refusal(output.path + " is also an input, and inputs are never changed; write to another file");
    }
  }
  if (!fs::exists(fs::symlink_status(output.path, ignored))) return;
  if (!fs::is_regular_file(output.path, ignored)) throw Refusal(output.path + " is not a regular file");
  if (!output.force) throw Refusal(output.path + " exists; add --force to replace it");
}

void make_folder(const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw Refusal("cannot make the folder " + in_quotes(path) + ": " + error.message());
}

std::string make_scratch_folder() {
  std::string name = fs::absolute(fs::temp_directory_path() / "badegg-XXXXXX");
  if (mkdtemp(name.data()) == nullptr) throw Refusal("cannot make " + name + ": " + last_error());
  return name;
}

std::pair<std::string, bool> make_private_folder(const std::string& path) {
  const std::string folder = path + std::to_string(getuid());
  struct stat status{};
  mkdir(folder.c_str(), 0700);
  return {folder, lstat(folder.c_str(), &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == getuid()};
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
  struct stat old{};
  const bool replaces = stat(output.path.c_str(), &old) == 0;
  const fs::path target = replaces ? fs::canonical(output.path) : fs::path(output.path);
  const mode_t mask = umask(0);
  umask(mask);

  const Uninterrupted uninterrupted;
  std::string temporary = target.parent_path() / ".badegg-XXXXXX";
  const Descriptor file(mkstemp(temporary.data()));
  if (file.fd < 0) throw Refusal("cannot write " + output.path + ": " + last_error());
  fchmod(file.fd, replaces ? old.st_mode & 0777 : 0666 & ~mask);
  const bool written = write_all(file.fd, bytes) && fsync(file.fd) == 0 && publish(temporary, target, output.force);
  const std::string error = last_error();
  unlink(temporary.c_str());
  if (!written) throw Refusal("cannot write " + output.path + ": " + error);
}

}  // namespace badegg::inline os
