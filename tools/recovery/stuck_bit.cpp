#include "tools/recovery/stuck_bit.h"

#include "codec/save/gen2_layouts.h"
#include "codec/save/gen3_sectors.h"
#include "codec/save/gen5_layouts.h"

namespace badegg {
namespace {

/// Whether some game's markers or magic numbers are in their places, going by the bits in `varying` alone.
bool has_marks(ByteView image, uint8_t varying) {
  const auto has_byte = [&](size_t at, uint8_t byte) {
    return at < image.size() && ((image[at] ^ byte) & varying) == 0;
  };
  const auto has_word = [&](size_t at, uint32_t word) {
    return at + 4 <= image.size() && ((load32(image, at) ^ word) & varying * 0x01010101U) == 0;
  };
  bool is_save = std::ranges::any_of(gen2_layouts(), [&](const Gen2Layout& layout) {
    return std::ranges::all_of(std::array{&layout.primary, &layout.backup}, [&](const Gen2Place* place) {
      return has_byte(place->marker, kGen2Markers[0]) && has_byte(place->checksum + 2, kGen2Markers[1]);
    });
  });
  for (size_t at = kSignatureAt; at < 2 * kSlotSize; at += kSectorSize) is_save = is_save || has_word(at, kSignature);
  for (const Game game : {Game::dp, Game::platinum, Game::hgss}) {
    for (const size_t half : {0, 1}) {
      const Extent block = gen4_layout(game).block(kGeneral, half);
      is_save = is_save || has_word(block.chip_at + block.size - 8, kMagic) ||
                has_word(block.chip_at + block.size - 8, kKoreanMagic);
    }
  }
  for (const Game game : {Game::bw, Game::b2w2})
    is_save = is_save || has_word(gen5_layout(game).footer + 8, kGen5Magic);
  return is_save;
}

uint8_t varying_bits(ByteView image) {
  uint64_t changes = 0;
  const uint64_t first = image[0] * uint64_t{0x0101010101010101};
  // A clock trailer is the emulator's, and has all its bits.
  for (size_t at = 0, end = std::bit_floor(image.size()); at < end; at += 8)
    changes |= load<uint64_t>(image.data() + at) ^ first;
  for (const int shift : {32, 16, 8}) changes |= changes >> shift;
  return changes;
}

}  // namespace

std::optional<unsigned> stuck_bit_of(ByteView image) {
  if (image.size() < kGen2Size) return std::nullopt;
  std::optional<uint8_t> varying;
  for (unsigned bit = 0; bit < 8; ++bit) {
    const uint8_t others = ~(1U << bit);
    if (!has_marks(image, others)) continue;
    if (!varying) varying = varying_bits(image);
    if (varying == others) return bit;
  }
  return std::nullopt;
}

}  // namespace badegg
