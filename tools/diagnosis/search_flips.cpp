// Thousands of pairs of bits mend a checksum. Each bit is judged alone, and only the promising pairs as a whole.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/search.h"
#include "tools/text/field_words.h"

namespace badegg {
namespace {

constexpr double kTwoFlips = 22;  ///< Minus log2 of how often just these two flip.
constexpr double kSuspect = 6;    ///< What flipping a bit back must gain, where the checksum shows nothing.
constexpr size_t kMostJudged = 48, kMostPairs = 20;

using Pair = std::array<size_t, 2>;

/// A stored bit, and what flipping it does to the excess of the sum over the checksum.
struct BitShift {
  size_t bit;
  uint16_t shift;
};

/// The data, and in Generation III the checksum, which is no key there.
std::vector<BitShift> levers_of(const AnyStored& record) {
  const Frame frame = frame_of(record.generation());
  AnyStored open = record;
  toggle_data(record.generation(), open.bytes());
  std::vector<BitShift> levers;
  const auto add = [&](size_t at, size_t size, bool lowers_if) {
    for (size_t bit = 8 * at; bit < 8 * (at + size); ++bit) {
      const int weight = 1 << bit % 16;
      levers.push_back({bit, static_cast<uint16_t>(test_bit(open.bytes(), bit) == lowers_if ? -weight : weight)});
    }
  };
  if (record.generation() == III) add(frame.checksum_at, 2, false);
  add(frame.data_at, frame.data_size(), true);
  return levers;
}

/// The bits of the key and of the flags.
Flips header_bits_of(const AnyPlain& record, const std::optional<AnyStored>& twin) {
  const Layout& layout = record.layout();
  Flips bits;
  const auto add = [&](size_t first, size_t count) {
    for (size_t bit = first; bit < first + count; ++bit) bits.push_back(bit);
  };
  if (layout.generation() == III) {
    add(layout.at("pid").first_bit, 64);
    add(layout.at("flags.has_species").first_bit, 7);
    return bits;
  }
  // Five bits of the PID give the block order. Only the party part or the twin shows a flip of another.
  if (has_garbled_party_part(record) || (twin && decrypt(*twin).get("pid") != record.get("pid"))) {
    add(layout.at("pid").first_bit, 32);
  } else {
    add(layout.at("pid").first_bit + 13, 5);
  }
  add(layout.at("unused.flags").first_bit, 13 + 16);
  return bits;
}

class PairSearch {
 public:
  PairSearch(const AnyStored& form, Likelihood& likelihood, Shortlist& shortlist)
      : form_(form),
        plain_(decrypt(form)),
        violations_(violations_of(plain_)),
        likelihood_(likelihood),
        shortlist_(shortlist) {}

  /// A bit of the header changes how all else is read, so look for its partner once it is flipped back.
  void with_a_header_bit(const Flips& header) {
    for (const size_t first : header) {
      const AnyStored rest = flipped(form_, {first});
      const int violations = violations_of(decrypt(rest));
      if (violations > std::min(violations_, kNoise + 1) || (violations == violations_ && gain_of(first) < kSuspect))
        continue;
      const uint16_t excess = excess_of(decrypt(rest));
      if (excess == 0) offer(rest);
      for (const size_t second : header) {
        if (second != first && checksum_ok(decrypt(flipped(rest, {second})))) offer(flipped(rest, {second}));
      }
      for (const BitShift& second : levers_of(rest)) {
        if (static_cast<uint16_t>(excess + second.shift) == 0) offer(flipped(rest, {second.bit}));
      }
    }
  }

  void within_the_data() {
    std::vector<std::pair<double, Pair>> estimates;
    for (const auto& [first, second] : mending_pairs()) {
      if (first / 32 == second / 32) {  // In one field, neither may help without the other.
        shortlist_.add(flipped(form_, {first, second}), kTwoFlips);
      } else {
        estimates.push_back({-gain_of(first) - gain_of(second), {first, second}});
      }
    }
    std::ranges::sort(estimates);
    estimates.resize(std::min(estimates.size(), kMostJudged));
    for (const auto& [estimate, pair] : estimates) shortlist_.add(flipped(form_, {pair[0], pair[1]}), kTwoFlips);
  }

  /// Two flips that cancel in the sum. Unless the record is flagged, one of them must have left an oddity.
  void that_cancel(bool is_flagged) {
    const std::vector<BitShift> levers = levers_of(form_);
    for (const BitShift& first : levers) {
      if (!is_flagged && violations_of(decrypt(flipped(form_, {first.bit}))) >= violations_) continue;
      if (gain_of(first.bit) < kSuspect) continue;
      for (const BitShift& second : levers) {
        const bool cancels = second.bit != first.bit && static_cast<uint16_t>(first.shift + second.shift) == 0;
        if (cancels && gain_of(second.bit) >= kSuspect) offer(flipped(form_, {first.bit, second.bit}));
      }
    }
  }

 private:
  void offer(const AnyStored& guess) { shortlist_.add(guess, kTwoFlips); }

