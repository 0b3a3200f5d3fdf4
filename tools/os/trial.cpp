#include "tools/os/trial.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>

#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#define BADEGG_SELF **_NSGetArgv()
#else
#define BADEGG_SELF "/proc/self/exe"
#endif

namespace badegg {

bool dies_of(const std::function<void()>& action) {
  const pid_t pid = fork();
  if (pid == 0) {
    for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) dup2(open("/dev/null", O_WRONLY), descriptor);
    alarm(2);
    action();
    _exit(0);
  }
  int status = 0;
  return pid > 0 && waitpid(pid, &status, 0) == pid && status != 0;
}

void run_self(const char* argument, std::vector<std::string> variables) {
  for (char** inherited = environ; *inherited != nullptr; ++inherited) variables.emplace_back(*inherited);
  std::vector<char*> environment;
  environment.reserve(variables.size() + 1);
  for (std::string& variable : variables) environment.push_back(variable.data());
  environment.push_back(nullptr);
  std::string program = BADEGG_SELF, word = argument;
  const std::array<char*, 3> words = {program.data(), word.data(), nullptr};
  pid_t pid = 0;
  if (posix_spawn(&pid, program.c_str(), nullptr, nullptr, words.data(), environment.data()) == 0)
    waitpid(pid, nullptr, 0);
}

}  // namespace badegg
