#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace badegg {

std::vector<std::string_view> split(std::string_view text, char separator);

/// One of the built-in fact tables: tab-separated, with a header line and no quoting.
class Tsv {
 public:
  explicit Tsv(std::string_view text);

  size_t rows() const { return cells_.size() / header_.size(); }
  bool has(std::string_view column) const;
  std::string_view text(size_t row, std::string_view column) const;

  /// Decimal or 0x-prefixed; 0 for a cell that holds no number.
  uint32_t number(size_t row, std::string_view column) const;

 private:
  std::vector<std::string_view> header_;
  std::vector<std::string_view> cells_;
};

}  // namespace badegg
