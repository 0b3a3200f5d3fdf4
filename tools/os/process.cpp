#include "tools/os/process.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <thread>
#include <utility>

#include "tools/text/hex.h"
#include "tools/text/refusal.h"

namespace badegg {
namespace {

using namespace std::chrono_literals;

constexpr size_t kErrorTail = 2000;

volatile std::sig_atomic_t caught_signal = 0;

void catch_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, [](int number) { caught_signal = number; }) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
}

/// Without /proc there are none to be found, and only the adapter's process group is ended.
std::vector<pid_t> children() {
  std::vector<pid_t> found;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", error)) {
    const std::optional<uint64_t> pid = parse_number(entry.path().filename().string());
    siginfo_t info{};
    if (pid && waitid(P_PID, *pid, &info, WEXITED | WNOHANG | WNOWAIT) == 0) found.push_back(static_cast<pid_t>(*pid));
  }
  return found;
}

void close_if_open(int& descriptor) {
  if (descriptor >= 0) close(std::exchange(descriptor, -1));
}

std::array<int, 2> new_pipe() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw Refusal(std::string("cannot make a pipe: ") + std::strerror(errno));
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return ends;
}

/// Closes the descriptor at the end of its data.
void read_some(int& descriptor, std::string& text) {
  static std::array<char, 1 << 16> buffer;
  const ssize_t count = read(descriptor, buffer.data(), buffer.size());
  if (count > 0) text.append(buffer.data(), count);
  if (count == 0) close_if_open(descriptor);
}

}  // namespace

Process::Process(std::vector<std::string> command) : command_(std::move(command)), inherited_(children()) {
  catch_signals();
#ifdef __linux__
  prctl(PR_SET_CHILD_SUBREAPER, 1);  // What the adapter orphans becomes our child, even in a session of its own.
#endif
}

void Process::finish() {
  close_if_open(input_);
  if (is_running() && caught_signal == 0) how_it_ended(200ms);
  stop();
}

void Process::start() {
  std::vector<char*> words;
  words.reserve(command_.size() + 1);
  for (std::string& word : command_) words.push_back(word.data());
  words.push_back(nullptr);
  const std::array<int, 2> in = new_pipe(), out = new_pipe(), err = new_pipe(), failure = new_pipe();
  const pid_t pid = fork();
  int cause = errno;
  if (pid == 0) {
    setsid();
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    std::signal(SIGPIPE, SIG_DFL);
    dup2(in[0], STDIN_FILENO);
    dup2(out[1], STDOUT_FILENO);
    dup2(err[1], STDERR_FILENO);
    execvp(words[0], words.data());
    cause = errno;
    _exit(write(failure[1], &cause, sizeof cause) < 0 ? 126 : 127);
  }
  for (const int theirs : {in[0], out[1], err[1], failure[1]}) close(theirs);
  const bool failed = pid < 0 || read(failure[0], &cause, sizeof cause) > 0;
  close(failure[0]);
  pid_ = std::max(pid, 0);
  input_ = in[1];
  output_ = out[0];
  errors_ = err[0];
  if (failed) throw Refusal("cannot run " + command_[0] + ": " + std::strerror(cause));
  for (const int ours : {input_, output_, errors_}) fcntl(ours, F_SETFL, O_NONBLOCK);
#ifdef __linux__
  fcntl(output_, F_SETPIPE_SZ, 1 << 20);
#endif
}

void Process::send(std::string_view text) {
  if (!is_running()) start();
  unsent_ += text;
}

