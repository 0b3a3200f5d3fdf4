#include "tools/conform/case_set.h"

#include <algorithm>

namespace badegg::conform {
namespace {

constexpr std::string_view kRunDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

}  // namespace

CaseSet::CaseSet(const std::set<uint32_t>& numbers) {
  for (const uint64_t number : numbers) {
    if (edges_.empty() || edges_.back() != number) edges_.insert(edges_.end(), 2, number);
    ++edges_.back();
  }
}

std::optional<CaseSet> CaseSet::parse(std::string_view text) {
  CaseSet set;
  uint64_t edge = 0;
  unsigned shift = 0;
  for (const char c : text) {
    const size_t digit = kRunDigits.find(c);
    if (digit == std::string_view::npos || shift > 30) return std::nullopt;
    edge += uint64_t{digit % 32} << shift;
    shift = digit >= 32 ? shift + 5 : 0;
    if (shift == 0) set.edges_.push_back(edge);
  }
  return shift == 0 && set.edges_.size() % 2 == 0 && edge <= uint64_t{1} << 32 ? std::optional(set) : std::nullopt;
}

std::string CaseSet::text() const {
  std::string text;
  for (uint64_t last = 0; const uint64_t edge : edges_) {
    uint64_t length = edge - last;
    for (; length >= 32; length /= 32) text += kRunDigits[32 + length % 32];
    text += kRunDigits[length];
    last = edge;
  }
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

}  // namespace badegg::conform
