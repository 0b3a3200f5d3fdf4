#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "tools/os/descriptor.h"
#include "tools/os/platform.h"
#include "tools/text/refusal.h"

namespace badegg {
namespace {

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

/// A hard link fails if the name was taken meanwhile. Where there are none, as on an SD card, renaming has to do.
bool publish(const std::string& temporary, const std::string& path, bool replace) {
  if (!replace && link(temporary.c_str(), path.c_str()) == 0) return true;
  return (replace || errno != EEXIST) && rename(temporary.c_str(), path.c_str()) == 0;
}

}  // namespace

std::vector<std::string> start_program(int argc, char** argv) {
  // A closed one gets something that fails, or the next file opened would get its output.
  for (const int fd : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(fd, F_GETFD) < 0) open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
  static std::array<char, 1 << 16> buffer;
  if (!is_terminal(STDOUT_FILENO)) std::setvbuf(stdout, buffer.data(), _IOFBF, buffer.size());
  return {argv + std::min(argc, 1), argv + argc};
}

bool is_terminal(int descriptor) { return isatty(descriptor) != 0; }

int open_to_read(const std::string& path) { return open(path.c_str(), O_RDONLY | O_CLOEXEC); }

std::optional<FileId> id_of_file(const std::string& path) {
  struct stat file{};
  if ((path == "-" ? fstat(STDIN_FILENO, &file) : stat(path.c_str(), &file)) != 0) return std::nullopt;
  return FileId(file.st_dev, file.st_ino);
}

std::string write_whole(const std::string& path, ByteView bytes, bool may_replace, bool waits_for_the_disk) {
  struct stat old{};
  const bool replaces = stat(path.c_str(), &old) == 0;
  const std::filesystem::path target = replaces ? std::filesystem::canonical(path) : std::filesystem::path(path);
  const mode_t mask = umask(0);
  umask(mask);

  const Uninterrupted uninterrupted;
  std::string temporary = target.parent_path() / ".badegg-XXXXXX";
  const Descriptor file(mkstemp(temporary.data()));
  if (file.fd < 0) return last_error();
  fchmod(file.fd, replaces ? old.st_mode & 0777 : 0666 & ~mask);
  const bool written = write_all(file.fd, bytes) && (!waits_for_the_disk || fsync(file.fd) == 0) &&
                       publish(temporary, target, may_replace);
  std::string error = written ? "" : last_error();
  unlink(temporary.c_str());
  return error;
}

std::string make_scratch_folder() {
  std::string name = std::filesystem::absolute(std::filesystem::temp_directory_path() / "badegg-XXXXXX");
  if (mkdtemp(name.data()) == nullptr) throw Refusal("cannot make " + name + ": " + last_error());
  return name;
}

std::pair<std::string, bool> make_private_folder(const std::string& path) {
  const std::string folder = path + std::to_string(getuid());
  struct stat status{};
  mkdir(folder.c_str(), 0700);
  return {folder, lstat(folder.c_str(), &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == getuid()};
}

}  // namespace badegg
