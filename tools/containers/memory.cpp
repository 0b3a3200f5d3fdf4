#include "tools/containers/memory.h"

#include "codec/bulk/scan.h"
#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/save/gen2_lists.h"
#include "tools/containers/caught_open.h"
#include "tools/containers/known_slots.h"

namespace badegg {
namespace {

using Console = MemoryMap::Console;
using Map = std::optional<MemoryMap>;

/// The fourth letter is the language.
std::optional<Game> game_with_code(std::string_view code) {
  constexpr std::pair<std::string_view, Game> kCodes[] = {
      {"AXV", Game::rs}, {"AXP", Game::rs}, {"BPE", Game::emerald},  {"BPR", Game::frlg}, {"BPG", Game::frlg},
      {"ADA", Game::dp}, {"APA", Game::dp}, {"CPU", Game::platinum}, {"IPK", Game::hgss}, {"IPG", Game::hgss},
      {"IRA", Game::bw}, {"IRB", Game::bw}, {"IRD", Game::b2w2},     {"IRE", Game::b2w2}};
  const auto* found = std::ranges::find(kCodes, code.substr(0, 3), &std::pair<std::string_view, Game>::first);
  return found != std::end(kCodes) ? std::optional(found->second) : std::nullopt;
}

/// A DS keeps its cartridge's header at the end of its memory.
std::optional<Game> game_named_in(ByteView file, const Map& map) {
  constexpr size_t kDsCodeAt = 0x3FFE0C;
  if (map && (!map->code.empty() || map->console != Console::ds)) return game_with_code(map->code);
  const size_t at = (map ? map->at : 0) + kDsCodeAt;
  const std::optional<Game> game = at + 4 <= file.size() ? game_with_code(as_text(file.subspan(at, 4))) : std::nullopt;
  return game && generation_of(*game) >= IV ? game : std::nullopt;
}

/// A state's save stays out of it.
std::vector<size_t> scan(Generation generation, ByteView file, const Map& map) {
  std::vector<size_t> found;
  const auto scan_at = [&](size_t at, size_t size) {
    for (const size_t offset : scan_for_records(generation, file.subspan(at, size))) found.push_back(at + offset);
  };
  if (!map) scan_at(0, file.size());
  for (size_t phase = 0; map && phase < (map->leeway != 0 ? 4 : 1); ++phase) {
    if (map->console == Console::advance) scan_at(map->fast_at + phase, kAdvanceFastRam + map->leeway - phase);
    scan_at(map->at + phase, map->size + map->leeway - phase);
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

Dump read_as(Generation generation, ByteView file, const Map& map, std::optional<Game> game) {
  const std::vector<size_t> found = scan(generation, file, map);
  KnownSlots known = generation == III  ? gba_slots(file, map, found, game)
                     : generation == IV ? ds_slots(file, map ? map->at : 0, found, game)
                                        : KnownSlots();
  std::ranges::sort(known.slots, {}, &std::pair<size_t, SlotId>::first);
  const Layout& box = record_layout(generation, Box);
  Dump dump = {generation, known.game ? known.game : game, known.game.has_value()};
  dump.records.reserve(found.size());
  auto next = found.begin();
  const auto take_strays_before = [&](size_t end) {
    for (; next != found.end() && *next < end; ++next)
      dump.records.push_back({AnyStored::within(box, file, *next), std::nullopt, *next});
  };
  for (const auto& [offset, where] : known.slots) {
    const Layout& layout = record_layout(generation, size_in(where.area, generation));
    if (offset + layout.bytes() > file.size()) continue;
    take_strays_before(offset);
    AnyStored record = AnyStored::within(layout, file, offset);
    if (next != found.end() && *next == offset) {
      ++next;
    } else if (filled_with(record.bytes().first(box.bytes()), 0) || inspect(record).verdict == Verdict::empty) {
      continue;
    } else if (const std::optional<AnyStored> finished = finish_access(record)) {
      record = *finished;
      dump.caught_open.push_back(where);
    }
    dump.records.push_back({record, where, offset});
  }
  take_strays_before(file.size());
  return dump;
}

/// With no cartridge code to go by, the records vote.
Dump read_ds(ByteView file, const Map& map) {
  if (Dump gen5 = read_as(V, file, map, std::nullopt); is_mostly_gen5(gen5)) return gen5;
  return read_as(IV, file, map, std::nullopt);
}

/// A Generation II record has no checksum to be found by. Only English Crystal's party has a known place.
Dump read_game_boy(ByteView file, const MemoryMap& map) {
  constexpr size_t kPartyAt = 0x1CD7;
  const Layout& layout = list_entry_layout(gen2_charset("english"), Party);
  if (map.size < kPartyAt + list_size(layout, 6) || !is_well_formed(file, map.at + kPartyAt, 6)) return {II};
  Dump dump = {II, Game::crystal, true};
  for (unsigned index = 0; index < file[map.at + kPartyAt]; ++index) {
    AnyStored record(layout);
    const std::array<Piece, 4> pieces = entry_pieces(layout, map.at + kPartyAt, 6, index);
    for (const Piece& piece : pieces) paste(record.bytes(), piece.in_record, file.subspan(piece.at, piece.size));
    dump.records.push_back(
        {record, SlotId{Area::party, 0, index + 1}, std::ranges::find(pieces, 0, &Piece::in_record)->at});
  }
  const auto is_played = [](const LocatedRecord& located) { return looks_played(decrypt(located.record)); };
  return std::ranges::any_of(dump.records, is_played) ? dump : Dump{II};
}

}  // namespace

bool is_mostly_gen5(const Dump& dump) {
  const auto is_gen5 = [](const LocatedRecord& located) { return has_gen5_origin(decrypt(located.record)); };
  return 2 * std::ranges::count_if(dump.records, is_gen5) > std::ssize(dump.records);
}

Dump read_memory(ByteView file, const SaveOptions& options, const Map& map) {
  const std::optional<Generation> asked = options.asked_generation();
  if (map && map->console == Console::game_boy) return read_game_boy(file, *map);
  if (asked == II) return {II};
  std::optional<Game> game = options.game ? options.game : game_named_in(file, map);
  if (game && asked && generation_of(*game) != asked) game.reset();
  if (game || asked) return read_as(game ? generation_of(*game) : *asked, file, map, game);
  if (map) return map->console == Console::ds ? read_ds(file, map) : read_as(III, file, map, std::nullopt);
  // A DS can hold records of Generation III too, on their way through Pal Park.
  Dump ds = read_ds(file, map);
  if (ds.has_slots) return ds;
  Dump advance = read_as(III, file, map, std::nullopt);
  return std::move(ds.records.size() > advance.records.size() ? ds : advance);
}

}  // namespace badegg
