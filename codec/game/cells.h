#pragma once

#include <cstdint>
#include <string_view>

/// cmake/Tables.cmake turns each file of tables/ into a namespace with a `Row` of cells, one for each column, and its
/// `rows`. They are read only while compiling, so a misspelt column or a bad number fails the build.
namespace badegg {

void this_cell_is_not_what_its_column_holds();  ///< Not defined: the compiler names it in the error.

/// Decimal, or hex after 0x.
consteval uint32_t number_in_cell(std::string_view cell) {
  const char *next = cell.data(), *end = next + cell.size();  // Compilers limit their steps, and pointers take few.
  if (next == end) this_cell_is_not_what_its_column_holds();
  const uint32_t base = end - next > 2 && next[0] == '0' && next[1] == 'x' ? 16 : 10;
  uint32_t number = 0;
  for (next += base == 16 ? 2 : 0; next != end; ++next) {
    const uint32_t digit = *next >= '0' && *next <= '9' ? *next - '0' : *next >= 'A' ? *next - 'A' + 10 : base;
    if (digit >= base) this_cell_is_not_what_its_column_holds();
    number = number * base + digit;
  }
  return number;
}

}  // namespace badegg
