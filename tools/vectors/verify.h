#pragma once

#include <array>
#include <functional>
#include <set>
#include <string>
#include <vector>

namespace badegg::vectors {

/// Who gave a vector's answers. Only the games' are evidence that the codec is right.
enum class Source : uint8_t { game, model, other };
inline constexpr std::array<std::string_view, 3> kSourceKeys = {"game", "model", "other"};

struct Tally {
  size_t passed = 0, failed = 0, skipped = 0;

  size_t run() const { return passed + failed; }
  Tally operator+(const Tally& more) const {
    return {passed + more.passed, failed + more.failed, skipped + more.skipped};
  }
};

struct WrongAnswer {
  std::string id, key, expected, got;
};

struct Verification {
  std::array<Tally, 3> by_source{};
  std::vector<WrongAnswer> wrong;      ///< After very many, only the first of each case.
  std::set<std::string> unknown_keys;  ///< Those unlike any of ours, which may be their author's notes.

  Tally total() const { return by_source[0] + by_source[1] + by_source[2]; }
};

/// Holds the codec against the text of a vector file, of any kind. Refuses a case that is malformed or that expects
/// nothing. A case that starts from a real file is skipped if `real_files`, their folder, is empty.
Verification verify_vectors(std::string_view text, const std::string& real_files,
                            const std::function<void()>& after_each_case);

}  // namespace badegg::vectors
