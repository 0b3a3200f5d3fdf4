// Generation IV writes the general block and then the storage block, each over its older copy. Diamond, Pearl and
// Platinum leave the storage block alone while the boxes do not change, and then keep the save counter too.
#include "codec/bulk/crc.h"
#include "codec/save/formats.h"
#include "codec/save/gen4_layouts.h"
#include "tools/recovery/format.h"
#include "tools/recovery/prices.h"
#include "tools/recovery/sightings.h"

namespace badegg::gen4 {
namespace {

Chip chip_of(ByteView image, const SaveLayout& /*layout*/) { return gen4_chip(image); }

/// The end of a block. No checksum covers it.
struct Footer {
  Footer(ByteView chip, const Gen4Layout& layout, size_t id, size_t half) {
    const Extent block = layout.block(id, half);
    const size_t end = block.chip_at + block.size;
    const uint32_t magic = load32(chip, end - 8);
    const double marks = std::min({price::between(block.size, load32(chip, end - 12)), price::between(kMagic, magic),
                                   price::between(kKoreanMagic, magic)});
    is_there = marks < price::kNoise;
    crc = load16(chip, end - 2);
    // A page boundary can fall inside a footer.
    const auto counter = [&](size_t at) {
      const bool is_blanked = is_blank(chip.subspan(at - 28, 32)) && !is_there;
      return is_there || (!is_blanked && is_blank(chip.subspan(end - 12, 12))) ? load32(chip, at) : 0;
    };
    if (const uint32_t word = counter(end - layout.footer_size); word + 1 > 1) save_counter = word;
    if (const uint32_t word = counter(end - 16); word + 1 > 1 && layout.footer_size > 16) block_counter = word;
  }

