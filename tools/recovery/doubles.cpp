#include "tools/recovery/doubles.h"

namespace badegg {
namespace {

/// `a` is one that the older save does not vouch for.
bool may_be_of_two_saves(const Copy& copy, const Sighting& a, const Sighting& b) {
  const auto holds_both = [&](const Part& part) {
    return part.is_sure && part.contains(a.bytes) && part.contains(b.bytes);
  };
  // Generation II writes the party and then one box, so a cut shows twice only a Pokémon that is new to the party.
  const bool may_straddle = copy.save.generation() != II || (a.where.area == Area::party && b.where.area == Area::box);
  return a.is_doubtful || b.is_doubtful ||
         (copy.may_be_torn && may_straddle && std::ranges::none_of(copy.parts, holds_both));
}

}  // namespace

std::vector<Double> doubles_in(const Copy& copy, const std::vector<Sighting>& ours, const Copy* older,
                               const std::vector<Sighting>& theirs, Twins& twins) {
  std::vector<Double> doubles;
  if (copy.doubtful.empty() && !copy.may_be_torn) return doubles;
  const bool has_witness = older != nullptr && lost_slots(*older) == 0;
  const auto is_vouched_for = [&](size_t i) { return twins[i] && !theirs[*twins[i]].is_doubtful; };
  // Both copies are never cut short, so a pair that each has by itself is a pair of clones.
  const auto is_in_both = [&](size_t i) { return twins[i] && !copy.filled.overlaps(ours[i].bytes); };
  // A save is written from its start.
  const auto staleness = [&](size_t i) {
    return std::tuple(copy.filled.overlaps(ours[i].bytes), ours[i].is_doubtful, !ours[i].is_sound, ours[i].bytes.at);
  };
  const auto closeness = [&](size_t i, size_t j) {
    const Sighting &one = ours[i], &other = ours[j];
    if (i == j || (is_in_both(i) && is_in_both(j)) || !may_be_of_two_saves(copy, one, other)) return 0;
    const bool may_have_evolved =
        (has_witness && !twins[i] && twins[j]) || (one.where.area == Area::party) != (other.where.area == Area::party);
    const int score = likeness(one, other, theirs);
    return one.is_sound && other.is_sound && !may_have_evolved && !is_same_pokemon(one, other) ? 0 : score;
  };
  std::vector<bool> is_stale(ours.size());
  for (size_t i = 0; i < ours.size(); ++i) {
    while (!is_stale[i] && !is_vouched_for(i)) {
      std::optional<size_t> like;
      for (size_t j = 0; j < ours.size(); ++j) {
        if (is_stale[j] || closeness(i, j) == 0) continue;
        if (!like || std::pair(closeness(i, j), staleness(j)) > std::pair(closeness(i, *like), staleness(*like)))
          like = j;
      }
      if (!like) break;
      const auto [fresh, stale] = std::ranges::minmax({i, *like}, {}, staleness);
      const bool is_as_it_was = twins[stale] && theirs[*twins[stale]].record == ours[stale].record;
      doubles.push_back(
          {stale, fresh, has_witness && ours[stale].is_doubtful && is_as_it_was && !twins[i] && is_vouched_for(*like)});
      is_stale[stale] = true;
      if ((doubles.back().is_sure || !ours[fresh].is_sound) && !twins[fresh]) std::swap(twins[stale], twins[fresh]);
    }
  }
  return doubles;
}

}  // namespace badegg
