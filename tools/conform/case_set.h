#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace badegg::conform {

/// Numbers of cases, as runs. In text, the lengths of the gaps and the runs take turns, each in base 32 with the lowest
/// digit first; the digits are those of base 64, and its upper half says that another follows.
class CaseSet {
 public:
  CaseSet() = default;
  explicit CaseSet(const std::set<uint32_t>& numbers);
  static std::optional<CaseSet> parse(std::string_view text);

  std::string text() const;
  bool contains(uint32_t number) const;
  size_t count_below(uint32_t end) const;
  bool operator==(const CaseSet&) const = default;

 private:
  std::vector<uint64_t> edges_;  ///< Where each run starts, and where it has ended.
};

}  // namespace badegg::conform
