// The first eight bytes are two lanes, each a half of the PID and the half after the next. In Generation III their XOR
// keys the data's even or odd halves, so each lane has a sum of its own. In IV and V the second half alone counts.
#include <utility>

#include "codec/game/cipher.h"
#include "tools/lab/problem.h"

namespace badegg {
namespace {

constexpr uint32_t kHalves = 0x10000;

/// Sixteen bits, some of which are known.
struct Half {
  uint16_t mask = 0, value = 0;
  const Vocabulary* words = nullptr;

  bool allows(uint16_t half) const { return (half & mask) == value && (words == nullptr || words->has[half]); }
  uint32_t count() const { return kHalves >> std::popcount(mask); }

  /// False if that contradicts what is known.
  bool pin(size_t byte, uint8_t bits, uint8_t to) {
    const unsigned shift = 8 * (byte % 2);
    const bool agrees = ((value >> shift ^ to) & mask >> shift & bits) == 0;
    mask |= bits << shift;
    value |= (to & bits) << shift;
    return agrees;
  }

  /// Those that differ least from `near` come first, until `take` returns false.
  bool each(uint16_t near, const auto& take) const {
    for (uint16_t free = 0;;) {
      if (!take(static_cast<uint16_t>(value | ((near ^ free) & ~mask)))) return false;
      free = ((free | mask) + 1) & ~mask;
      if (free == 0) return true;
    }
  }
};

class Lane {
 public:
  Lane(const AnyStored& record, size_t number, const Half& pid, const Half& id, Tally& tally)
      : tally_(tally), record_(record), number_(number), is_xor_(record.generation() == III), pid_(pid), id_(id) {
    const bool goes_by_id = is_xor_ && id.count() < pid.count();
    const Half& fewer = goes_by_id ? id : pid;
    fewer.each(load16(record.bytes(), 2 * number + (goes_by_id ? 4 : 0)), [&](uint16_t half) {
      if (fewer.allows(half)) halves_.push_back(half);
      return true;
    });
    goes_by_id_ = goes_by_id;
  }

  uint16_t old_key() const {
    return load16(record_.bytes(), 2 * number_ + 4) ^ (is_xor_ ? load16(record_.bytes(), 2 * number_) : 0);
  }

  Half keys() const {
    const uint16_t mask = is_xor_ ? pid_.mask & id_.mask : id_.mask;
    return {mask, static_cast<uint16_t>((id_.value ^ (is_xor_ ? pid_.value : 0)) & mask)};
  }

  /// What this half of a PID adds to the number of its order.
  unsigned share_of(uint16_t pid) const { return order_number(record_.generation(), uint32_t{pid} << 16 * number_); }

  /// Each half of a PID that can go with the key, until `take` returns false.
  bool each_pid(uint16_t key, const auto& take) const {
    return std::ranges::all_of(halves_, [&, seen = 0](uint16_t half) mutable {
      tally_.work += ++seen % 64 == 0 ? 1 : 0;
      const uint16_t pid = goes_by_id_ ? half ^ key : half;
      return !(goes_by_id_ ? pid_.allows(pid) : id_.allows(is_xor_ ? pid ^ key : key)) || take(pid);
    });
  }

  /// A bit for each share that the key can have.
  uint32_t shares(uint16_t key) {
    constexpr uint32_t kKnown = 1U << 31;
    constexpr size_t kPlenty = 0x1000;  // More than there are words. So many of all values have every share.
    uint32_t& known = shares_[key];
    size_t seen = 0;
    if (known == 0)
      each_pid(key, [&](uint16_t pid) { return known |= 1U << share_of(pid), !is_xor_ || ++seen < kPlenty; });
    return (known |= kKnown) & ~kKnown;
  }

  void write(AnyStored& record, uint16_t key, uint16_t pid) const {
    store16(record.bytes(), 2 * number_, pid);
    store16(record.bytes(), 2 * number_ + 4, is_xor_ ? key ^ pid : key);
  }

  uint16_t sum(uint16_t key) const {
    uint16_t total = 0;
    for (size_t at = Gen3::frame.data_at + 2 * number_; at < Gen3::box_size; at += 4)
      total += load16(record_.bytes(), at) ^ key;
    return total;
  }

  /// Each key under which the lane has this sum, until `take` returns false.
  bool each_key_for(uint16_t total, const auto& take) {
    if (first_.empty()) {
      first_.assign(kHalves, kHalves);
      next_.resize(kHalves);
      for (uint32_t key = kHalves; key-- > 0;) next_[key] = std::exchange(first_[sum(key)], key);
    }
    uint32_t key = first_[total];
    while (key != kHalves && take(key)) key = next_[key];
    return key == kHalves;
  }

 private:
  Tally& tally_;
  const AnyStored& record_;
  size_t number_;
  bool is_xor_, goes_by_id_ = false;
  Half pid_, id_;
  std::vector<uint16_t> halves_;  ///< Of whichever has fewer.
  std::vector<uint32_t> shares_ = std::vector<uint32_t>(kHalves);
  std::vector<uint32_t> first_, next_;  ///< Keys, chained by their sum.
};

/// Goes through what a patch can write to the first eight bytes.
class Keys {
 public:
  Keys(const Problem& problem, const AnyPlain& before, bool keeps_checksum)
      : problem_(problem),
        before_(before),
        keeps_checksum_(keeps_checksum),
        after_(problem.patch.flipped(encrypt(before))) {}

