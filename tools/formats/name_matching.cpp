#include "tools/formats/name_matching.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace badegg {
namespace {

constexpr size_t kLongestName = 60;
constexpr size_t kMostSuggestions = 3;
constexpr size_t kMostChoices = 7;

size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t i = 1; i < row.size(); ++i) {
      const size_t replaced = diagonal + (letter == b[i - 1] ? 0 : 1);
      diagonal = row[i];
      row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
    }
  }
  return row.back();
}

/// A part of a name, such as "item" of "held_item", is as near as one with two slips.
size_t distance(std::string_view typed, std::string_view name) {
  const size_t slips = edit_distance(typed, name);
  return typed.size() >= 4 && name.find(typed) != std::string_view::npos ? std::min<size_t>(slips, 2) : slips;
}

std::string listed(const char* opening, const std::vector<std::string_view>& names, const char* between,
                   const char* closing) {
  std::string text;
  for (const std::string_view name : names) text.append(text.empty() ? opening : between).append(name);
  return text.empty() ? text : text + closing;
}

}  // namespace

std::string folded(std::string_view name) {
  using Swap = std::pair<std::string_view, std::string_view>;
  constexpr std::array<Swap, 5> kSwaps = {{{"é", "e"}, {"É", "e"}, {"♀", "f"}, {"♂", "m"}, {"’", ""}}};
  std::string result;
  for (size_t at = 0; at < name.size(); ++at) {
    const char c = name[at];
    const auto starts_here = [&](const Swap& swap) { return name.substr(at).starts_with(swap.first); };
    if (const auto swap = (c & 0x80) != 0 ? std::ranges::find_if(kSwaps, starts_here) : kSwaps.end();
        swap != kSwaps.end()) {
      result += swap->second;
      at += swap->first.size() - 1;
    } else if (c != ' ' && c != '-' && c != '_' && c != '.' && c != '\'') {
      result += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
  }
  return result;
}

std::vector<uint32_t> ids_named(Names names, std::string_view name) {
  const std::string wanted = folded(name);
  std::vector<uint32_t> ids;
  if (wanted.empty()) return ids;
  for (const auto& [id, known] : names) {
    // Most names end here, at their first letter.
    if (!known.empty() && known[0] >= 'A' && known[0] <= 'Z' && known[0] - 'A' + 'a' != wanted[0]) continue;
    if (folded(known) == wanted) ids.push_back(id);
  }
  return ids;
}

std::string suggestion(std::string_view typed, const std::vector<std::string_view>& candidates) {
  if (candidates.size() <= kMostChoices) return listed(" (it takes ", candidates, ", ", ")");
  if (typed.size() > kLongestName) return "";
  const std::string wanted = folded(typed);
  size_t nearest = wanted.size() < 4 ? 1 : std::max<size_t>(2, wanted.size() / 4);
  std::vector<std::string_view> best;
  for (const std::string_view candidate : candidates) {
    const size_t away = distance(wanted, folded(candidate));
    if (away < nearest) best.clear();
    nearest = std::min(nearest, away);
    if (away == nearest && best.size() < kMostSuggestions) best.push_back(candidate);
  }
  return listed(" (did you mean \"", best, "\" or \"", "\"?)");
}

}  // namespace badegg
