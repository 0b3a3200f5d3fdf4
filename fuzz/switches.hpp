// ci/mutate has every file of its scratch copy include this, and plants many mistakes there, each behind a switch.
// BADEGG_MISTAKE is the number of the one that is on. Each that a run comes to is written to BADEGG_MISTAKES_MET.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <functional>
#include <type_traits>

namespace mistake {

inline bool meet(int number) {
  const char* path = std::getenv("BADEGG_MISTAKES_MET");
  if (std::FILE* file = path != nullptr ? std::fopen(path, "a") : nullptr) {
    std::fprintf(file, "%d\n", number);
    std::fclose(file);
  }
  const char* chosen = std::getenv("BADEGG_MISTAKE");
  return chosen != nullptr && std::atoi(chosen) == number;
}

/// A program has this symbol unless the compiler has worked the line out already.
template <int kNumber>
[[gnu::noinline]] bool asked() {
  static const bool is_on = meet(kNumber);
  return is_on;
}

template <int kNumber>
constexpr bool on() {
  return !std::is_constant_evaluated() && asked<kNumber>();
}

/// `a < b` becomes `a ^ Compare<...>() ^ b`, which needs no parser to find where a begins and b ends.
template <int kNumber, class Right, class Wrong>
struct Compare {
  template <class A>
  struct With {
    const A& a;

    constexpr bool operator^(const auto& b) const { return on<kNumber>() ? Wrong()(a, b) : Right()(a, b); }
  };

  template <class A>
  friend constexpr With<A> operator^(const A& a, Compare /*compare*/) {
    return {a};
  }
};

}  // namespace mistake
