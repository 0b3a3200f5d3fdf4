#pragma once

#include "tools/lab/faults.h"
#include "tools/lab/goal.h"

/// The one question that a hunt keeps asking: how to prepare a record, and what to have a patch write, so that it
/// meets a target. The first eight bytes set the order and the key: starts.cpp goes through them as they are prepared,
/// and keys.cpp as they are patched. With those fixed, each bit afterwards is one bit beforehand, or a written one, and
/// levers.cpp has only to make the sum come out.
namespace badegg {

/// The fields that may be changed beforehand.
struct Freedom {
  Freedom(const Layout& layout, const std::vector<const AnyField*>& varied);

  std::vector<const AnyField*> fields;
  AnyPlain bits;
  std::vector<uint8_t> owners;  ///< For each of those bits, its field's place in `fields`.
};

struct Solution {
  AnyPlain before;
  AnyPlain pinned;  ///< The bits of it that the solution rests on.
  AnyStored after;  ///< Right in the bytes that the patch writes.
};

/// What became of a search, or of a solution. A search that has none of these has proved that there is nothing.
struct Findings {
  bool has_recipe = false;
  bool has_flawed = false;    ///< A solution that play does not allow.
  bool has_rejected = false;  ///< One that failed for a reason that another PID or another bit might remove.
  bool is_blocked = false;    ///< A wanted bit is out of reach under any checksum.
  bool is_cut = false;        ///< More changes might have done it.
  bool is_unfinished = false;
  bool is_enough = false;  ///< Nothing more is wanted.

  Findings& operator|=(const Findings& other);
  bool has_any() const { return has_recipe || has_flawed; }
  bool is_over() const { return is_unfinished || is_enough; }
};

/// A wanted bit that nothing varied can reach, and the bit that the game takes for it. Both are of the plain form.
struct Obstruction {
  size_t wanted, source;
};

/// What all the problems of one hunt share.
struct Tally {
  uint64_t work = 0;
  uint64_t allowance = 0;  ///< For each block order of a problem.
  uint64_t most_work = 0;  ///< Where the present allowance ends.
  std::optional<Obstruction> obstruction{};
  bool has_failed_a_sum = false;
  std::map<std::pair<uint32_t, uint32_t>, std::vector<uint32_t>> stand_ins{};  ///< By a PID and its flipped bits.

  std::function<bool()> has_time{};

  /// False once the allowance or the time is up.
  bool spend(uint64_t units) { return (work += units) <= most_work && has_time(); }
};

struct Problem {
  const AnyStored& start;
  const Patch& patch;
  const Target& target;
  const Freedom& freedom;
  size_t most_changes;
  size_t most_per_order;  ///< Solutions.
  const std::function<Findings(const Solution&)>& judge;
  Tally& tally;
};

Findings solve(const Problem& problem);

/// With the first eight bytes of `before` as they are. Unless `keeps_checksum`, that follows the preparation.
Findings try_keys(const Problem& problem, const AnyPlain& before, bool keeps_checksum, bool renews_allowance);

/// With those of `after` too.
Findings pull_levers(const Problem& problem, const AnyPlain& before, const AnyStored& after, bool keeps_checksum);

/// Where a stored byte lies in the plain form. With the inverse order, the other way.
inline size_t unshuffled(const Frame& frame, const Order& order, size_t at) {
  if (at - frame.data_at >= frame.data_size()) return at;
  const size_t block = (at - frame.data_at) / frame.block_size;
  return at + (order[block] - block) * frame.block_size;
}

}  // namespace badegg
