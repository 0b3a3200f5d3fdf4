#include "tools/os/terminal.h"

#include <fmt/color.h>
#include <unistd.h>

#include <array>
#include <mutex>
#include <utility>

#include "tools/os/platform.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

struct Screen {
  std::mutex mutex;
  FILE* report = stdout;
  bool is_mid_line = false;
  bool shows_progress = false;
} screen;

void write_to(FILE* stream, std::string_view text) { std::fwrite(text.data(), 1, text.size(), stream); }

void clear_progress() {
  if (std::exchange(screen.shows_progress, false)) write_to(stderr, "\r\x1b[K");
}

bool report_is_on_terminal() {
  static const bool on_terminal = is_terminal(fileno(screen.report));
  return on_terminal;
}

}  // namespace

void reserve_standard_output() { screen.report = stderr; }

std::string coloured(Tone tone, std::string_view text) {
  static const bool colour = [] {
    const auto variable = [](const char* name) {
      return std::string(std::getenv(name) != nullptr ? std::getenv(name) : "");
    };
    return report_is_on_terminal() && variable("NO_COLOR").empty() && variable("TERM") != "dumb";
  }();
  static const std::array<fmt::text_style, 5> styles = {fmt::emphasis::bold, fmt::emphasis::faint,
                                                        fg(fmt::terminal_color::green), fg(fmt::terminal_color::yellow),
                                                        fg(fmt::terminal_color::red)};
  return colour ? fmt::format(styles[static_cast<size_t>(tone)], "{}", text) : std::string(text);
}

void print(std::string_view text) {
  const std::scoped_lock lock(screen.mutex);
  if (report_is_on_terminal()) clear_progress();
  write_to(screen.report, text);
  if (!text.empty()) screen.is_mid_line = text.back() != '\n';
}

void print_line(std::string_view text) {
  print(text);
  print("\n");
}

void finish_line() {
  if (screen.is_mid_line) print_line();
}

bool errors_go_to_a_terminal() { return is_terminal(STDERR_FILENO); }

void print_error(std::string_view text) {
  const std::scoped_lock lock(screen.mutex);
  clear_progress();
  std::fflush(stdout);
  write_to(stderr, "badegg: " + printable(text) + "\n");
}

void show_progress(std::string_view text) {
  static const bool on_terminal = errors_go_to_a_terminal();
  const std::scoped_lock lock(screen.mutex);
  if (text.empty()) clear_progress();
  if (text.empty() || !on_terminal || (screen.is_mid_line && report_is_on_terminal())) return;
  // Wrapping is off meanwhile, since a second row could not be rewritten.
  write_to(stderr, fmt::format("\r\x1b[K\x1b[?7l{}\x1b[?7h", text));
  screen.shows_progress = true;
}

void print_table(const std::vector<std::vector<std::string>>& rows, std::string_view indent) {
  std::vector<size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (size_t i = 0; i + 1 < row.size(); ++i) widths[i] = std::max(widths[i], columns_of(row[i]));
  }
  for (const auto& row : rows) {
    std::string line(indent);
    for (size_t i = 0; i < row.size(); ++i) {
      line += row[i];
      if (i + 1 < row.size()) line.append(widths[i] + 2 - columns_of(row[i]), ' ');
    }
    print_line(line.substr(0, line.find_last_not_of(' ') + 1));
  }
}

std::string grouped(uint64_t number) {
  return number < 1000 ? std::to_string(number) : fmt::format("{},{:03}", grouped(number / 1000), number % 1000);
}

}  // namespace badegg
