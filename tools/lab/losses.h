#pragma once

#include "tools/lab/diagnosis.h"
#include "tools/lab/holdings.h"

/// The rule that every repair is held to: what can be read in the input is in the candidate, or the candidate says
/// that it is not. Each function gives a sentence, or nothing if nothing is lost.
namespace badegg::inline lab {

/// What can be read in a save before its repair.
struct Inventory {
  std::vector<Holdings> copies;    ///< Newest first.
  std::optional<Holdings> loaded;  ///< What the game loads as things stand.
};

/// `after` has the copy that the game loads first. The game's next save overwrites the other, so that one may only keep
/// what was in an older copy already.
std::string losses_of(const Inventory& before, const std::vector<Holdings>& after);

std::string losses_of(const LocatedRecord& before, const Candidate& candidate);

/// Moves the candidates that lose something behind the others.
template <class Offer>
void rank_by_losses(std::vector<Offer>& offers) {
  auto end_of_lossless = offers.begin();
  for (auto next = offers.begin(); next != offers.end(); ++next) {
    if (next->loses.empty()) std::rotate(end_of_lossless++, next, next + 1);
  }
}

}  // namespace badegg::inline lab
