#include "codec/record/tsv.h"

#include <algorithm>
#include <charconv>

namespace badegg {

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

Tsv::Tsv(std::string_view text) {
  for (const std::string_view line : split(text, '\n')) {
    if (line.empty()) continue;
    std::vector<std::string_view> cells = split(line, '\t');
    if (header_.empty()) {
      header_ = std::move(cells);
    } else {
      cells.resize(header_.size());
      cells_.insert(cells_.end(), cells.begin(), cells.end());
    }
  }
}

bool Tsv::has(std::string_view column) const { return std::ranges::find(header_, column) != header_.end(); }

std::string_view Tsv::text(size_t row, std::string_view column) const {
  const size_t index = std::ranges::find(header_, column) - header_.begin();
  return index < header_.size() ? cells_[row * header_.size() + index] : "";
}

uint32_t Tsv::number(size_t row, std::string_view column) const {
  std::string_view cell = text(row, column);
  const bool hex = cell.starts_with("0x");
  if (hex) cell.remove_prefix(2);
  uint32_t value = 0;
  std::from_chars(cell.data(), cell.data() + cell.size(), value, hex ? 16 : 10);
  return value;
}

}  // namespace badegg
