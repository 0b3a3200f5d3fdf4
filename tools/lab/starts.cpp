// A varied PID or trainer ID, and a checksum that matters, are not levers: each of their values is a start of its own.
#include <map>

#include "codec/game/cipher.h"
#include "tools/lab/problem.h"

namespace badegg {
namespace {

/// Stand-ins for all PIDs: one for each block order and each value of the bits in `hit`. Each keeps the nature and
/// the ability where it can.
std::vector<uint32_t> pids_like(uint32_t pid, Generation generation, uint32_t hit) {
  std::map<std::pair<uint32_t, uint32_t>, std::pair<int, uint32_t>> best;
  for (uint32_t toggled = hit;; toggled = (toggled - 1) & hit) {
    for (uint32_t i = 0; i < 1024; ++i) {
      const uint32_t other = pid ^ toggled ^ ((generation == III ? i : (i % 32) << 13 | (i / 32) << 8) & ~hit);
      const int unlike = (other % 25 != pid % 25 ? 2 : 0) + (other % 2 != pid % 2 ? 1 : 0);
      const std::pair kind(toggled, generation == III ? other % kOrders.size() : other >> 13 & 31);
      const auto [place, is_new] = best.try_emplace(kind, unlike, other);
      if (unlike < place->second.first) place->second = {unlike, other};
    }
    if (toggled == 0) break;
  }
  std::vector<uint32_t> pids = {pid};
  for (const auto& [kind, choice] : best) {
    if (choice.second != pid) pids.push_back(choice.second);
  }
  return pids;
}

class Starts {
 public:
  explicit Starts(const Problem& problem)
      : problem_(problem),
        target_(problem.target),
        first_(decrypt(problem.start)),
        frame_(frame_of(first_.generation())) {
    const Patch& patch = problem.patch;
    const size_t at = frame_.checksum_at;
    const bool is_stream = first_.generation() != III;
    const bool has_free_data =
        !filled_with(problem.freedom.bits.bytes().subspan(frame_.data_at, frame_.data_size()), 0);
    keeps_checksum_ =
        has_free_data && (patch.touches(at) || patch.touches(at + 1) || is_pinned(at) || is_pinned(at + 1) ||
                          (is_stream && (patch.touches(4) || patch.has_choices() || !target_.stored.empty())));
    const auto is_in_tail = [&](const Pin& pin) { return is_stream && pin.at >= frame_.box_size(); };
    ids_matter_ = patch.has_choices() || !target_.stored.empty() || std::ranges::any_of(target_.plain, is_in_tail) ||
                  !filled_with(target_.tested.bytes().first(kKeyBytes), 0);
  }

  Findings run() {
    Tally& tally = problem_.tally;
    tally.most_work = tally.work + tally.allowance;
    const std::vector<size_t> loose = loose_bits();
    Findings all = try_keys(problem_, first_, keeps_checksum_, true);
    const bool has_one_id =
        filled_with(problem_.freedom.bits.bytes().first(kKeyBytes), 0) && !problem_.patch.has_choices();
    if (all.is_enough || (all.is_blocked && has_one_id)) return all;
    tally.most_work = tally.work + tally.allowance;
    const std::vector<uint32_t>& pids = stand_ins();
    const uint64_t count = loose.size() < 64 ? uint64_t{1} << loose.size() : UINT64_MAX;
    size_t solutions = all.has_any() ? 1 : 0;
    for (uint64_t i = 1; i / pids.size() < count && !all.is_enough && solutions < problem_.most_per_order; ++i) {
      if (!tally.spend(1)) return all |= {.is_unfinished = true};
      AnyPlain before = first_;
      store32(before.bytes(), 0, pids[i % pids.size()]);
      // An odd factor goes through every value, and moves all the bits from the start.
      for (uint64_t bits = i / pids.size() * 0x9E3779B97F4A7C15; const size_t bit : loose) {
        before.bytes()[bit / 8] ^= (bits & 1) << bit % 8;
        bits >>= 1;
      }
      if (!passes_by_its_ids(before)) continue;
      const Findings findings = try_keys(problem_, before, keeps_checksum_, false);
      solutions += findings.has_any() ? 1 : 0;
      all |= findings;
    }
    return all;
  }

 private:
  bool is_pinned(size_t at) const {
    return std::ranges::count(target_.plain, at, &Pin::at) + std::ranges::count(target_.stored, at, &Pin::at) != 0;
  }

  /// Gives the others the values that are wanted.
  std::vector<size_t> loose_bits() {
    std::vector<size_t> loose;
    const auto loosen = [&](size_t at, uint8_t free, bool matters) {
      for (const Pins* pins : {&target_.plain, &target_.stored}) {
        for (const Pin& pin : *pins) {
          if (pin.at != at || problem_.patch.writes(at)) continue;
          first_.bytes()[at] ^= (first_.bytes()[at] ^ problem_.patch.flips_in(at) ^ pin.value) & pin.mask & free;
          free &= ~pin.mask;
        }
      }
      for (; matters && free != 0; free &= free - 1) loose.push_back(8 * at + std::countr_zero(free));
    };
    for (size_t at = 0; at < 2; ++at) loosen(frame_.checksum_at + at, keeps_checksum_ ? 0xFF : 0, true);
    has_loose_pid_ = ids_matter_ || is_pinned(0) || is_pinned(1) || is_pinned(2) || is_pinned(3);
    for (size_t at = 0; at < kKeyBytes; ++at)
      loosen(at, problem_.freedom.bits.bytes()[at], at < 4 ? has_loose_pid_ : ids_matter_);
    return loose;
  }

  /// Flips that spare the PID do the same in any order, though they may fall on other fields.
  const std::vector<uint32_t>& stand_ins() {
    pids_ = {first_.get("pid")};
    if (has_loose_pid_ || problem_.freedom.bits.bytes()[0] == 0 || problem_.patch.flips == 0) return pids_;
    uint32_t hit = 0;
    for (size_t at = 0; at < 4; ++at) hit |= uint32_t{problem_.patch.flips_in(at)} << 8 * at;
    const auto [known, is_new] = problem_.tally.stand_ins.try_emplace({pids_[0], hit});
    if (is_new) known->second = pids_like(pids_[0], first_.generation(), hit);
    return known->second;
  }

  /// A quick look, where the tests rest on nothing else.
  bool passes_by_its_ids(AnyPlain before) const {
    if (target_.tests.empty() || problem_.patch.has_choices() ||
        !filled_with(target_.tested.bytes().subspan(kKeyBytes), 0))
      return true;
    for (size_t at = 0; at < kKeyBytes; ++at) before.bytes()[at] ^= problem_.patch.flips_in(at);
    return std::ranges::all_of(target_.tests, [&](const auto& test) { return test(before); });
  }

  const Problem& problem_;
  const Target& target_;
  AnyPlain first_;
  Frame frame_;
  bool keeps_checksum_, ids_matter_, has_loose_pid_ = false;
  std::vector<uint32_t> pids_;
};

}  // namespace

Findings solve(const Problem& problem) { return Starts(problem).run(); }

}  // namespace badegg
