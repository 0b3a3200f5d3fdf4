#include "tools/recovery/strays.h"

#include "codec/bulk/scan.h"
#include "codec/save/gen3_sectors.h"
#include "tools/recovery/sightings.h"

namespace badegg {

std::vector<LocatedRecord> strays_in(ByteView chip, const Survey& survey) {
  const Save& like = survey.sides[0].save;
  if (like.generation() != III || std::ranges::all_of(survey.sides, &Copy::is_whole)) return {};
  Stretches known;
  for (const Copy* copy : survey.copies()) {
    const auto add = [&](size_t chip_at, size_t size) { known.add({chip_at % like.chip.period, size}); };
    for (const Part& part : copy->parts) {
      if (!part.checksums.empty()) add(part.chip_at, kSectorSize);
    }
    for (const Sighting& one : sightings_in(*copy)) add(copy->save.chip_offset(one.bytes.at).value(), 1);
  }
  std::vector<LocatedRecord> strays;
  for (const size_t at : scan_for_records(III, chip.first(std::min(2 * kSlotSize, like.chip.period)))) {
    if (!known.overlaps({at, 1})) strays.push_back({AnyStored::within(record_layout(III, Box), chip, at), {}, at});
  }
  return strays;
}

}  // namespace badegg
