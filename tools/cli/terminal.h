#pragma once

#include <string>
#include <vector>

namespace badegg {

enum class Tone : uint8_t { strong, faint, good, odd, bad };

/// `text` in colour if standard output is a terminal and NO_COLOR is not set.
std::string tinted(Tone tone, std::string_view text);

void print(std::string_view text);
void print_line(std::string_view text = "");

/// To standard error, made printable.
void print_error(std::string_view text);

/// Rewrites one line of standard error, if that is a terminal. Empty text clears it.
void show_progress(std::string_view text);

/// Columns as wide as their widest cell. The last is not padded, so it alone may be tinted.
void print_table(const std::vector<std::vector<std::string>>& rows, std::string_view indent = "  ");

/// The parts that are not empty, with `separator` between them.
std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");

/// 1234567 as "1,234,567".
std::string grouped(uint64_t number);

}  // namespace badegg