  std::vector<Pair> mending_pairs() const {
    std::vector<BitShift> levers = levers_of(form_);
    std::ranges::sort(levers, {}, [](const BitShift& lever) { return std::pair(lever.shift, lever.bit); });
    const uint16_t excess = excess_of(plain_);
    std::vector<Pair> pairs;
    for (const BitShift& first : levers) {
      const uint16_t wanted = -excess - first.shift;
      for (const BitShift& second : std::ranges::equal_range(levers, wanted, {}, &BitShift::shift)) {
        if (first.bit < second.bit) pairs.push_back({first.bit, second.bit});
      }
    }
    return pairs;
  }

  /// How much likelier the record is with this bit flipped.
  double gain_of(size_t bit) {
    if (gains_.empty()) bits_ = likelihood_.cost_bits_of(plain_);
    const auto [known, is_new] = gains_.try_emplace(bit);
    if (is_new) known->second = bits_ - likelihood_.cost_bits_of(decrypt(flipped(form_, {bit})));
    return known->second;
  }

  AnyStored form_;
  AnyPlain plain_;
  int violations_;
  Likelihood& likelihood_;
  Shortlist& shortlist_;
  double bits_ = 0;
  std::unordered_map<size_t, double> gains_;
};

/// Counts from the unmarked form that is nearest.
std::string action_for(const AnyStored& guess, const std::vector<AnyStored>& forms) {
  const AnyStored form =
      std::ranges::min(forms, {}, [&](const AnyStored& f) { return flips_between(f, guess).size(); });
  std::vector<std::string> bits;
  std::vector<std::string> changes;
  const Flips flips = flips_between(form, guess);
  const auto owner_of = [&](size_t bit) { return &form.layout().owner_of(plain_bit(guess, bit)); };
  AnyStored before = form;
  AnyStored after = form;
  for (size_t i = 0; i < flips.size(); ++i) {
    bits.push_back(std::to_string(flips[i]));
    after = flipped(after, {flips[i]});
    if (i + 1 < flips.size() && owner_of(flips[i + 1]) == owner_of(flips[i])) continue;
    changes.push_back(change_text(decrypt(before), decrypt(after), *owner_of(flips[i])));
    before = after;
  }
  return (bits.size() == 1 ? "flip bit " : "flip bits ") + listed(bits) + " back: " + listed(changes);
}

std::vector<Undo> undos_from(Shortlist& shortlist, const AnyStored& record, const AnyPlain& unmarked) {
  const std::vector<AnyStored> forms = unmarked_forms(record);
  std::vector<Undo> undos;
  for (const Shortlist::Entry& entry : shortlist.best(kMostPairs)) {
    if (std::ranges::count(forms, entry.record) != 0) continue;
    undos.push_back({with_party_part_encrypted(entry.record), Cause::two_flipped_bits, action_for(entry.record, forms),
                     entry.cost, !checksum_ok(unmarked)});
  }
  return undos;
}

}  // namespace

std::vector<Undo> undo_header_flips(const AnyStored& record, const AnyPlain& unmarked, const Witnesses& witnesses,
                                    Likelihood& likelihood) {
  Shortlist shortlist(unmarked, likelihood);
  const Flips header = header_bits_of(unmarked, witnesses.twin);
  for (const AnyStored& form : unmarked_forms(record))
    PairSearch(form, likelihood, shortlist).with_a_header_bit(header);
  return undos_from(shortlist, record, unmarked);
}

std::vector<Undo> undo_sealed_flips(const AnyStored& record, const AnyPlain& unmarked, Likelihood& likelihood) {
  constexpr size_t kMostKept = 48;
  constexpr double kSeen = 7;  // Passing faults and cheats set the flag alone far more often than any one bit flips.
  constexpr Frame kFrame = frame_of(IV);
  if (record.generation() < IV || !has_bad_egg_flag(record) || !checksum_ok(unmarked)) return {};
  if (violations_of(unmarked) > kNoise) return {};
  Shortlist shortlist(unmarked, likelihood);
  for (size_t bit = 8 * kFrame.data_at; bit < 8 * kFrame.box_size(); ++bit) {
    AnyPlain original = unmarked;
    flip_bit(original.bytes(), bit);
    shortlist.add(encrypt(sealed(original)), kOneFlip + kSeen);
  }
  std::vector<Undo> undos;
  for (const Shortlist::Entry& entry : shortlist.best(kMostKept)) {
    const AnyPlain original = decrypt(entry.record);
    const std::string change = change_text(unmarked, original, *changed_fields(unmarked, original).at(0));
    undos.push_back({with_party_part_encrypted(entry.record), Cause::sealed_damage,
                     "clear the flag and change " + change, entry.cost});
  }
  return undos;
}

std::vector<Undo> undo_data_flips(const AnyStored& record, const AnyPlain& unmarked, Likelihood& likelihood) {
  if (violations_of(unmarked) >= kNoise) return {};
  // The read that flags a record of Generation V also seals it, so there a right sum says nothing of flips that cancel.
  if (record.generation() == V && has_bad_egg_flag(record) && checksum_ok(unmarked)) return {};
  Shortlist shortlist(unmarked, likelihood);
  PairSearch search(encrypt(unmarked), likelihood, shortlist);
  if (checksum_ok(unmarked)) {
    search.that_cancel(has_bad_egg_flag(record));
  } else {
    search.within_the_data();
  }
  return undos_from(shortlist, record, unmarked);
}

}  // namespace badegg
