#include "codec/save/audit.h"

#include "codec/bulk/bulk.h"
#include "codec/game/cipher.h"
#include "codec/game/game_access.h"

namespace badegg {
namespace {

void judge(Audit& audit, const LocatedRecord& located) {
  const Verdict verdict = inspect(located.record).verdict;
  if (verdict != Verdict::empty) ++audit.records;
  if (verdict == Verdict::bad_egg) audit.bad_eggs.push_back(located);
}

void judge_slot(Audit& audit, const Save& save, const SlotRange& range, unsigned index) {
  const SlotId where = {range.first.area, range.first.box, range.first.slot + index};
  if (const std::optional<AnyStored> record = record_at(save, where)) judge(audit, {*record, where});
}

/// A record with a good checksum and no flag that matters needs no closer look.
void judge_box(Audit& audit, const Save& save, const SlotRange& range) {
  constexpr size_t kSlots = 30;
  const Generation generation = save.generation();
  const Frame frame = frame_of(generation);
  std::array<uint8_t, kSlots * frame_of(IV).box_size()> plain;
  std::array<uint8_t, kSlots> checksum_ok;
  convert_boxes(Direction::decrypt, {generation, &save.contents[range.at], plain.data(), checksum_ok.data(), kSlots});
  for (unsigned index = 0; index < kSlots; ++index) {
    const uint8_t* record = &plain[index * frame.box_size()];
    const bool flagged = (generation == III ? record[0x13] & 1 : record[4] & 7) != 0;
    if (checksum_ok[index] == 0 || flagged) {
      judge_slot(audit, save, range, index);
    } else if (load<uint16_t>(record + frame.data_at) != 0) {
      ++audit.records;
    }
  }
}

}  // namespace

Audit audit(const std::vector<LocatedRecord>& records) {
  Audit result;
  for (const LocatedRecord& located : records) judge(result, located);
  return result;
}

Audit audit(const Save& save) {
  if (save.generation() == II) return audit(records_of(save));
  Audit result;
  for (const SlotRange& range : save.layout->slot_ranges) {
    if (range.first.area == Area::box &&
        save.covers(range.at, range.capacity * frame_of(save.generation()).box_size())) {
      judge_box(result, save, range);
    } else {
      for (unsigned index = 0; index < range.capacity; ++index) judge_slot(result, save, range, index);
    }
  }
  return result;
}

}  // namespace badegg
