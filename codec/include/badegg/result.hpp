// Errors as values. The core has no words for them: that is up to whoever talks to the user.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>

namespace badegg {

enum class Errc : uint8_t {
  wrong_size,    ///< There are `value` bytes or hex digits, and a record has `limit`.
  not_hex,       ///< The character at index `value` is no hex digit.
  too_large,     ///< `value` is past the `limit` of `field`.
  not_a_number,  ///< `field` holds text.
  bad_checksum,  ///< For callers that will not go on with a record that fails `checksum_ok`.
};

struct Error {
  Errc code;
  std::string_view field{};
  uint64_t value = 0;
  uint64_t limit = 0;

  constexpr bool operator==(const Error&) const = default;
};

/// The value of a result that has nothing to tell but success.
struct Done {};

/// A value or an error. Taking the one that is not there aborts, and in a constant expression does not compile.
template <class T = Done>
class [[nodiscard]] Result {
 public:
  constexpr Result(const T& value) : value_(value) {}
  constexpr Result(const Error& error) : error_(error) {}

  constexpr explicit operator bool() const { return value_.has_value(); }
  constexpr T& operator*() & { return value_ ? *value_ : (std::abort(), *value_); }
  constexpr const T& operator*() const& { return value_ ? *value_ : (std::abort(), *value_); }
  /// A reference would outlive a temporary.
  constexpr T operator*() const&& { return **this; }
  constexpr T* operator->() & { return &**this; }
  constexpr const T* operator->() const& { return &**this; }
  void operator->() const&& = delete;

  constexpr Error error() const {
    if (value_) std::abort();
    return error_;
  }

 private:
  std::optional<T> value_;
  Error error_{};
};

}  // namespace badegg