  Findings run(bool renews_allowance) {
    std::array<Half, 4> halves;
    bool is_possible = true, has_choices = false;
    for (size_t at = 0; at < kKeyBytes; ++at) {
      has_choices = has_choices || problem_.patch.writes(at);
      halves[at / 2].pin(at, problem_.patch.writes(at) ? 0 : 0xFF, after_.bytes()[at]);
      if (problem_.patch.writes(at)) halves[at / 2].words = problem_.patch.vocabulary;
    }
    if (!has_choices) return pull_levers(problem_, before_, after_, keeps_checksum_);
    for (const Pins* pins : {&problem_.target.plain, &problem_.target.stored}) {
      for (const Pin& pin : *pins)
        is_possible = is_possible && (pin.at >= kKeyBytes || halves[pin.at / 2].pin(pin.at, pin.mask, pin.value));
    }
    if (!is_possible) return {};
    std::array lanes = {Lane(after_, 0, halves[0], halves[2], problem_.tally),
                        Lane(after_, 1, halves[1], halves[3], problem_.tally)};
    Findings all;
    for (size_t order = 0; order < kOrders.size() && !all.is_enough; ++order) {
      if (renews_allowance) problem_.tally.most_work = problem_.tally.work + problem_.tally.allowance;
      all |= try_order(lanes, order);
    }
    return all;
  }

 private:
  /// In Generation III, a wanted bit that is neither prepared nor written has to come from the key.
  bool pin_keys(std::array<Half, 2>& keys, size_t order) const {
    const Order& old_order = block_order(III, load32(before_.bytes(), 0));
    return std::ranges::all_of(problem_.target.plain, [&](const Pin& pin) {
      const size_t at = unshuffled(Gen3::frame, kInverseOrders[order], pin.at);
      if (at - Gen3::frame.data_at >= Gen3::frame.data_size() || problem_.patch.writes(at)) return true;
      const uint8_t free = problem_.freedom.bits.bytes()[unshuffled(Gen3::frame, old_order, at)];
      return keys[at / 2 % 2].pin(at, pin.mask & ~free, after_.bytes()[at] ^ pin.value);
    });
  }

  /// Whether nothing but the key can make the sum come out.
  bool is_up_to_the_key() const {
    const Patch& patch = problem_.patch;
    return before_.generation() == III && problem_.target.is_sound &&
           patch.at + patch.size <= Gen3::frame.checksum_at &&
           filled_with(problem_.freedom.bits.bytes().subspan(Gen3::frame.data_at, Gen3::frame.data_size()), 0);
  }

  Findings try_order(std::array<Lane, 2>& lanes, size_t order) {
    std::array keys = {lanes[0].keys(), lanes[1].keys()};
    if (before_.generation() == III && !pin_keys(keys, order)) return {};
    const size_t outer = keys[1].count() < keys[0].count() ? 1 : 0, inner = 1 - outer;
    const bool goes_by_sum = is_up_to_the_key(), has_index = goes_by_sum && keys[inner].count() > 256;
    const uint16_t checksum = load16(after_.bytes(), frame_of(before_.generation()).checksum_at);
    Findings all;
    solutions_ = 0;
    size_t tries = 0;
    keys[outer].each(lanes[outer].old_key(), [&](uint16_t first) {
      const uint16_t rest = goes_by_sum ? checksum - lanes[outer].sum(first) : 0;
      const auto with = [&](uint16_t second) {
        if (!problem_.tally.spend(++tries % 64 == 0 ? 1 : 0)) all.is_unfinished = true;
        if (keys[inner].allows(second) && (!goes_by_sum || lanes[inner].sum(second) == rest))
          all |= try_keys(lanes, outer == 0 ? std::array{first, second} : std::array{second, first}, order);
        return !all.is_over() && solutions_ < problem_.most_per_order;
      };
      if (problem_.target.is_shiny) return Half{0xFFF8, static_cast<uint16_t>(first & 0xFFF8)}.each(first, with);
      if (has_index) return lanes[inner].each_key_for(rest, with);
      return lanes[outer].shares(first) == 0 || keys[inner].each(lanes[inner].old_key(), with);
    });
    return all;
  }

  Findings try_keys(std::array<Lane, 2>& lanes, const std::array<uint16_t, 2>& keys, size_t order) {
    Findings all;
    const uint32_t low_shares = lanes[0].shares(keys[0]);
    if (low_shares == 0 || lanes[1].shares(keys[1]) == 0) return all;
    // What fails for one PID fails for all of this order and key, but for the tail that the whole PID encrypts.
    const bool has_tail =
        before_.generation() != III && before_.layout().is_party() &&
        std::ranges::any_of(problem_.target.plain, [](const Pin& pin) { return pin.at >= Gen4::box_size; });
    lanes[1].each_pid(keys[1], [&](uint16_t high) {
      const unsigned share = (order + kOrders.size() - lanes[1].share_of(high)) % kOrders.size();
      if ((low_shares >> share & 1) == 0) return true;
      return lanes[0].each_pid(keys[0], [&](uint16_t low) {
        if (lanes[0].share_of(low) != share) return true;
        AnyStored after = after_;
        lanes[0].write(after, keys[0], low);
        lanes[1].write(after, keys[1], high);
        const Findings findings = pull_levers(problem_, before_, after, keeps_checksum_);
        all |= findings;
        solutions_ += findings.has_any() ? 1 : 0;
        return (findings.has_any() || findings.has_rejected || has_tail) && !all.is_over() &&
               solutions_ < problem_.most_per_order;
      });
    });
    return all;
  }

  const Problem& problem_;
  const AnyPlain& before_;
  bool keeps_checksum_;
  const AnyStored after_;
  size_t solutions_ = 0;
};

}  // namespace

Findings try_keys(const Problem& problem, const AnyPlain& before, bool keeps_checksum, bool renews_allowance) {
  return Keys(problem, before, keeps_checksum).run(renews_allowance);
}

}  // namespace badegg
