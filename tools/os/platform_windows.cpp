// Also what stands in for process.cpp here: conform needs POSIX.

#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include "tools/os/descriptor.h"
#include "tools/os/path.h"
#include "tools/os/platform.h"
#include "tools/os/process.h"
#include "tools/text/refusal.h"

extern "C" int __wgetmainargs(int* argc, wchar_t*** argv, wchar_t*** environment, int expands_wildcards, int* mode);

namespace badegg {
namespace {

namespace fs = std::filesystem;

HANDLE handle_of(int descriptor) { return reinterpret_cast<HANDLE>(_get_osfhandle(descriptor)); }

/// The console outlives the program.
struct Utf8Console {
  Utf8Console() { SetConsoleOutputCP(CP_UTF8); }
  ~Utf8Console() {
    std::fflush(nullptr);
    SetConsoleOutputCP(before);
  }
  UINT before = GetConsoleOutputCP();
};

[[noreturn]] void ask_for_wsl() { throw Refusal("conform does not run on Windows itself; run it under WSL"); }

}  // namespace

std::vector<std::string> start_program(int argc, char** /*argv*/) {
  static const Utf8Console console;
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) _setmode(descriptor, _O_BINARY);
  wchar_t **wide = nullptr, **environment = nullptr;
  int mode = 0;
  __wgetmainargs(&argc, &wide, &environment, 1, &mode);  // No shell has expanded *.sav.
  std::vector<std::string> words;
  for (int i = 1; i < argc; ++i) words.push_back(fs::path(wide[i]).string());
  return words;
}

/// Only a console that takes escape sequences counts.
bool is_terminal(int descriptor) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(descriptor), &mode) != 0 &&
         (descriptor == STDIN_FILENO ||
          SetConsoleMode(handle_of(descriptor), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0);
}

int open_to_read(const std::string& path) { return _wopen(native_path(path).c_str(), _O_RDONLY | _O_BINARY); }

std::optional<FileId> id_of_file(const std::string& path) {
  const HANDLE handle = path == "-" ? handle_of(STDIN_FILENO)
                                    : CreateFileW(native_path(path).c_str(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE,
                                                  nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
  BY_HANDLE_FILE_INFORMATION file{};
  const bool is_known = GetFileInformationByHandle(handle, &file) != 0;
  if (path != "-" && handle != INVALID_HANDLE_VALUE) CloseHandle(handle);
  if (!is_known) return std::nullopt;
  return FileId(file.dwVolumeSerialNumber, uint64_t{file.nFileIndexHigh} << 32 | file.nFileIndexLow);
}

std::string write_whole(const std::string& path, ByteView bytes, bool may_replace, bool waits_for_the_disk) {
  const fs::path target = native_path(path);
  const fs::path temporary = target.parent_path() / (".badegg-" + std::to_string(GetCurrentProcessId()));
  std::string error;
  {
    const Descriptor file(_wopen(temporary.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, 0666));
    if (file.fd < 0) return last_error();
    if (!write_all(file.fd, bytes) || (waits_for_the_disk && _commit(file.fd) != 0)) error = last_error();
  }
  const DWORD how = (waits_for_the_disk ? MOVEFILE_WRITE_THROUGH : 0) | (may_replace ? MOVEFILE_REPLACE_EXISTING : 0);
  if (error.empty() && MoveFileExW(temporary.c_str(), target.c_str(), how) == 0)
    error = std::system_category().message(static_cast<int>(GetLastError()));
  DeleteFileW(temporary.c_str());
  return error;
}

std::string make_scratch_folder() { ask_for_wsl(); }
std::pair<std::string, bool> make_private_folder(const std::string& /*path*/) { ask_for_wsl(); }

Process::Process(std::vector<std::string> /*command*/) { ask_for_wsl(); }
void Process::send(std::string_view /*text*/) { ask_for_wsl(); }
Reply Process::receive(Duration /*patience*/, size_t /*longest_line*/) { ask_for_wsl(); }
std::optional<std::string> Process::surplus(Duration /*wait*/) { ask_for_wsl(); }
bool Process::has_read() const { ask_for_wsl(); }
std::string Process::take_errors() { ask_for_wsl(); }
void Process::finish() { ask_for_wsl(); }
void Process::stop() { ask_for_wsl(); }

}  // namespace badegg
