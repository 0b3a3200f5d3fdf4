#pragma once

#include "tools/recovery/format.h"
#include "tools/text/finding.h"

/// One model of what happened to a chip. Each layout is surveyed, and the one that the bytes speak for most is kept.
/// Its failing parts are mended where a checksum bears that out. Its possible histories are then priced, and every
/// command goes by the cheapest.
namespace badegg {

struct Recovery {
  Survey survey;                   ///< After mending.
  std::vector<History> histories;  ///< The likeliest, then any that come close to it.
  std::vector<Finding> findings;   ///< Of the whole chip.
  bool has_two_games = false;
  std::optional<CopyId> loaded{};  ///< By the game, as things stand.

  bool finds_damage() const { return std::ranges::any_of(findings, &Finding::is_damage); }
  const History& likeliest() const { return histories.front(); }
};

/// The two copies, as one history has them.
struct Copies {
  Copy newest, older;
};
Copies unfold(const Survey& survey, const History& history);

struct SaveReading {
  Save save;  ///< What the game loads, or else the best that is left.
  Recovery recovery;
};

/// Nothing if the image is no save, and not what is left of one.
std::optional<SaveReading> read_save(ByteView image, const SaveOptions& options = {});

}  // namespace badegg
