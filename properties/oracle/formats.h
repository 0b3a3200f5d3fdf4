#pragma once

#include <algorithm>

#include "properties/oracle/save.h"

namespace oracle {

/// One generation's versions of the functions in save.h.
struct Format {
  std::vector<std::string> keys;
  Map (*map)(const std::string& key);
  std::optional<Loaded> (*load)(const std::string& key, const Bytes& chip);
  std::optional<std::string> (*detect)(const Bytes& chip);
  std::vector<Write> (*next_save)(const std::string& key, const Bytes& chip, const Bytes& memory);
  void (*reseal)(const std::string& key, Bytes& chip);
  std::vector<Range> (*landmarks)(const std::string& key);
  std::vector<Range> (*checksums)(const std::string& key);
};

const Format& gen2_format();
const Format& gen3_format();
const Format& gen4_format();
const Format& gen5_format();

/// The column of a specification's table that is about this layout.
size_t column(const std::string& key);

inline void copy_range(const Bytes& from, const Range& range, Bytes& to, size_t at) {
  std::copy_backward(&from.at(range.at), &from.at(range.at + range.size - 1) + 1, &to.at(at + range.size - 1) + 1);
}

inline bool beats(uint32_t counter, uint32_t other) {
  if (counter == 0xFFFFFFFF && other == 0) return false;
  return counter > other || (counter == 0 && other == 0xFFFFFFFF);
}

}  // namespace oracle
