#include "tools/lab/mail.h"

#include <utility>

#include "codec/game/cipher.h"

namespace badegg {
namespace {

constexpr size_t kPhrases = 9;
constexpr size_t kHalves = 0x10000;

size_t first_byte(Game game) { return game == Game::emerald ? 0x30 : 0x00; }

/// The latest that a letter's phrases may come. With `never`, they need be no words.
constexpr std::array kReaches = {Reach::from_the_start, Reach::later, Reach::never};

/// Some bits of a word, and their values.
struct Pins {
  uint32_t mask = 0;
  uint32_t value = 0;

  void add(size_t bit, bool is_set) {
    mask |= 1U << bit;
    value |= is_set ? 1U << bit : 0;
  }
  Pins half(size_t which) const { return {mask >> (16 * which) & 0xFFFF, value >> (16 * which) & 0xFFFF}; }
  bool allow(uint32_t word) const { return (word & mask) == value; }
};

/// What the goal asks of the half at byte `at` of the plain form.
Pins wanted_at(const Goal& goal, size_t at) {
  Pins pins;
  for (const size_t bit : goal.wanted_bits) {
    if (bit / 16 == at / 2) pins.add(bit % 16, test_bit(goal.wanted.bytes(), bit));
  }
  return pins;
}

// FireRed and LeafGreen: the phrases are the PID, the OT ID and the nickname.

using HalfPair = std::pair<uint16_t, uint16_t>;

/// Halves of the PID and the OT ID whose XOR is that of the old ones and `change`, one for each remainder modulo 24.
std::vector<HalfPair> id_halves(const AnyPlain& record, const Goal& goal, size_t at, uint16_t change, Reach reach) {
  const HalfPair old = {load16(record.bytes(), at), load16(record.bytes(), at + 4)};
  const uint16_t key = old.first ^ old.second ^ change;
  const Pins pid_pins = wanted_at(goal, at);
  const Pins id_pins = wanted_at(goal, at + 4);
  std::vector<HalfPair> pairs;
  std::array<bool, kOrders.size()> seen{};
  const auto consider = [&](uint16_t pid) {
    const uint16_t id = pid ^ key;
    const auto can_be = [&](uint16_t half, uint16_t was) { return half == was || reach_of(half, Game::frlg) <= reach; };
    if (seen[pid % kOrders.size()] || !pid_pins.allow(pid) || !id_pins.allow(id)) return;
    if (!can_be(id, old.second) || !can_be(pid, old.first)) return;
    seen[pid % kOrders.size()] = true;
    pairs.emplace_back(pid, id);
  };
  for (const uint32_t pid : {uint32_t{old.first}, uint32_t{old.second} ^ key, pid_pins.value, id_pins.value ^ key})
    consider(pid);
  for (const uint16_t word : easy_chat_words(Game::frlg, std::min(reach, Reach::later))) consider(word);
  return pairs;
}

/// How the sum moves when one half of the key changes by each possible XOR.
std::vector<uint16_t> sum_shifts(const AnyPlain& record, size_t which) {
  std::vector<uint16_t> shifts(kHalves);
  for (size_t at = 0x20 + 2 * which; at < 0x50; at += 4) {
    const uint16_t half = load16(record.bytes(), at);
    for (size_t change = 0; change < kHalves; ++change) shifts[change] += (half ^ change) - half;
  }
  return shifts;
}

/// The bits of the key that must change, or stay, for the wanted values in this order. Where preparing a varied field
/// is to do the work, the key stays, so that the preparation cannot upset the sum.
Pins key_change_for(const AnyPlain& record, const Goal& goal, const Order& order, bool prepares) {
  const Order& from = block_order(III, record.get("pid"));
  Pins pins;
  for (const size_t bit : goal.wanted_bits) {
    if (bit / 8 < 0x20 || bit / 8 >= 0x50) continue;
    const size_t source = 8 * 0x20 + 96 * size_t{from[inverse(order)[(bit - 256) / 96]]} + (bit - 256) % 96;
    const bool is_prepared = prepares && test_bit(goal.free.bytes(), source);
    pins.add(bit % 32, !is_prepared && test_bit(record.bytes(), source) != test_bit(goal.wanted.bytes(), bit));
  }
  return pins;
}

class HeaderLetters {
 public:
  HeaderLetters(const AnyPlain& record, const Goal& goal)
      : record_(record), goal_(goal), low_shifts_(sum_shifts(record, 0)), highs_by_shift_(kHalves) {
    const std::vector<uint16_t> high_shifts = sum_shifts(record, 1);
    for (size_t high = 0; high < kHalves; ++high) highs_by_shift_[high_shifts[high]].push_back(high);
  }

  /// The first letter that gives this order under a key that keeps the sum.
  std::optional<AnyStored> find(size_t order, bool prepares, Reach reach) const {
    constexpr size_t kMostKeys = 400;
    const Pins pins = key_change_for(record_, goal_, kOrders[order], prepares);
    size_t keys = 0;
    for (size_t low = 0; low < kHalves && keys < kMostKeys; ++low) {
      if (!pins.half(0).allow(low)) continue;
      const std::vector<uint16_t>& highs = highs_by_shift_[static_cast<uint16_t>(-low_shifts_[low])];
      const std::vector<HalfPair> lows =
          highs.empty() ? std::vector<HalfPair>() : id_halves(record_, goal_, 0, low, reach);
      keys += highs.empty() ? 0 : 1;
      for (size_t i = 0; !lows.empty() && i < highs.size() && keys < kMostKeys; ++i) {
        if (!pins.half(1).allow(highs[i])) continue;
        ++keys;
        if (auto letter = join(lows, id_halves(record_, goal_, 2, highs[i], reach), order)) return letter;
      }
    }
    return std::nullopt;
  }

