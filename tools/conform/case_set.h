#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

/// In text, a number is in base 32 with the lowest digit first. The digits are those of base 64, whose upper half says
/// that another follows.
namespace badegg::conform {

/// Numbers of cases, as runs. In text, the lengths of the gaps and the runs take turns.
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

/// Neighbouring cases, known by a hash of what they ask. A plan numbers its cases from 1, through all its blocks.
struct CaseBlock {
  uint32_t hash, size;

  auto operator<=>(const CaseBlock&) const = default;
};
using CaseBlocks = std::vector<CaseBlock>;

std::string blocks_text(const CaseBlocks& blocks);
std::optional<CaseBlocks> parse_blocks(std::string_view text);

/// For each number of the plan `now`, the number that the same case has in `then`, or 0 if that did not ask it.
std::vector<uint32_t> earlier_numbers(const CaseBlocks& now, const CaseBlocks& then);

}  // namespace badegg::conform
