#include "codec/save/audit.h"

#include "codec/record/bulk.h"
#include "codec/record/cipher.h"
#include "codec/record/model.h"

namespace badegg {
namespace {

void judge(Audit& audit, const Placed& placed) {
  const Verdict verdict = inspect(placed.record).verdict;
  if (verdict != Verdict::empty) ++audit.records;
  if (verdict == Verdict::bad_egg) audit.bad_eggs.push_back(placed);
}

void judge_slot(Audit& audit, const Save& save, const Shelf& shelf, unsigned index) {
  const Where where = {shelf.first.area, shelf.first.box, shelf.first.slot + index};
  if (const std::optional<Stored> record = record_at(save, where)) judge(audit, {*record, where});
}

/// A record with a good checksum and no flag that matters needs no closer look.
void judge_box(Audit& audit, const Save& save, const Shelf& shelf) {
  constexpr size_t kSlots = 30;
  const int generation = save.generation();
  const Frame frame = frame_of(generation);
  std::array<uint8_t, kSlots * frame_of(4).box_size()> plain;
  std::array<uint8_t, kSlots> checksum_ok;
  convert_boxes(Direction::decrypt, {generation, &save.contents[shelf.at], plain.data(), checksum_ok.data(), kSlots});
  for (unsigned index = 0; index < kSlots; ++index) {
    const uint8_t* record = &plain[index * frame.box_size()];
    const bool flagged = (generation == 3 ? record[0x13] & 1 : record[4] & 7) != 0;
    if (checksum_ok[index] == 0 || flagged) {
      judge_slot(audit, save, shelf, index);
    } else if (load<uint16_t>(record + frame.data_at) != 0) {
      ++audit.records;
    }
  }
}

}  // namespace

Audit audit(const std::vector<Placed>& records) {
  Audit result;
  for (const Placed& placed : records) judge(result, placed);
  return result;
}

Audit audit(const Save& save) {
  if (save.generation() == 2) return audit(records_of(save));
  Audit result;
  for (const Shelf& shelf : save.layout->shelves) {
    if (shelf.first.area == Area::box &&
        save.covers(shelf.at, shelf.capacity * frame_of(save.generation()).box_size())) {
      judge_box(result, save, shelf);
    } else {
      for (unsigned index = 0; index < shelf.capacity; ++index) judge_slot(result, save, shelf, index);
    }
  }
  return result;
}

}  // namespace badegg
