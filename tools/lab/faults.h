#pragma once

#include <functional>

#include "codec/game/simulation.h"
#include "tools/lab/easy_chat.h"

/// A fault is a list of patches, and a patch says which stored bits it flips and which bytes it lets one choose.
namespace badegg {

struct Patch {
  std::array<uint16_t, 2> bits{};
  uint8_t flips = 0;        ///< How many of those.
  bool is_watched = false;  ///< The checksum has to hold after the first flip too.
  uint16_t at = 0, size = 0;
  uint16_t words = 0;  ///< Of a letter, which begins at `at`: a bit for each word that it writes.
  const Vocabulary* vocabulary = nullptr;

  bool has_choices() const { return size != 0; }
  bool writes(size_t byte) const { return byte - at < size && (words == 0 || (words >> (byte - at) / 2 & 1) != 0); }
  bool touches(size_t byte) const;
  uint8_t flips_in(size_t byte) const;

  /// With what it writes left as it is.
  AnyStored flipped(AnyStored record) const;

  /// The steps that write what `after` has.
  std::vector<Step> steps(const AnyStored& after) const;
};

/// Patches of one difficulty, one at a time, until `take` returns false.
struct PatchGroup {
  Stage stage;
  std::function<void(const std::function<bool(const Patch&)>& take)> each;
};

struct Fault {
  enum class Kind : uint8_t { none, both_ids, pid, ot_id, mail, flip1, flip2, write };
  static constexpr std::array<std::string_view, 7> kKeys = {"none", "double", "pid", "ot-id", "mail", "flip1", "flip2"};

  /// One of the keys, or "write:OFFSET:LENGTH". Nothing for other text.
  static std::optional<Fault> parse(std::string_view text, const Layout& layout);

  bool is_pomeg() const { return kind == Kind::both_ids || kind == Kind::pid || kind == Kind::ot_id; }

  /// Easiest first. `matters` has a bit for each byte outside the key and the data that is worth a word. `stays_sound`
  /// lets it leave out pairs of flips that no sound record survives.
  std::vector<PatchGroup> patches(const Layout& layout, const Setting& setting, Stage latest,
                                  const std::bitset<Gen4::party_size>& matters, bool stays_sound) const;

  Kind kind = Kind::none;
  uint16_t at = 0, size = 0;
};

/// The slot that the glitched mail writes to.
std::string_view mail_slot(Game game);

}  // namespace badegg