  bool is_there;
  uint16_t crc;
  std::optional<uint32_t> save_counter, block_counter;
};

Survey survey(ByteView chip, const Save& like) {
  const Gen4Layout& layout = gen4_layout(like.layout->game);
  Survey found = {{Copy{like}, Copy{like}}};
  for (const size_t half : {0, 1}) {
    Copy& copy = found.sides[half];
    copy.save.copy = {half};
    for (const size_t id : {kGeneral, kStorage}) {
      const Extent block = layout.block(id, half);
      const Footer footer(chip, layout, id, half);
      copy.parts.push_back({{block.at, block.size - layout.footer_size}, block.chip_at});
      if (footer.is_there) copy.parts[id].checksums = {footer.crc};
      found.marks += footer.is_there ? 4 * price::kMarkByte : 0;
    }
    read_parts(copy, chip);
  }
  return found;
}

/// Counters as they were found, each with how far it should lie behind that of the last save.
using Counters = std::initializer_list<std::pair<std::optional<uint32_t>, uint32_t>>;

/// The cost of the likeliest value for the last save's, and that value.
std::pair<double, uint32_t> fit(Counters counters) {
  std::pair<double, uint32_t> best = {INFINITY, 2};
  for (const auto& [seen, lag] : counters) {
    if (!seen) continue;
    const uint32_t last = *seen + lag;
    double bits = 0;
    for (const auto& [found, behind] : counters) bits += found ? price::between(last - behind, *found) : 0;
    if (bits < best.first) best = {bits, last};
  }
  return {std::isinf(best.first) ? 0 : best.first, best.second};
}

/// How many saves behind the last each block is, and whether the block that the last should have written is new.
struct Way {
  std::array<uint32_t, 4> lags;  ///< The newest general block, the other, the newest storage block, the other.
  std::optional<size_t> torn_in;
  bool keeps_counter = false;
};

constexpr Way kWays[] = {{{0, 1, 0, 1}, {}},
                         {{0, 0, 0, 1}, {}, true},
                         {{0, 1, 2, 1}, kStorage},
                         {{2, 1, 2, 1}, kGeneral},
                         {{1, 1, 2, 1}, kGeneral}};

History history_of(ByteView chip, const Survey& survey, CopyId newest, const Way& way) {
  const Gen4Layout& layout = gen4_layout(survey.sides[0].save.layout->game);
  const CopyId older = newest.other();
  const std::array<Footer, 4> footers = {
      Footer(chip, layout, kGeneral, newest.side), Footer(chip, layout, kGeneral, older.side),
      Footer(chip, layout, kStorage, newest.storage_side), Footer(chip, layout, kStorage, older.storage_side)};
  const auto lag = [&](size_t i) { return std::pair(footers[i].save_counter, way.lags[i]); };
  const auto [bits, counter] = fit({lag(0), lag(1), lag(2), lag(3)});
  History history = {newest, bits, {counter}, way.torn_in, way.keeps_counter};
  for (const size_t id : {kGeneral, kStorage}) {
    const uint32_t behind = way.torn_in && id >= *way.torn_in ? 2 : 0;
    const auto [more, own] = fit({{footers[2 * id].block_counter, behind}, {footers[2 * id + 1].block_counter, 1}});
    history.bits += more;
    history.counters[1 + id] = own;
  }
  const Copy &boxes = survey.sides[newest.storage_side], &other_boxes = survey.sides[older.storage_side];
  if (boxes.parts[kStorage].is_sure && other_boxes.parts[kStorage].is_sure && boxes.mends.empty() &&
      other_boxes.mends.empty() && unmarked_boxes(chip, layout, (way.torn_in ? older : newest).storage_side) != 0)
    history.bits += price::kEdited;
  if (!way.torn_in) return history;
  // A block that is cut short keeps its old footer, and fails for no other cause.
  const Copy& torn = survey.sides[way.torn_in == kGeneral ? newest.side : newest.storage_side];
  const Part& part = torn.parts[*way.torn_in];
  const bool explains_it = !part.is_sure && !part.checksums.empty() && !torn.gaps.overlaps(part);
  history.bits += price::kTorn - (explains_it ? price::kUnexplained : 0);
  if (way.torn_in == kGeneral) history.bits += part.is_sure ? INFINITY : part.checksums.empty() ? price::kBlank : 0;
  if (way.torn_in == kGeneral && !trainer_of(torn))
    history.bits += price::kStretch;  // Nothing shows that it was begun.
  return history;
}

std::vector<History> histories(ByteView chip, const Survey& survey) {
  const bool writes_both = survey.sides[0].save.layout->game == Game::hgss;
  std::vector<History> all;
  for (const CopyId newest : {CopyId{0, 0}, CopyId{1, 1}, CopyId{0, 1}, CopyId{1, 0}}) {
    for (const Way& way : kWays) {
      if (!writes_both || (newest.side == newest.storage_side && way.lags[0] != way.lags[1]))
        all.push_back(history_of(chip, survey, newest, way));
    }
  }
  return all;
}

/// The old footer still has the CRC of the old block. If that block began as the other one does, it tells the cut.
std::optional<size_t> cut_in(const Part& part, const Copy& newest, const Copy& older) {
  Bytes old = to_bytes(newest.bytes(part));
  const ByteView other = older.bytes(part);
  for (size_t at = 0, tries = 0; at < part.size && tries < 64; ++tries) {
    if (std::ranges::count(part.checksums, crc16(old)) != 0) return part.at + at;
    at = std::mismatch(old.begin() + at, old.end(), other.begin() + at).first - old.begin();
    for (size_t same = 0; at < part.size && same < 8; ++at) {
      same = old[at] == other[at] ? same + 1 : 0;
      old[at] = other[at];
    }
  }
  return std::ranges::count(part.checksums, crc16(old)) != 0 ? std::optional(part.at + part.size) : std::nullopt;
}

/// What was not written is two saves old, so the older copy has it better, but for the records that it has damaged.
void give_up(const Stretch& unwritten, Copy& newest, Copy older) {
  for (const Sighting& ours : older.is_whole() ? std::vector<Sighting>() : sightings_in(newest)) {
    const Sighting theirs = sighting_of(*ours.range, ours.index, slot_at(older.save, *ours.range, ours.index).value());
    if (ours.is_sound && !theirs.is_sound && (older.gaps.overlaps(ours.bytes) || likeness(ours, theirs, {}) != 0))
      older.gaps.add(ours.bytes);
  }
  const Stretches lost = newest.gaps;
  newest.gaps.add(unwritten);
  fill(newest, older);
  newest.gaps.remove(unwritten);
  for (const Stretch& gap : lost) {
    if (!newest.filled.contains(gap)) newest.gaps.add(gap);
  }
  for (const Stretch& run : newest.filled) newest.gaps.remove(run);
  newest.doubtful.add(unwritten);
}

void settle(const Survey& /*survey*/, const History& history, Copy& newest, Copy& older) {
  const Part storage = newest.parts[kStorage];
  // A footer is written last, so the one that ends a save shows that it was finished. An old one shows as old only
  // beside the other half's.
  const Part& general = newest.parts[kGeneral];
  newest.may_be_torn = newest.parts[history.keeps_counter ? kGeneral : kStorage].checksums.empty() ||
                       (!general.is_sure && !general.has_only_flips && older.parts[kGeneral].checksums.empty());
  older.may_be_torn = older.parts[kStorage].checksums.empty();
  if (history.keeps_counter) older.doubtful.add(storage);
  // One flip in a counter would hide that the failing boxes are of this save, and were cut short.
  older.may_be_later = history.keeps_counter && !older.parts[kStorage].is_sure && !older.gaps.overlaps(storage);
  if (history.guesses_boxes) newest.doubtful.add(storage);
  if (!history.torn_in) return;
  newest.may_be_torn = true;  // A CRC may place the cut wrongly, by chance.
  const std::vector<SlotRange>& ranges = newest.save.layout->slot_ranges;
  const auto from = [&](size_t at, const Part& part) { return Stretch{at, part.end() - at}; };
  if (history.torn_in == kGeneral) {  // Its play time shows that the start was written, and the party follows closely.
    newest.doubtful.add(slots_in(newest.save, ranges[0]));
    give_up(from(slots_in(newest.save, ranges[0]).end(), newest.parts[kGeneral]), newest, older);
    give_up(storage, newest, older);
  } else if (const std::optional<size_t> cut = cut_in(storage, newest, older)) {
    give_up(from(*cut, storage), newest, older);
  } else {
    newest.doubtful.add(storage);
    give_up(from(slots_in(newest.save, ranges[18]).end(), storage), newest, older);
  }
}

void write(ByteSpan chip, const History& history, const Copy& newest, const Copy* spare) {
  const Gen4Layout& layout = gen4_layout(newest.save.layout->game);
  const bool is_korean = get_number(newest.save.contents, data_field(layout.save, "trainer.language")) == 8;
  const uint32_t magic = magic_of(chip, layout).value_or(is_korean ? kKoreanMagic : kMagic);
  for (const Copy* copy : {spare, &newest}) {
    for (size_t id = 0; copy != nullptr && id < 2; ++id) {
      const Part& part = copy->parts[id];
      const ByteSpan block = chip.subspan(part.chip_at, part.size + layout.footer_size);
      const uint32_t lag = copy == spare ? 1 : 0;
      paste(block, 0, copy->bytes(part));
      store32(block, block.size() - 16, history.counters[1 + id] - lag);
      store32(block, part.size, history.counters[0] - (id == kGeneral && history.keeps_counter ? 0 : lag));
      write_footer(block, layout, id, magic);
    }
  }
  mark_changed_boxes(chip, layout, history.newest.storage_side);
}

}  // namespace
}  // namespace badegg::gen4

const badegg::Format badegg::kGen4Format = {2 * kGen4ChipSize, gen4::chip_of, gen4::survey,
                                            gen4::histories,   gen4::settle,  gen4::write};
