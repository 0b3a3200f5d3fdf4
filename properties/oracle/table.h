#pragma once

#include <sstream>

#include "properties/oracle/oracle.h"

namespace oracle {

/// Shorthand for writing the specifications' tables down.
struct Table {
  std::vector<Number> rows;
  bool big_endian = false;

  void add(const std::string& name, size_t at, size_t size, uint32_t mask = 0) {
    rows.push_back({name, at, size, mask != 0 ? mask : UINT32_MAX >> (32 - 8 * size), big_endian});
  }

  /// Numbers that follow each other. `names` are separated by spaces.
  void each(const std::string& prefix, const std::string& names, size_t at, size_t size) {
    std::istringstream words(names);
    for (std::string name; words >> name; at += size) add(prefix + name, at, size);
  }

  /// Parts of one word, from `mask` upward.
  void packed(const std::string& prefix, const std::string& names, size_t at, size_t size, uint32_t mask) {
    const int width = __builtin_popcount(mask);
    std::istringstream words(names);
    for (std::string name; words >> name; mask <<= width) add(prefix + name, at, size, mask);
  }
};

}  // namespace oracle
