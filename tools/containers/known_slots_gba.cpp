#include "tools/containers/known_slots.h"
#include "tools/diagnosis/remains.h"

namespace badegg {
namespace {

constexpr uint32_t kWorkRam = 0x02000000, kFastRam = 0x03000000;
constexpr uint32_t kLargestShift = 124;

struct Addresses {
  Game game;
  uint32_t party_count, party, opponent;
  uint32_t saved_party;      ///< The copy in World, before the shift.
  uint32_t storage;          ///< Before the shift.
  uint32_t storage_pointer;  ///< 0 where nothing shifts.
};

constexpr std::array<Addresses, 3> kGames = {{
    {Game::rs, 0x03004350, 0x03004360, 0x030045C0, 0x02025734 + 0x238, 0x020300A0, 0},
    {Game::frlg, 0x02024029, 0x02024284, 0x0202402C, 0x0202552C + 0x38, 0x02029314, 0x03005010},
    {Game::emerald, 0x020244E9, 0x020244EC, 0x02024744, 0x02025A00 + 0x238, 0x02029808, 0x03005D94},
}};

/// Where a file holds the console's two memories.
struct Ram {
  ByteView memory;
  const std::vector<size_t>& found;
  std::optional<size_t> work, fast;

  std::optional<size_t> offset(uint32_t address) const {
    const std::optional<size_t> base = address < kFastRam ? work : fast;
    return base ? std::optional(*base + (address & 0xFFFFFF)) : std::nullopt;
  }

  /// A count of 1-6, and a record among the members.
  bool has_party(uint32_t count_address, uint32_t party_address) const {
    const std::optional<size_t> count = offset(count_address);
    const std::optional<size_t> party = offset(party_address);
    return count && party && memory[*count] >= 1 && memory[*count] <= 6 && holds_any(found, *party, 100);
  }
};

/// The pointer gives the shift. A dump without it has only the saved party to go by, which shifts with the boxes.
std::optional<uint32_t> storage_address(const Ram& ram, const Addresses& game) {
  if (game.storage_pointer == 0) return game.storage;
  if (const std::optional<size_t> pointer = ram.offset(game.storage_pointer)) {
    const uint32_t address = load32(ram.memory, *pointer);
    return address - game.storage <= kLargestShift && address % 4 == 0 ? std::optional(address) : std::nullopt;
  }
  for (uint32_t shift = 0; shift <= kLargestShift; shift += 4) {
    if (ram.has_party(game.saved_party + shift - 4, game.saved_party + shift)) return game.storage + shift;
  }
  return std::nullopt;
}

KnownSlots slots_of(const Ram& ram, const Addresses& game) {
  KnownSlots known = {game.game, {}};
  if (const std::optional<size_t> party = ram.offset(game.party)) known.add_party(Area::party, *party, 100, 6);
  if (const std::optional<size_t> party = ram.offset(game.opponent)) known.add_party(Area::opponent, *party, 100, 6);
  const std::optional<uint32_t> storage = storage_address(ram, game);
  if (const std::optional<size_t> boxes = storage ? ram.offset(*storage + 4) : std::nullopt)
    known.add_boxes(*boxes, 80, 14);
  return known;
}

/// What lies in a slot speaks for its address or against it. An empty slot says nothing.
struct Votes {
  int in_place = 0;  ///< Records, sound or damaged.
  int astray = 0;    ///< Records that lie askew, or as only a hack keeps them.
  int other = 0;

  void count(const Ram& ram, size_t offset) {
    constexpr size_t kSize = 80;
    if (offset < kSize || offset + 100 > ram.memory.size()) return;
    const ByteView slot = ram.memory.subspan(offset);
    const auto next = std::ranges::upper_bound(ram.found, offset - kSize);
    if (next != ram.found.end() && *next < offset + kSize) {
      ++(*next == offset ? in_place : astray);
    } else if (std::ranges::count(slot.first(kSize), 0) < 72) {
      ++(!has_gen3_header(slot) ? other : is_left_unencrypted(slot) ? astray : in_place);
    }
  }
};

/// A rebuilt game or a hack keeps its cartridge code, but not all of its addresses.
KnownSlots borne_out(KnownSlots known, const Ram& ram) {
  std::map<Area, Votes> votes;
  for (const auto& [offset, where] : known.slots) votes[where.area].count(ram, offset);
  int lead = 1;  // One slot may have been overwritten.
  for (const auto& [area, of] : votes) lead += of.in_place - 2 * of.astray - of.other;
  if (lead < 0) return {};
  std::erase_if(known.slots, [&](const auto& slot) {
    const Votes& of = votes[slot.second.area];
    return of.astray > of.in_place;
  });
  return known;
}

/// The ways in which a state, or a raw dump of this size, can hold the memories.
std::vector<Ram> arrangements(ByteView memory, const std::optional<MemoryMap>& map, const std::vector<size_t>& found) {
  std::vector<Ram> all;
  if (map) {
    for (size_t later = 0; map->console == MemoryMap::Console::advance && later <= map->leeway; ++later)
      all.push_back({memory, found, map->at + later, map->fast_at + later});
  } else if (memory.size() == kAdvanceWorkRam + kAdvanceFastRam) {
    all.push_back({memory, found, 0, kAdvanceWorkRam});
    all.push_back({memory, found, kAdvanceFastRam, 0});
  } else if (memory.size() == kAdvanceFastRam) {
    all.push_back({memory, found, std::nullopt, 0});
  } else if (memory.size() >= kFastRam - kWorkRam + kAdvanceFastRam) {
    all.push_back({memory, found, 0, kFastRam - kWorkRam});
  } else if (memory.size() >= kAdvanceWorkRam) {
    all.push_back({memory, found, 0, std::nullopt});
  }
  return all;
}

}  // namespace

KnownSlots gba_slots(ByteView memory, const std::optional<MemoryMap>& map, const std::vector<size_t>& found,
                     std::optional<Game> game) {
  // Other languages have other addresses, for the most part, so there a party must bear them out.
  const bool is_exact = map && map->leeway == 0 && game && map->code.ends_with('E');
  for (const Ram& ram : arrangements(memory, map, found)) {
    for (const Addresses& candidate : kGames) {
      if (game && candidate.game != *game) continue;
      const bool fits =
          is_exact || ram.has_party(candidate.party_count, candidate.party) ||
          (!ram.fast && candidate.game == Game::rs && ram.has_party(candidate.saved_party - 4, candidate.saved_party));
      if (KnownSlots known = fits ? borne_out(slots_of(ram, candidate), ram) : KnownSlots(); known.game) return known;
    }
  }
  return {};
}

}  // namespace badegg