void Process::pump(Duration wait) {
  std::array<pollfd, 3> waits = {
      {{unsent_.empty() ? -1 : input_, POLLOUT, 0}, {output_, POLLIN, 0}, {errors_, POLLIN, 0}}};
  const auto milliseconds = std::chrono::ceil<std::chrono::milliseconds>(std::clamp<Duration>(wait, 0ms, 100ms));
  poll(waits.data(), waits.size(), static_cast<int>(milliseconds.count()));
  if (caught_signal != 0) throw Interrupted{caught_signal};
  if (waits[0].revents != 0) {
    const ssize_t count = write(input_, unsent_.data(), unsent_.size());
    sent_ += std::max<ssize_t>(count, 0);
    unsent_.erase(0, count >= 0 ? count : errno == EAGAIN ? 0 : unsent_.size());
  }
  if (waits[1].revents != 0) {
    received_.erase(0, std::exchange(consumed_, 0));
    read_some(output_, received_);
  }
  if (waits[2].revents != 0) read_some(errors_, error_text_);
  if (error_text_.size() > kErrorTail) error_text_.erase(0, error_text_.size() - kErrorTail);
}

Reply Process::receive(Duration patience, size_t longest_line) {
  std::optional<Clock::time_point> deadline;
  for (size_t searched = 0;;) {
    const std::string_view waiting = std::string_view(received_).substr(consumed_);
    if (const size_t end = waiting.find('\n', searched); end != std::string_view::npos) {
      consumed_ += end + 1;
      return {waiting.substr(0, end)};
    }
    searched = waiting.size();
    if (searched > longest_line) {
      return {"", Trouble::flood, "a line of more than " + std::to_string(longest_line >> 20) + " MiB"};
    }
    if (output_ < 0) return {"", Trouble::crash, how_it_ended(200ms).value_or("it closed its output")};
    const Clock::time_point now = Clock::now();
    if (!deadline) deadline = now + patience;
    if (now > *deadline) {
      // A child of its own may hold its output open after it has died.
      if (const std::optional<std::string> end = how_it_ended(0ms)) return {"", Trouble::crash, *end};
      return {"", Trouble::hang, searched == 0 ? "no answer" : "no end of line"};
    }
    pump(*deadline - now);
  }
}

std::optional<std::string> Process::surplus(Duration wait) {
  if (consumed_ == received_.size()) pump(wait);
  if (consumed_ == received_.size()) return std::nullopt;
  return received_.substr(consumed_, std::min<size_t>(received_.find('\n', consumed_) - consumed_, 200));
}

bool Process::has_read() const {
  int unread = 0;
  return ioctl(input_, FIONREAD, &unread) != 0 || static_cast<size_t>(unread) < sent_;
}

std::string Process::take_errors() {
  for (int reads = 0; reads < 2 && errors_ >= 0; ++reads) read_some(errors_, error_text_);
  if (error_text_.size() > kErrorTail) error_text_.erase(0, error_text_.size() - kErrorTail);
  return std::exchange(error_text_, "");
}

std::optional<std::string> Process::how_it_ended(Duration wait) const {
  for (const Clock::time_point deadline = Clock::now() + wait;; std::this_thread::sleep_for(500us)) {
    siginfo_t info{};
    if (waitid(P_PID, pid_, &info, WEXITED | WNOHANG | WNOWAIT) == 0 && info.si_pid != 0) {
      return info.si_code == CLD_EXITED ? "exit status " + std::to_string(info.si_status) : strsignal(info.si_status);
    }
    if (Clock::now() >= deadline) return std::nullopt;
  }
}

void Process::stop() {
  if (is_running()) {
    kill(-pid_, SIGKILL);
    // Each death hands us that process's children.
    for (std::vector<pid_t> doomed = {pid_}; !doomed.empty();) {
      for (const pid_t pid : doomed) {
        if (kill(pid, SIGKILL) == 0) {
          waitpid(pid, nullptr, 0);
        } else {
          inherited_.push_back(pid);  // It runs as another user.
        }
      }
      doomed = children();
      std::erase_if(doomed, [&](pid_t pid) { return std::ranges::count(inherited_, pid) != 0; });
    }
  }
  for (int* descriptor : {&input_, &output_, &errors_}) close_if_open(*descriptor);
  for (std::string* text : {&unsent_, &received_, &error_text_}) text->clear();
  pid_ = 0;
  sent_ = consumed_ = 0;
}

}  // namespace badegg
