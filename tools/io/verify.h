#pragma once

#include <string>
#include <vector>

#include "codec/record/record.h"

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

/// The id and the input of each case.
std::vector<std::pair<std::string, Stored>> vector_inputs(std::string_view text);

struct VectorLabel {
  std::string_view id, bug_class, source, comment;
};

/// A case that expects whatever the codec says today, without its end of line.
std::string vector_line(const VectorLabel& label, const Stored& record);

}  // namespace badegg
