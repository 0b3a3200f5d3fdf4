#include "codec/save/mend.h"

#include <utility>

#include "codec/record/refusal.h"
#include "codec/save/crc.h"
#include "codec/save/formats.h"
#include "codec/save/gen3_layouts.h"
#include "codec/save/gen3_sectors.h"
#include "codec/save/gen4_layouts.h"

namespace badegg {
namespace {

constexpr size_t kSlotSize = kSections * kSectorSize;
constexpr size_t kGen4Half = 0x40000;

/// A Generation III section or a Generation IV block. The two copies' parts share their ids.
struct Part {
  int generation;
  size_t id, at, size, sum_at;

  ByteView data(ByteView image) const { return image.subspan(at, size); }
  uint16_t sum_of(ByteView bytes) const { return generation == 4 ? crc16(bytes) : section_sum(bytes); }
  bool holds(ByteView image) const { return sum_of(data(image)) == load16(image, sum_at); }
};

std::vector<Part> parts_of(ByteView image, const Save& save) {
  std::vector<Part> parts;
  const Game game = save.layout->game;
  for (size_t at = 0; save.generation() == 3 && at + kSectorSize <= std::min(image.size(), 2 * kSlotSize);
       at += kSectorSize) {
    const Sector sector = sector_of(image, at / kSectorSize);
    if (!sector.is_signed() || sector.id() >= kSections) continue;
    parts.push_back({3, sector.id(), at, gen3_layout(game).section_size(sector.id()), at + kChecksumAt});
  }
  for (size_t i = 0; save.generation() == 4 && i < 4; ++i) {
    const Extent& block = gen4_layout(game).blocks[i % 2];
    const size_t at = block.chip_at + i / 2 * kGen4Half;
    // A block without its footer was never finished, and no CRC can vouch for it.
    if (at + block.size > image.size() || load32(image, at + block.size - 12) != block.size) continue;
    parts.push_back({4, i % 2, at, block.size - gen4_layout(game).footer_size, at + block.size - 2});
  }
  return parts;
}

/// The twin's data, if they fit the part's checksum; else one byte of them, if that fits and no other does.
std::optional<Bytes> restored_from(ByteView twin, const Part& part, ByteView image) {
  constexpr size_t kMostTrials = 256;  // Each has one chance in 65,536 of fitting by luck.
  const uint16_t sum = load16(image, part.sum_at);
  if (part.sum_of(twin) == sum) return to_bytes(twin);
  Bytes data = to_bytes(part.data(image));
  std::optional<Bytes> found;
  size_t trials = 0;
  // A plain sum fits many bytes, so only a CRC can single one out.
  for (size_t at = 0; part.generation == 4 && at < data.size(); ++at) {
    if (!std::has_single_bit(static_cast<uint8_t>(data[at] ^ twin[at]))) continue;
    const uint8_t old = std::exchange(data[at], twin[at]);
    const bool fits = part.sum_of(data) == sum;
    if (++trials > kMostTrials || (fits && found)) return std::nullopt;
    if (fits) found = data;
    data[at] = old;
  }
  return found;
}

Bytes with_gen2_copies_from(ByteView image, const Save& save) {
  Bytes scratch;
  Bytes chip = to_bytes(whole_chip(image, save.chip, scratch));
  store_gen2(chip, save, save);
  Bytes mended = to_bytes(image);
  paste(mended, 0, ByteView(chip).first(save.chip.present));
  return mended;
}

bool has_finding(const Save& save, std::string_view cause) {
  return std::ranges::count(save.findings, cause, &Finding::cause) != 0;
}

}  // namespace

std::optional<Save> load_spare(ByteView image, const Save& save) {
  if (save.generation() == 4) {
    Save spare = save;
    for (Extent& block : spare.extents) block.chip_at ^= kGen4Half;
    Bytes scratch;
    gather(spare, whole_chip(image, save.chip, scratch), save.contents.size());
    return spare;
  }
  try {
    std::optional<Save> spare = load_save(image, {.game = save.layout->game, .other_copy = true});
    return spare && spare->copy != save.copy ? spare : std::nullopt;
  } catch (const Refusal&) {
    return std::nullopt;  // A game that was saved only once has no other copy.
  }
}

size_t count_failed_parts(ByteView image, const Save& save) {
  if (save.generation() == 2) {
    return has_finding(save, "unloadable")                                             ? 2
           : has_finding(save, "failed-primary") || has_finding(save, "failed-backup") ? 1
                                                                                       : 0;
  }
  return std::ranges::count_if(parts_of(image, save), [&](const Part& part) { return !part.holds(image); });
}

Bytes with_footers_restored(ByteView image, const Save& save) {
  Bytes mended = to_bytes(image);
  const Game game = save.layout->game;
  for (size_t i = 0; save.generation() == 3 && i < std::min(image.size() / kSectorSize, 2 * kSections); ++i) {
    // Zeros add up to their own checksum, so the signature must be nearly there.
    const Sector sector = sector_of(image, i);
    const bool nearly_signed = std::popcount(load32(sector.bytes, kSignatureAt) ^ kSignature) <= 2;
    if (nearly_signed && sector.id() < kSections && sector.sum_holds(gen3_layout(game).section_size(sector.id()))) {
      store32(mended, i * kSectorSize + kSignatureAt, kSignature);
    }
  }
  for (size_t i = 0; save.generation() == 4 && i < 4; ++i) {
    const Extent& block = gen4_layout(game).blocks[i % 2];
    const size_t end = block.chip_at + i / 2 * kGen4Half + block.size;
    if (end > image.size()) continue;
    if (crc16(image.subspan(end - block.size, block.size - gen4_layout(game).footer_size)) != load16(image, end - 2))
      continue;
    const uint32_t magic = load32(image, end - 8);
    store32(mended, end - 12, block.size);
    store32(mended, end - 8,
            std::popcount(magic ^ kKoreanMagic) < std::popcount(magic ^ kMagic) ? kKoreanMagic : kMagic);
    mended[end - 4] = i % 2;
    if (game == Game::hgss) mended[end - 3] = 0;
  }
  return mended;
}

Bytes with_parts_restored(ByteView image, const Save& save) {
  Bytes mended = to_bytes(image);
  const std::vector<Part> parts = parts_of(image, save);
  for (const Part& part : parts) {
    for (const Part& twin : parts) {
      if (twin.id != part.id || part.holds(mended) || !twin.holds(image)) continue;
      if (const std::optional<Bytes> data = restored_from(twin.data(image), part, image)) paste(mended, part.at, *data);
    }
  }
  return mended;
}

Bytes with_sums_recomputed(ByteView image, const Save& save) {
  if (save.generation() == 2) {
    const SaveOptions primary = {.layout = std::string(save.layout->key),
                                 .other_copy = has_finding(save, "failed-primary")};
    return with_gen2_copies_from(image, load_gen2(image, primary).value_or(save));
  }
  Bytes mended = to_bytes(image);
  for (const Part& part : parts_of(image, save)) store16(mended, part.sum_at, part.sum_of(part.data(image)));
  return mended;
}

Bytes with_spare_rewritten(ByteView image, const Save& save) {
  Bytes mended = to_bytes(image);
  if (!save.loads) return mended;
  if (save.generation() == 2) return with_gen2_copies_from(image, save);
  if (save.chip.present < save.chip.size || save.chip.period < save.chip.size) return mended;
  if (save.generation() == 4) {
    for (const Extent& block : save.extents)
      paste(mended, block.chip_at ^ kGen4Half, image.subspan(block.chip_at, block.size));
    return mended;
  }
  if (save.extents.size() < kSections) return mended;
  const size_t live = save.extents[0].chip_at / kSlotSize * kSlotSize;
  const size_t spare = kSlotSize - live;
  paste(mended, spare, image.subspan(live, kSlotSize));
  for (size_t at = kCounterAt; at < kSlotSize; at += kSectorSize)
    store32(mended, spare + at, load32(image, live + at) - 1);
  return mended;
}

Bytes with_raw_edit(ByteView image, const Save& save, const Save& edited) {
  Bytes mended = to_bytes(image);
  for (const Extent& extent : save.extents) {
    for (size_t i = 0; i < extent.size; ++i) {
      const uint8_t change = save.contents[extent.at + i] ^ edited.contents[extent.at + i];
      if (change == 0) continue;
      for (size_t at = (extent.chip_at + i) % save.chip.period; at < save.chip.present; at += save.chip.period)
        mended[at] ^= change;
    }
  }
  return mended;
}

}  // namespace badegg
