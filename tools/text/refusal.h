#pragma once

#include "codec/game/error.h"

namespace badegg {

/// Bad input, with its cause in words for the user.
class Refusal : public BadInput {
 public:
  explicit Refusal(std::string cause) : cause_(std::move(cause)) {}

  const char* what() const noexcept override { return cause_.c_str(); }

 private:
  std::string cause_;
};

/// A file that is plainly a save, but too broken to read.
class BrokenSave : public Refusal {
 public:
  using Refusal::Refusal;
};

/// A file that may well matter, but that we could not look into.
class Unreadable : public Refusal {
 public:
  using Refusal::Refusal;
};

/// The words for any exception, the codec's included.
std::string cause_of(const std::exception& error);

}  // namespace badegg
