#include "tools/recovery/lucky_sums.h"

#include "tools/diagnosis/bit_flips.h"
#include "tools/recovery/format.h"

namespace badegg {
namespace {

/// For copies that play has made to differ: whether the primary's sum may still be that of the save before.
bool may_be_the_old_sum(const Copy& primary, const Copy& backup) {
  const Part &part = primary.parts[0], &twin = backup.parts[0];
  const SlotRange& party = primary.save.layout->slot_ranges[0];
  if (!part.is_sure || same_bytes(primary.bytes(part), backup.bytes(part))) return false;
  if (!has_sound_count(primary.save, party)) return twin.is_sure && is_later(primary, backup);
  return part.checksums == twin.checksums &&
         ((twin.is_sure && !is_same_save(primary, backup)) || has_another_party(primary, backup));
}

/// For copies that flips have made to differ: whether the sums say which copy each is in.
bool are_settled(const std::array<Copy, 2>& found, const std::array<Copy, 2>& mended) {
  const Part& data = found[0].parts[0];
  const auto fits_a_sum = [&](const Copy& copy) {
    return std::ranges::any_of(found, [&](const Copy& other) {
      return std::ranges::count(other.parts[0].checksums, checksum_from(II, total_of(II, copy.bytes(data)))) != 0;
    });
  };
  const bool may_hide_a_flip =
      found[1].gaps.overlaps(data) || (found[0].gaps.overlaps(data) && !found[1].parts[0].is_sure);
  // A flip in each copy is also made good by copying the other's, if the two would cancel.
  const uint32_t both = total_of(II, found[0].bytes(data)) + total_of(II, found[1].bytes(data));
  const bool would_cancel = !data.checksums.empty() && checksum_from(II, both - data.checksums[0]) == data.checksums[0];
  // Of more than two flips, two may be in one copy and cancel.
  const std::vector<uint16_t>&sums = found[0].parts[0].checksums, &others = found[1].parts[0].checksums;
  const int in_sums = sums.empty() || others.empty() ? 0 : std::popcount<uint16_t>(sums[0] ^ others[0]);
  const bool are_many = flips_between(found[0], found[1]) + (in_sums == 1 ? 1 : 0) > 2;
  return !are_many && !would_cancel && mended[0].parts[0].is_sure && mended[1].parts[0].is_sure &&
         same_bytes(mended[0].bytes(data), mended[1].bytes(data)) && !std::ranges::all_of(found, fits_a_sum) &&
         !may_hide_a_flip;
}

}  // namespace

bool doubt_lucky_sums(const std::array<Copy, 2>& found, std::array<Copy, 2>& mended) {
  const size_t flips = flips_between(found[0], found[1]);
  // Under sums of their own, what flips would not explain is an editor's, and an overloaded party is a glitcher's.
  const Part &part = found[0].parts[0], &twin = found[1].parts[0];
  const bool is_meant = part.is_sure && twin.is_sure && part.checksums != twin.checksums &&
                        is_same_save(found[0], found[1]) &&
                        (flips + std::popcount<uint16_t>(part.checksums[0] ^ twin.checksums[0]) > kFewFlips ||
                         !has_sound_count(found[0].save, found[0].save.layout->slot_ranges[0]));
  if (flips == 0 || is_meant) return false;
  if (flips > (found[1].parts[0].is_sure && is_later(found[0], found[1]) ? 1 : kFewFlips)) {
    if (!may_be_the_old_sum(mended[0], mended[1])) return false;
    mended[0].parts[0].is_sure = false;
    return true;
  }
  if (are_settled(found, mended)) return false;
  mended = found;
  for (Copy& copy : mended) copy.parts[0].is_sure = false, copy.parts[0].has_only_flips = true;
  return true;
}

}  // namespace badegg
