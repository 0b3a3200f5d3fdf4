#pragma once

#include <string>
#include <vector>

namespace badegg {

enum class Tone : uint8_t { strong, faint, good, odd, bad };

/// Leaves standard output to a file's bytes: from now on, what is printed goes to standard error.
void reserve_standard_output();

/// `text` in colour if it is printed to a terminal and NO_COLOR is not set.
std::string coloured(Tone tone, std::string_view text);

void print(std::string_view text);
void print_line(std::string_view text = "");

/// Ends the line that was being printed, if any.
void finish_line();

bool errors_go_to_a_terminal();

/// To standard error, made printable. Never fails, since there is nowhere left to say so.
void print_error(std::string_view text);

/// Rewrites one line of standard error, if that is a terminal. Empty text clears it, and so does printing. Any
/// thread may call it.
void show_progress(std::string_view text);

/// Columns as wide as their widest cell. The last is not padded, so it alone may be coloured.
void print_table(const std::vector<std::vector<std::string>>& rows, std::string_view indent = "  ");

/// 1234567 as "1,234,567".
std::string grouped(uint64_t number);

}  // namespace badegg
