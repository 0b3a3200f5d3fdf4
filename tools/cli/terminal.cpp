#include "tools/cli/terminal.h"

#include <fmt/color.h>
#include <unistd.h>

#include <array>

#include "tools/io/unicode.h"

namespace badegg {

std::string tinted(Tone tone, std::string_view text) {
  static const bool colour = [] {
    const auto variable = [](const char* name) {
      return std::string(std::getenv(name) != nullptr ? std::getenv(name) : "");
    };
    return isatty(STDOUT_FILENO) != 0 && variable("NO_COLOR").empty() && variable("TERM") != "dumb";
  }();
  static const std::array<fmt::text_style, 5> styles = {fmt::emphasis::bold, fmt::emphasis::faint,
                                                        fg(fmt::terminal_color::green), fg(fmt::terminal_color::yellow),
                                                        fg(fmt::terminal_color::red)};
  return colour ? fmt::format(styles[static_cast<size_t>(tone)], "{}", text) : std::string(text);
}

void print(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stdout); }

void print_line(std::string_view text) {
  print(text);
  print("\n");
}

void print_error(std::string_view text) {
  std::fflush(stdout);
  fmt::print(stderr, "badegg: {}\n", printable(text));
}

void show_progress(std::string_view text) {
  static const bool on_terminal = isatty(STDERR_FILENO) != 0;
  if (!on_terminal) return;
  std::fflush(stdout);
  fmt::print(stderr, "\r\x1b[K{}", text);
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

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (!part.empty()) text.append(text.empty() ? "" : separator).append(part);
  }
  return text;
}

std::string grouped(uint64_t number) {
  return number < 1000 ? std::to_string(number) : fmt::format("{},{:03}", grouped(number / 1000), number % 1000);
}

}  // namespace badegg
