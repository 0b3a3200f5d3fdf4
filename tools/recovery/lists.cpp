#include "tools/recovery/lists.h"

#include "codec/game/cipher.h"
#include "codec/game/plausibility.h"
#include "codec/save/formats.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/prices.h"

namespace badegg {
namespace {

constexpr uint8_t kEndMark = 0xFF;

/// One record of noise in 256 has the level of its experience, and most of those have more than any species can get.
bool is_gen2_pokemon(const AnyPlain& record) {
  constexpr uint32_t kMostExperience = 1250000;
  return looks_played(record) && is_legible(record) && record.get("experience") <= kMostExperience;
}

/// Prices each length that one list may have had.
class List {
 public:
  List(Copy& copy, const Copy& other, const SlotRange& range) : copy_(copy), range_(range) {
    // A Generation II list bears its own count out.
    const bool other_counts =
        other.is_sure(count()) || (is_gen2() && has_sound_count(other.save, range) && !other.gaps.overlaps(count()));
    for (size_t index = 0; index < range.capacity; ++index) {
      const AnyStored record = slot_at(copy.save, range, index).value();
      const Stretch bytes = record_in(copy.save, range, index);
      const bool is_there = !copy.gaps.overlaps(bytes) &&
                            (is_gen2() ? is_gen2_pokemon(decrypt(record)) : remains_of(record) == Remains::pokemon);
      const bool is_shared = is_gen2() && range.first.area == Area::box && !copy.filled.overlaps(count());
      const bool is_old = !other.gaps.overlaps(bytes) && !differs(copy.save, other.save, bytes.at, bytes.size) &&
                          index >= length_of(other.save, range) && other_counts;
      members_.push_back({record.bytes()[0], is_there, is_lost(bytes),
                          !is_gen2() && remains_of(record) == Remains::nothing, is_old && !is_shared});
    }
  }

  std::optional<Recounted> recount() {
    size_t length = 0;
    for (size_t next = 1; next <= range_.capacity; ++next) length = bits_for(next) <= bits_for(length) ? next : length;
    const bool has_no_head =
        is_gen2() && (bits_for(length) > price::kNoise ||
                      (is_lost(count()) && range_.first.area == Area::box && length_of(copy_.save, range_) == 0) ||
                      copy_.gaps.overlaps(count()));
    const size_t likeliest = length;
    size_t shortest =
        length;  // Of Generation II: up to its first end mark, if two flips in the count would explain that.
    for (size_t next = length; is_gen2() && next-- > 0;) {
      if (copy_.save.contents[range_.at + 1 + next] == kEndMark && bits_for(next) < price::kNoise + price::kOutOfTurn)
        shortest = next;
    }
    for (length = range_.capacity; length > (has_no_head ? 0 : likeliest); --length) {
      if (members_[length - 1].is_there && (has_no_head || bits_for(length) < bits_for(likeliest) + price::kFlip))
        break;
    }
    const bool is_sure = has_no_head ? is_lost(count()) : length == shortest;
    for (size_t index = shortest; !is_sure && index < length; ++index)
      copy_.doubtful.add(record_in(copy_.save, range_, index));
    if (has_no_head || is_lost(count())) copy_.doubtful.add(slots_in(copy_.save, range_));
    const Stretch head = {count().at, is_gen2() ? range_.capacity + 2 : count().size};
    const Bytes before = to_bytes(copy_.bytes(head));
    write_bits(copy_.save.contents, *range_.count, length);
    if (copy_.save.generation() >= IV) store32(copy_.save.contents, count().at - 4, range_.capacity);
    for (size_t index = 0; is_gen2() && index <= length; ++index) {
      uint8_t& listed = copy_.save.contents[range_.at + 1 + index];
      if (index == length) {
        listed = kEndMark;
      } else if (listed == kEndMark || ((has_no_head || is_lost(count())) && listed != kGen2EggMark)) {
        listed = members_[index].species != kEndMark ? members_[index].species : 0;
      }
      if (index < length && has_no_head && !members_[index].is_there)
        copy_.gaps.add(record_in(copy_.save, range_, index));
    }
    if (is_sure && same_bytes(before, copy_.bytes(head))) return std::nullopt;
    return Recounted{&range_, is_sure};
  }

 private:
  struct Member {
    uint8_t species;   ///< In Generation II.
    bool is_there;     ///< It looks like a Pokémon.
    bool is_lost;      ///< Its bytes are gone, or are another copy's.
    bool is_cleared;   ///< From Generation III on, the games clear the slots past the count.
    bool is_leftover;  ///< The other copy has the same bytes there, and does not count them.
  };

  bool is_gen2() const { return copy_.save.generation() == II; }
  Stretch count() const { return stretch_of(*range_.count); }
  bool is_lost(const Stretch& bytes) const { return copy_.gaps.overlaps(bytes) || copy_.filled.overlaps(bytes); }

  double byte_bits(size_t at, uint8_t written) const {
    const double bits = price::between(written, copy_.save.contents[at]);
    return copy_.gaps.overlaps({at, 1}) ? 0 : bits < price::kNoise ? bits : price::kNoise + 1;
  }

  double bits_for(size_t length) const {
    const bool has_count = !is_lost(count());
    double bits = has_count || is_gen2() ? byte_bits(count().at, length) : 0;
    if (is_gen2()) bits += byte_bits(range_.at + 1 + length, kEndMark);
    if (length == 0 && !is_gen2() && !members_[0].is_cleared && !members_[0].is_lost) bits += price::kMisfit;
    double leftovers = 0;
    for (size_t index = 0; index < members_.size(); ++index) {
      const Member& member = members_[index];
      const size_t listed_at = range_.at + 1 + index;
      if (index >= length) {
        if (!member.is_there || member.is_leftover || (member.is_lost && (has_count || is_gen2()))) continue;
        if (is_gen2() && index > length && copy_.save.contents[listed_at] == member.species) bits += price::kBlank;
        (is_gen2() && has_count ? leftovers : bits) += is_gen2() && has_count ? 2 : price::kNoise + 1;
      } else if (!is_gen2()) {
        bits += member.is_cleared && !member.is_lost ? price::kMisfit : member.is_there ? 0 : 1;
      } else if (copy_.save.contents[listed_at] != kGen2EggMark && (!member.is_lost || !has_count)) {
        bits += byte_bits(listed_at, member.species);
      }
    }
    return bits + std::min(leftovers, price::kOutOfTurn);
  }

  Copy& copy_;
  const SlotRange& range_;
  std::vector<Member> members_;
};

}  // namespace

std::vector<Recounted> recount(Copy& copy, const Copy& other) {
  std::vector<Recounted> changed;
  for (const SlotRange& range : copy.save.layout->slot_ranges) {
    if (!range.count || range.capacity == 1) continue;
    const Stretch count = stretch_of(*range.count);
    const bool is_checked = range.first.area == Area::party && copy.is_sure(count);
    const bool is_believed = copy.is_sure(count) && has_sound_count(copy.save, range) &&
                             !copy.doubtful.overlaps(count) && !copy.gaps.overlaps(count);
    // A Generation II party that a glitch has overloaded stays so.
    if (is_believed || (is_checked && copy.save.generation() == II)) continue;
    if (const std::optional<Recounted> list = List(copy, other, range).recount()) changed.push_back(*list);
  }
  return changed;
}

}  // namespace badegg
