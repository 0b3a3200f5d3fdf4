// A few bits are keys: they change how the others are decrypted. Each set of those is tried for real. Every other bit
// then moves the sum by a fixed amount and one field a step from or towards the original, so the bits fall into a few
// dozen kinds, and kinds are counted with binomials.

#include "tools/lab/flips.h"

#include <map>
#include <numeric>

#include "codec/game/cipher.h"
#include "tools/formats/field_text.h"

namespace badegg {
namespace {

FlipEffect effect_of_field(const AnyField& field) {
  if (is_named(field, "flags.bad_egg")) return FlipEffect::bad_egg;
  if (is_named(field, "is_egg")) return FlipEffect::egg;
  if (is_named(field, "species")) return FlipEffect::other_species;
  if (in_group(field, "moves")) return FlipEffect::other_moves;
  const bool hidden = field.type == Type::computed || field.type == Type::unused;
  return hidden ? FlipEffect::nothing : FlipEffect::other_details;
}

/// A name shows up to its terminator, and what lies past that does not.
size_t shown_bits(const AnyPlain& record, const AnyField& field) {
  if (field.type != Type::text) return field.width;
  const size_t code_size = charset_of(record).code_size();
  for (size_t at = 0; at < field.size(); at += code_size) {
    if (filled_with(record.bytes().subspan(field.byte() + at, code_size), 0xFF)) return 8 * (at + code_size);
  }
  return field.width;
}

bool is_key(const Layout& layout, size_t bit) {
  return bit < 64 && (layout.generation() == III || layout.owner_of(bit).type != Type::unused);
}

/// How far a record is from a good checksum, and from the original in the bits behind each sight.
struct Distance {
  uint16_t sum = 0;
  std::array<int, kFlipEffects.size()> bits{};

  auto operator<=>(const Distance&) const = default;

  void add(const Distance& step) {
    sum += step.sum;
    for (size_t i = 0; i < bits.size(); ++i) bits[i] += step.bits[i];
  }

  size_t effect() const {
    size_t first = 0;
    while (sum == 0 && first + 1 < bits.size() && bits[first] == 0) ++first;
    return first;
  }
};

/// Each step that a flip can make, and how many bits make it.
using Kinds = std::vector<std::pair<Distance, uint64_t>>;

class Counter {
 public:
  explicit Counter(const AnyStored& record) : original_(decrypt(record)), effects_(8 * record.bytes().size()) {
    for (const AnyField& field : record.layout().fields()) {
      const size_t shown = shown_bits(original_, field);
      for (size_t i = 0; i < field.width; ++i) {
        effects_[field.first_bit + i] = static_cast<size_t>(i < shown ? effect_of_field(field) : FlipEffect::nothing);
      }
    }
    original_.set("flags.bad_egg", 0U);
  }

  Distance distance_of(const AnyPlain& record) const {
    Distance distance;
    const Frame frame = frame_of(record.generation());
    if (!is_open(record.layout(), record.bytes())) {
      distance.sum = data_sum(record.generation(), record.bytes()) - load16(record.bytes(), frame.checksum_at);
    }
    for (size_t at = 0; at < record.bytes().size(); ++at) {
      for (unsigned other = record.bytes()[at] ^ original_.bytes()[at]; other != 0; other &= other - 1) {
        ++distance.bits[effects_[8 * at + std::countr_zero(other)]];
      }
    }
    return distance;
  }

  /// Tries `keys` in every combination of up to `flips`, and counts the ways to make up the number from `others`.
  void count(AnyStored record, unsigned flips, std::span<const size_t> keys, std::span<const size_t> others) {
    const AnyPlain plain = decrypt(record);
    count_kinds(distance_of(plain), flips, flips == 0 ? Kinds() : kinds_of(record, plain, others), 1);
    for (size_t i = 0; flips != 0 && i < keys.size(); ++i) {
      flip_bit(record.bytes(), keys[i]);
      count(record, flips - 1, keys.subspan(i + 1), others);
      flip_bit(record.bytes(), keys[i]);
    }
  }

  const Census& census() const { return census_; }

 private:
  Distance step_of(const AnyPlain& record, size_t bit) const {
    const Frame frame = frame_of(record.generation());
    const bool is_set = test_bit(record.bytes(), bit);
    const int weight = (is_set ? -1 : 1) * (1 << bit % 16);
    Distance step;
    if (bit / 8 >= frame.data_at && bit / 8 < frame.box_size()) step.sum = weight;
    if (bit / 16 == frame.checksum_at / 2) step.sum = -weight;
    if (is_open(record.layout(), record.bytes())) step.sum = 0;
    step.bits[effects_[bit]] = is_set == test_bit(original_.bytes(), bit) ? 1 : -1;
    return step;
  }

  Kinds kinds_of(const AnyStored& stored, const AnyPlain& plain, std::span<const size_t> bits) const {
    std::map<Distance, uint64_t> kinds;
    for (const size_t bit : bits) ++kinds[step_of(plain, plain_bit(stored, bit))];
    return {kinds.begin(), kinds.end()};
  }

  void count_kinds(const Distance& from, unsigned flips, std::span<const Kinds::value_type> kinds, uint64_t ways) {
    if (flips == 0) census_.by_effect[from.effect()] += ways;
    for (size_t i = 0; flips != 0 && i < kinds.size(); ++i) {
      const auto& [step, members] = kinds[i];
      Distance distance = from;
      uint64_t choices = 1;
      for (unsigned taken = 1; taken <= flips && taken <= members; ++taken) {
        distance.add(step);
        choices = choices * (members - taken + 1) / taken;
        count_kinds(distance, flips - taken, kinds.subspan(i + 1), ways * choices);
      }
    }
  }

  AnyPlain original_;
  std::vector<size_t> effects_;  ///< By plain bit.
  Census census_;
};

}  // namespace

uint64_t Census::total() const { return std::accumulate(by_effect.begin(), by_effect.end(), uint64_t{0}); }

Census census(const AnyStored& record, unsigned flips, std::span<const size_t> bits) {
  require_checksum(record);
  std::vector<size_t> keys;
  std::vector<size_t> others;
  for (const size_t bit : bits) (is_key(record.layout(), bit) ? keys : others).push_back(bit);
  Counter counter(record);
  counter.count(record, flips, keys, others);
  return counter.census();
}

Census census(const AnyStored& record, unsigned flips) {
  std::vector<size_t> bits(8 * record.bytes().size());
  std::iota(bits.begin(), bits.end(), 0);
  return census(record, flips, bits);
}

std::vector<SingleFlip> single_flips(const AnyStored& record) {
  require_checksum(record);
  const Counter counter(record);
  std::vector<SingleFlip> flips;
  for (size_t bit = 0; bit < 8 * record.bytes().size(); ++bit) {
    AnyStored flipped = record;
    flip_bit(flipped.bytes(), bit);
    const size_t place = plain_bit(record, bit);
    const AnyField& field = record.layout().owner_of(place);
    flips.push_back({&field, place - field.first_bit, FlipEffect(counter.distance_of(decrypt(flipped)).effect())});
  }
  return flips;
}

}  // namespace badegg
