#pragma once

#include <stdexcept>

namespace badegg {

/// Bad input, with its cause in words for the user. Any other exception is a bug.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file that is plainly a save, but too broken to read.
class BrokenSave : public Refusal {
 public:
  using Refusal::Refusal;
};

}  // namespace badegg
