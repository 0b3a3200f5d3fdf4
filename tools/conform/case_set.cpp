#include "tools/conform/case_set.h"

#include <algorithm>
#include <map>
#include <utility>

namespace badegg::conform {
namespace {

constexpr std::string_view kRunDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void append_number(std::string& text, uint64_t number) {
  for (; number >= 32; number /= 32) text += kRunDigits[32 + number % 32];
  text += kRunDigits[number];
}

/// Nothing unless they come in pairs.
std::optional<std::vector<uint64_t>> parse_pairs(std::string_view text) {
  std::vector<uint64_t> numbers;
  unsigned shift = 0;
  for (const char c : text) {
    const size_t digit = kRunDigits.find(c);
    if (digit == std::string_view::npos || shift > 30) return std::nullopt;
    if (shift == 0) numbers.push_back(0);
    numbers.back() += uint64_t{digit % 32} << shift;
    shift = digit >= 32 ? shift + 5 : 0;
  }
  return shift == 0 && numbers.size() % 2 == 0 ? std::optional(numbers) : std::nullopt;
}

}  // namespace

CaseSet::CaseSet(const std::set<uint32_t>& numbers) {
  for (const uint64_t number : numbers) {
    if (edges_.empty() || edges_.back() != number) edges_.insert(edges_.end(), 2, number);
    ++edges_.back();
  }
}

std::optional<CaseSet> CaseSet::parse(std::string_view text) {
  const std::optional<std::vector<uint64_t>> lengths = parse_pairs(text);
  if (!lengths) return std::nullopt;
  CaseSet set;
  uint64_t edge = 0;
  for (const uint64_t length : *lengths) set.edges_.push_back(edge += length);
  return edge <= uint64_t{1} << 32 ? std::optional(set) : std::nullopt;
}

std::string CaseSet::text() const {
  std::string text;
  for (uint64_t last = 0; const uint64_t edge : edges_) append_number(text, edge - std::exchange(last, edge));
  return text;
}

bool CaseSet::contains(uint32_t number) const {
  return (std::ranges::upper_bound(edges_, number) - edges_.begin()) % 2 == 1;
}

size_t CaseSet::count_below(uint32_t end) const {
  size_t count = 0;
  for (size_t i = 0; i < edges_.size() && edges_[i] < end; i += 2)
    count += std::min<uint64_t>(edges_[i + 1], end) - edges_[i];
  return count;
}

std::string blocks_text(const CaseBlocks& blocks) {
  std::string text;
  for (const CaseBlock& block : blocks) {
    for (const uint32_t number : {block.hash, block.size}) append_number(text, number);
  }
  return text;
}

std::optional<CaseBlocks> parse_blocks(std::string_view text) {
  const std::optional<std::vector<uint64_t>> numbers = parse_pairs(text);
  if (!numbers) return std::nullopt;
  CaseBlocks blocks;
  for (size_t i = 0; i < numbers->size(); i += 2)
    blocks.push_back({static_cast<uint32_t>((*numbers)[i]), static_cast<uint32_t>((*numbers)[i + 1])});
  return blocks;
}

std::vector<uint32_t> earlier_numbers(const CaseBlocks& now, const CaseBlocks& then) {
  std::map<CaseBlock, uint32_t> starts;
  for (uint32_t next = 1; const CaseBlock& block : then) starts.emplace(block, std::exchange(next, next + block.size));
  std::vector<uint32_t> numbers = {0};
  for (const CaseBlock& block : now) {
    const auto start = starts.find(block);
    for (uint32_t i = 0; i < block.size; ++i) numbers.push_back(start == starts.end() ? 0 : start->second + i);
  }
  return numbers;
}

}  // namespace badegg::conform
