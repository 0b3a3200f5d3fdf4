#include "codec/bulk/bulk.h"
#include "tools/containers/known_slots.h"

namespace badegg {
namespace {

constexpr uint32_t kMainRam = 0x02000000, kMainRamSize = 0x400000;
constexpr size_t kStride = 236;
constexpr unsigned kBoxes = 18;

/// All but `pointer` and `trainer_party` are distances from the value at `pointer`.
struct DsAddresses {
  Game game;
  uint32_t pointer, party, wild, trainer_pointer, trainer_party;
  uint32_t boxes = 0;  ///< Where that is known.
};

constexpr std::array<DsAddresses, 3> kDsGames = {{
    {Game::dp, 0x02106FAC, 0xD2AC, 0x36C6C, 0x364C8, 0x774},
    {Game::platinum, 0x02101D2C, 0xD094, 0x35AC4, 0x352F4, 0x7A0, 0x19F24},
    {Game::hgss, 0x0211186C, 0xD088, 0x38540, 0x37970, 0x1C70},
}};

/// The offset that a pointer leads to, if both are in the memory.
std::optional<size_t> follow(ByteView memory, size_t ram_at, size_t pointer_offset) {
  if (pointer_offset + 4 > memory.size()) return std::nullopt;
  const uint32_t offset = load32(memory, pointer_offset) - kMainRam;
  return offset < kMainRamSize ? std::optional(ram_at + offset) : std::nullopt;
}

/// A party follows its capacity and its count. 0 if there is no sign of one.
unsigned party_length(ByteView memory, const std::vector<size_t>& found, size_t party) {
  if (party + 6 * kStride > memory.size()) return 0;
  const uint32_t count = load32(memory, party - 4);
  if (load32(memory, party - 8) == 6 && count >= 1 && count <= 6) return count;
  return holds_any(found, party, kStride) ? 6 : 0;
}

/// Even an empty slot has a good checksum.
bool holds_boxes(ByteView memory, size_t at) {
  constexpr size_t kSlots = size_t{30} * kBoxes;
  if (at + kSlots * Gen4::box_size > memory.size()) return false;
  Bytes plain(kSlots * Gen4::box_size), checksum_ok(kSlots);
  return 2 * convert_boxes(Direction::decrypt, {IV, &memory[at], plain.data(), checksum_ok.data(), kSlots}) < kSlots;
}

}  // namespace

KnownSlots ds_slots(ByteView memory, size_t ram_at, const std::vector<size_t>& found, std::optional<Game> game) {
  for (const DsAddresses& candidate : kDsGames) {
    const std::optional<size_t> base = follow(memory, ram_at, ram_at + candidate.pointer - kMainRam);
    if (!base || (game && candidate.game != *game)) continue;
    const unsigned length = party_length(memory, found, *base + candidate.party);
    if (length == 0) continue;
    KnownSlots known = {candidate.game, {}};
    known.add_party(Area::party, *base + candidate.party, kStride, length);
    if (candidate.boxes != 0 && holds_boxes(memory, *base + candidate.boxes))
      known.add_boxes(*base + candidate.boxes, Gen4::box_size, kBoxes);
    // Outside a battle the opponent's place holds other data, so it counts only with a record or a count in it.
    if (const std::optional<size_t> trainer = follow(memory, ram_at, *base + candidate.trainer_pointer)) {
      const size_t party = *trainer + candidate.trainer_party;
      known.add_party(Area::opponent, party, kStride, party_length(memory, found, party));
    }
    if (party_length(memory, found, *base + candidate.wild) != 0)
      known.add_party(Area::opponent, *base + candidate.wild, kStride, 1);
    return known;
  }
  return {};
}

}  // namespace badegg
