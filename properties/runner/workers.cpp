#include "properties/runner/workers.h"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <iostream>
#include <map>
#include <system_error>
#include <thread>

#include "tools/text/hex.h"

namespace badegg {
namespace {

constexpr int kFailed = 10;  // Sanitizers exit with 1.

struct Worker {
  size_t job;
  FILE* output;
};

size_t cores() {
  const char* asked = std::getenv("BADEGG_JOBS");
  return std::max<size_t>(1, parse_number(asked != nullptr ? asked : "").value_or(std::thread::hardware_concurrency()));
}

pid_t start(const Job& job, FILE* output) {
  const pid_t child = output != nullptr ? fork() : -1;
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (child != 0) return child;
  dup2(fileno(output), STDOUT_FILENO);
  std::exit(job.run() ? 0 : kFailed);
}

std::string text_of(FILE* file) {
  std::string text(lseek(fileno(file), 0, SEEK_END), '\0');
  text.resize(std::max<ssize_t>(0, pread(fileno(file), text.data(), text.size(), 0)));
  std::fclose(file);
  return text;
}

}  // namespace

size_t run_on_all_cores(const std::vector<Job>& jobs, bool stops_at_a_failure) {
  std::map<pid_t, Worker> running;
  std::map<size_t, std::string> finished;
  size_t started = 0, printed = 0, crashed = 0;
  while (started < jobs.size() || !running.empty()) {
    for (; started < jobs.size() && running.size() < cores(); ++started) {
      FILE* output = std::tmpfile();
      running[start(jobs[started], output)] = {started, output};
    }
    int status = 0;
    const auto worker = running.extract(wait(&status));
    if (!worker) continue;
    std::string& text = finished[worker.mapped().job] = text_of(worker.mapped().output);
    if (status != 0 && (!WIFEXITED(status) || WEXITSTATUS(status) != kFailed)) {
      text += "FAILED " + jobs[worker.mapped().job].name + ": it crashed\n";
      ++crashed;
    }
    for (; finished.contains(printed); ++printed) std::cout << finished.extract(printed).mapped() << std::flush;
    if (status != 0 && stops_at_a_failure) break;
  }
  for (const auto& [child, worker] : running) kill(child, SIGKILL);
  for (const auto& [job, text] : finished) std::cout << text;
  return crashed;
}

}  // namespace badegg
