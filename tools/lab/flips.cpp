// A few bits are keys: they change how the others are decrypted. Each set of those is tried for real. Every other bit
// then moves the sum by a fixed amount and one field a step from or towards the original, so the bits fall into a few
// dozen kinds, and kinds are counted with binomials.

#include "tools/lab/flips.h"

#include <map>
#include <numeric>

#include "codec/record/cipher.h"
#include "tools/lab/words.h"

namespace badegg {
namespace {

Sight sight_of_field(const Field& field) {
  if (field.name == "flags.bad_egg") return Sight::bad_egg;
  if (field.name == "is_egg") return Sight::egg;
  if (field.name == "species") return Sight::other_species;
  if (field.name.starts_with("moves.")) return Sight::other_moves;
  const bool hidden = field.type == Type::seal || field.name.find("unused") != std::string::npos;
  return hidden ? Sight::nothing : Sight::other_details;
}

/// A name shows up to its terminator, and what lies past that does not.
size_t shown_bits(const Plain& record, const Field& field) {
  if (field.type != Type::text) return field.width;
  const size_t code_size = charset_of(record).code_size();
  for (size_t at = 0; at < field.size(); at += code_size) {
    if (filled_with(record.bytes().subspan(field.byte() + at, code_size), 0xFF)) return 8 * (at + code_size);
  }
  return field.width;
}

bool is_key(const Layout& layout, size_t bit) {
  return bit < 64 && (layout.generation() == 3 || layout.owner_of(bit).name != "unused.flags");
}

/// How far a record is from a good checksum, and from the original in the bits behind each sight.
struct Distance {
  uint16_t sum = 0;
  std::array<int, kSights.size()> bits{};

  auto operator<=>(const Distance&) const = default;

  void add(const Distance& step) {
    sum += step.sum;
    for (size_t i = 0; i < bits.size(); ++i) bits[i] += step.bits[i];
  }

  size_t sight() const {
    size_t first = 0;
    while (sum == 0 && first + 1 < bits.size() && bits[first] == 0) ++first;
    return first;
  }
};

/// Each step that a flip can make, and how many bits make it.
using Kinds = std::vector<std::pair<Distance, uint64_t>>;

class Counter {
 public:
  explicit Counter(const Stored& record) : original_(decrypt(record)), sights_(8 * record.bytes().size()) {
    for (const Field& field : record.layout().fields()) {
      const size_t shown = shown_bits(original_, field);
      for (size_t i = 0; i < field.width; ++i) {
        sights_[field.first_bit + i] = static_cast<size_t>(i < shown ? sight_of_field(field) : Sight::nothing);
      }
    }
    set(original_, "flags.bad_egg", 0U);
  }

  Distance distance_of(const Plain& record) const {
    Distance distance;
    const Frame frame = frame_of(record.generation());
    if (!is_open(record.layout(), record.bytes())) {
      distance.sum = data_sum(record.generation(), record.bytes()) - load16(record.bytes(), frame.checksum_at);
    }
    for (size_t at = 0; at < record.bytes().size(); ++at) {
      for (unsigned other = record.bytes()[at] ^ original_.bytes()[at]; other != 0; other &= other - 1) {
        ++distance.bits[sights_[8 * at + std::countr_zero(other)]];
      }
    }
    return distance;
  }

  /// Tries `keys` in every combination of up to `flips`, and counts the ways to make up the number from `others`.
  void count(Stored record, unsigned flips, std::span<const size_t> keys, std::span<const size_t> others) {
    const Plain plain = decrypt(record);
    count_kinds(distance_of(plain), flips, flips == 0 ? Kinds() : kinds_of(record, plain, others), 1);
    for (size_t i = 0; flips != 0 && i < keys.size(); ++i) {
      flip_bit(record.bytes(), keys[i]);
      count(record, flips - 1, keys.subspan(i + 1), others);
      flip_bit(record.bytes(), keys[i]);
    }
  }

  const Census& census() const { return census_; }

 private:
  Distance step_of(const Plain& record, size_t bit) const {
    const Frame frame = frame_of(record.generation());
    const bool is_set = test_bit(record.bytes(), bit);
    const int weight = (is_set ? -1 : 1) * (1 << bit % 16);
    Distance step;
    if (bit / 8 >= frame.data_at && bit / 8 < frame.box_size()) step.sum = weight;
    if (bit / 16 == frame.checksum_at / 2) step.sum = -weight;
    if (is_open(record.layout(), record.bytes())) step.sum = 0;
    step.bits[sights_[bit]] = is_set == test_bit(original_.bytes(), bit) ? 1 : -1;
    return step;
  }

  Kinds kinds_of(const Stored& stored, const Plain& plain, std::span<const size_t> bits) const {
    std::map<Distance, uint64_t> kinds;
    for (const size_t bit : bits) ++kinds[step_of(plain, plain_bit(stored, bit))];
    return {kinds.begin(), kinds.end()};
  }

  void count_kinds(const Distance& from, unsigned flips, std::span<const Kinds::value_type> kinds, uint64_t ways) {
    if (flips == 0) census_.by_sight[from.sight()] += ways;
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

  Plain original_;
  std::vector<size_t> sights_;  ///< By plain bit.
  Census census_;
};

}  // namespace

uint64_t Census::total() const { return std::accumulate(by_sight.begin(), by_sight.end(), uint64_t{0}); }

Census census(const Stored& record, unsigned flips, std::span<const size_t> bits) {
  require_checksum(record);
  std::vector<size_t> keys;
  std::vector<size_t> others;
  for (const size_t bit : bits) (is_key(record.layout(), bit) ? keys : others).push_back(bit);
  Counter counter(record);
  counter.count(record, flips, keys, others);
  return counter.census();
}

Census census(const Stored& record, unsigned flips) {
  std::vector<size_t> bits(8 * record.bytes().size());
  std::iota(bits.begin(), bits.end(), 0);
  return census(record, flips, bits);
}

std::vector<SingleFlip> single_flips(const Stored& record) {
  require_checksum(record);
  const Counter counter(record);
  std::vector<SingleFlip> flips;
  for (size_t bit = 0; bit < 8 * record.bytes().size(); ++bit) {
    Stored flipped = record;
    flip_bit(flipped.bytes(), bit);
    const size_t place = plain_bit(record, bit);
    const Field& field = record.layout().owner_of(place);
    flips.push_back({&field, place - field.first_bit, Sight(counter.distance_of(decrypt(flipped)).sight())});
  }
  return flips;
}

}  // namespace badegg