 private:
  std::optional<AnyStored> join(const std::vector<HalfPair>& lows, const std::vector<HalfPair>& highs,
                                size_t order) const {
    for (const HalfPair& high : highs) {
      for (const HalfPair& low : lows) {
        const uint32_t pid = uint32_t{high.first} << 16 | low.first;
        if (order_number(III, pid) != order) continue;
        AnyStored letter = encrypt(record_);
        store32(letter.bytes(), 0, pid);
        store32(letter.bytes(), 4, uint32_t{high.second} << 16 | low.second);
        for (const size_t bit : goal_.wanted_bits) {
          if (bit >= 64 && bit < 16 * kPhrases) set_bit(letter.bytes(), bit, test_bit(goal_.wanted.bytes(), bit));
        }
        return letter;
      }
    }
    return std::nullopt;
  }

  const AnyPlain& record_;
  const Goal& goal_;
  std::vector<uint16_t> low_shifts_;
  std::vector<std::vector<uint16_t>> highs_by_shift_;
};

std::vector<AnyStored> header_letters(const AnyPlain& record, const Goal& goal) {
  const HeaderLetters search(record, goal);
  std::vector<AnyStored> letters;
  for (size_t order = 0; order < kOrders.size(); ++order) {
    for (const bool prepares : {false, true}) {
      for (const Reach reach : kReaches) {
        if (const std::optional<AnyStored> letter = search.find(order, prepares, reach)) letters.push_back(*letter);
      }
    }
  }
  return letters;
}

// Emerald: the phrases are nine halves of the encrypted data, and those that are not wanted must restore the sum.

/// Overwrites the stored half at `at` so that the sum holds.
AnyStored balanced_at(AnyStored letter, size_t at) {
  const uint16_t key = load16(letter.bytes(), at % 4) ^ load16(letter.bytes(), 4 + at % 4);
  const uint16_t excess = data_sum(III, decrypt(letter).bytes()) - load16(letter.bytes(), frame_of(III).checksum_at);
  store16(letter.bytes(), at, ((load16(letter.bytes(), at) ^ key) - excess) ^ key);
  return letter;
}

/// The same with a word there, by way of another word at `helper`.
std::optional<AnyStored> balanced_with_words(AnyStored letter, size_t at, size_t helper, Reach reach) {
  for (const uint16_t word : easy_chat_words(Game::emerald, reach)) {
    store16(letter.bytes(), helper, word);
    if (AnyStored sound = balanced_at(letter, at); reach_of(load16(sound.bytes(), at), Game::emerald) <= reach)
      return sound;
  }
  return std::nullopt;
}

std::vector<AnyStored> data_letters(const AnyPlain& record, const Goal& goal) {
  AnyStored letter = encrypt(record);
  std::vector<size_t> spare;
  for (size_t at = first_byte(Game::emerald); at < first_byte(Game::emerald) + 2 * kPhrases; at += 2) {
    const size_t plain_at = plain_bit(letter, 8 * at) / 8;
    const Pins pins = wanted_at(goal, plain_at);
    const uint16_t plain = load16(record.bytes(), plain_at);
    const uint16_t key = plain ^ load16(letter.bytes(), at);
    if (pins.mask == 0) spare.push_back(at);
    if (pins.allow(plain)) continue;
    store16(letter.bytes(), at, ((plain & ~pins.mask) | pins.value) ^ key);
    for (const Reach reach : {Reach::later, Reach::from_the_start}) {
      const std::vector<uint16_t>& words = easy_chat_words(Game::emerald, reach);
      const auto word = std::ranges::find_if(words, [&](uint16_t w) { return pins.allow(w ^ key); });
      if (word != words.end()) store16(letter.bytes(), at, *word);
    }
  }
  std::vector<AnyStored> letters;
  for (const size_t at : spare) {
    letters.push_back(balanced_at(letter, at));
    for (const size_t helper : spare) {
      if (helper >= at) break;
      for (const Reach reach : {Reach::from_the_start, Reach::later}) {
        if (const std::optional<AnyStored> sound = balanced_with_words(letter, at, helper, reach))
          letters.push_back(*sound);
      }
    }
  }
  return letters;
}

}  // namespace

std::vector<Phrase> phrases_between(const AnyStored& before, const AnyStored& after, Game game) {
  std::vector<Phrase> phrases;
  for (unsigned i = 0; i < kPhrases; ++i) {
    const size_t at = first_byte(game) + size_t{2} * i;
    const uint16_t value = load16(after.bytes(), at);
    if (value != load16(before.bytes(), at)) phrases.push_back({i + 1, value, easy_chat_word(value, game)});
  }
  return phrases;
}

std::vector<Flips> mail_faults(const AnyPlain& record, const Goal& goal, Game game) {
  std::vector<Flips> faults;
  for (const AnyStored& letter : game == Game::emerald ? data_letters(record, goal) : header_letters(record, goal)) {
    if (Flips flips = flips_between(encrypt(record), letter); !flips.empty()) faults.push_back(std::move(flips));
  }
  return faults;
}

}  // namespace badegg
