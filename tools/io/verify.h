#pragma once

#include <string>
#include <vector>

namespace badegg {

struct Mismatch {
  std::string id;
  std::string key;
  std::string expected;
  std::string got;
};

struct Verification {
  size_t cases = 0;
  size_t failed = 0;
  std::vector<Mismatch> mismatches;
};

/// Holds the codec against the text of a vector file. Refuses a case that is malformed or that expects nothing.
Verification verify_vectors(std::string_view text);

}  // namespace badegg
