#include "tools/recovery/hacks.h"

#include <numeric>
#include <set>

#include "codec/bulk/crc.h"
#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen2_lists.h"
#include "codec/save/gen3_layouts.h"
#include "codec/save/gen3_sectors.h"
#include "codec/save/gen4_layouts.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/prices.h"

namespace badegg {
namespace {

constexpr std::string_view kCfru = "Complete FireRed Upgrade (CFRU)";

struct Signature {
  uint32_t value;
  std::string_view engine;
};

constexpr std::array<Signature, 9> kSignatures = {{{0x29012004, kCfru},
                                                   {0x01121998, "Unbound, on CFRU"},
                                                   {0x01121999, "Unbound, on CFRU"},
                                                   {0x01122000, "Unbound, on CFRU"},
                                                   {0x14B66BBC, "Inflamed Red, on CFRU"},
                                                   {0x14B66BBD, "Inflamed Red, on CFRU"},
                                                   {0x66290096, "GS Chronicles, on CFRU"},
                                                   {0xC7BBC1C7, "MAGM, on CFRU"},
                                                   {0x18190804, "Wish, on CFRU"}}};

struct SizeTable {
  std::string_view engine;
  size_t (*size)(size_t id);
};

constexpr std::array<SizeTable, 2> kSizeTables = {{
    {kCfru, [](size_t id) -> size_t { return id == 0    ? 0xF24
                                             : id == 4  ? 0xD98
                                             : id == 13 ? 0x450
                                                        : 0xFF0; }},
    {"Emerald Rogue or one like it", [](size_t /*id*/) { return kIdAt; }},
}};

bool holds_as_retail(const Sector& sector) {
  return sector.id() < kSections &&
         std::ranges::any_of(
             std::array{Game::rs, Game::emerald, Game::frlg},
             [&](Game game) { return sector.sum_holds(gen3_layout(game).section_size(sector.id())); });
}

bool holds_in(const SizeTable& table, const Sector& sector) {
  return sector.id() < kSections && sector.sum_holds(table.size(sector.id()));
}

bool holds_somehow(const Sector& sector) {
  return holds_as_retail(sector) ||
         std::ranges::any_of(kSizeTables, [&](const SizeTable& table) { return holds_in(table, sector); });
}

using Sectors = std::vector<Sector>;
const Hack kRetail = {"", "", 0};

size_t count_ids(const Sectors& sectors, const auto& counts) {
  std::set<size_t> ids;
  for (const Sector& sector : sectors) {
    if (counts(sector)) ids.insert(sector.id());
  }
  return ids.size();
}

/// One harm can wipe every signature, or flip the same bit in each. To leave another word there takes one a sector.
Hack by_signature(const Sectors& sectors) {
  Hack best = kRetail;
  for (const Sector& first : sectors) {
    const uint32_t signature = first.signature();
    if (signature == 0 || signature == UINT32_MAX || std::popcount(signature ^ kSignature) <= 1) continue;
    const auto known = std::ranges::find(kSignatures, signature, &Signature::value);
    const auto sections = static_cast<double>(count_ids(
        sectors, [&](const Sector& sector) { return sector.signature() == signature && holds_somehow(sector); }));
    const double bits = known != kSignatures.end() ? price::kLuckySector * sections : price::kFlip * (sections - 10);
    if (bits > best.bits)
      best = {known != kSignatures.end() ? known->engine : "", "its sectors carry a signature of their own", bits};
  }
  return best;
}

/// Padding hides a section's length, so only a sector that holds under one table alone tells. Section 4 does not,
/// since damage to a blank end leaves the sum of a shorter length right. Nor does one whose id has flipped.
Hack by_sizes(const Sectors& sectors) {
  Hack best = kRetail;
  for (const SizeTable& table : kSizeTables) {
    double bits = 0;
    for (size_t i = 0; i < std::min(sectors.size(), 2 * kSections); ++i) {
      const Sector& sector = sectors[i];
      const size_t next = i - i % kSections + (i + 1) % kSections;
      const bool is_in_turn = next < sectors.size() && sectors[next].id() == (sector.id() + 1) % kSections;
      if (!sector.is_signed() || !is_in_turn || sector.id() == 4 || holds_as_retail(sector) == holds_in(table, sector))
        continue;
      bits += holds_in(table, sector) ? price::kLuckySector : -price::kLuckySector;
    }
    if (bits > best.bits) best = {table.engine, "its checksums hold over other section sizes", bits};
  }
  return best;
}

/// A flipped bit can make an id of 14 or 15, but not a fifteenth section.
Hack by_section_count(const Sectors& sectors) {
  for (const Sector& first : sectors) {
    const auto is_sibling = [&](const Sector& sector) {
      return sector.is_signed() && sector.id() < 16 && sector.counter() == first.counter() &&
             (sector.sum_holds(kGen3Payload) || sector.sum_holds(kIdAt));
    };
    if (first.id() / 2 == 7 && count_ids(sectors, is_sibling) > kSections)
      return {"Quetzal or one like it", "it has 16 sections instead of 14", 2 * price::kLuck};
  }
  return kRetail;
}

Hack by_block_sizes(ByteView image, uint32_t magic) {
  const auto is_retail = [](size_t size) {
    return std::ranges::any_of(std::array{Game::dp, Game::platinum, Game::hgss}, [&](Game game) {
      return std::ranges::count(gen4_layout(game).blocks, size, &Extent::size) != 0;
    });
  };
  const std::string_view chip = as_text(image).substr(0, kGen4ChipSize), mark(reinterpret_cast<char*>(&magic), 4);
  for (size_t at = chip.find(mark, 0x1000 - 8); at < chip.size(); at = chip.find(mark, at + 1)) {
    const size_t end = at + 8;
    if (at % 4 != 0 || end > chip.size()) continue;
    const size_t size = load32(image, end - 12);
    if (size < 0x1000 || size > end || is_retail(size)) continue;
    for (const Game game : {Game::hgss, Game::platinum}) {
      if (crc16(image.subspan(end - size, size - gen4_layout(game).footer_size)) == load16(image, end - 2))
        return Hack{game == Game::hgss ? "hg-engine or one like it" : "", "its CRCs hold over other block sizes",
                    2 * price::kLuck};
    }
  }
  return kRetail;
}

/// A hack of Generation II that adds or drops a variable moves what follows it: the party, and perhaps the checksum and
/// its marker. Damage cannot leave those at the same wrong place in both copies, with a sum that holds in `place`.
Hack by_moved_data(ByteView image, const Gen2Layout& layout, const Gen2Place& place) {
  constexpr size_t kFurthest = 0x100;
  if (image.size() < kGen2Size || place.data.size() != 1 || image[place.marker] != kGen2Markers[0]) return kRetail;
  const auto in_place = [&](size_t at) { return at - kGen2Data + place.data[0].chip_at; };
  const auto has_list_at = [&](size_t at) {
    return image[in_place(at)] != 0 && is_well_formed(image, in_place(at), 6);
  };
  const auto has_party_at = [&](size_t at) {
    return has_list_at(at) && image[in_place(at) + 1] == image[in_place(at) + 8];
  };
  const size_t party = layout.save.slot_ranges[0].at;
  bool has_moved_party = false;
  for (size_t at = party - kFurthest; at < party + kFurthest; ++at)
    has_moved_party = has_moved_party || has_party_at(at);
  has_moved_party = has_moved_party && std::ranges::none_of(gen2_layouts(), [&](const Gen2Layout& retail) {
                      return has_list_at(retail.save.slot_ranges[0].at);
                    });
  for (size_t at = layout.primary.checksum - kFurthest; at < layout.primary.checksum + kFurthest; ++at) {
    const size_t twin = at - layout.primary.checksum + layout.backup.checksum, own = in_place(at);
    if (std::max(twin, own) + 3 > kGen2Size || image[own + 2] != kGen2Markers[1] ||
        count_flips(image.subspan(at, 3), image.subspan(twin)) > 1)
      continue;
    if (!has_moved_party && image[in_place(layout.primary.checksum) + 2] == kGen2Markers[1]) continue;  // As in retail.
    size_t end = layout.data_end - kFurthest;
    for (uint16_t sum = byte_sum(image.subspan(in_place(kGen2Data), end - kGen2Data)); end <= at;
         sum += image[in_place(end++)]) {
      if (sum == load16(image, own)) return {"", "its checksums hold over data that have moved", 2 * price::kLuck};
    }
  }
  return kRetail;
}

/// Corruption that leaves a good checksum moves whole blocks, so it spoils more than the species.
bool has_foreign_species(const AnyPlain& record) {
  constexpr uint32_t kElevenBits = 0x7FF;
  const auto is_known = [&](NameTable table, FieldName field) {
    return !name_of(table, III, record.get(field)).empty();
  };
  return species_of(record) == nullptr && record.get("species") != 412 && checksum_ok(record) &&
         has_gen3_header(record.bytes()) && is_known(NameTable::origin_game, "origin_game") &&
         record.get("met_level") <= 100 && (record.get("moves.0") & kElevenBits) != 0 &&
         (record.get("pp.0") & 0x7F) <= 64 && (record.get("experience") & 0x1FFFFF) <= 1640000;
}

/// `is_sealed` says that the game saved them so, in which case a day care full of other data has moved.
Hack by_records(const std::vector<LocatedRecord>& records, std::optional<Game> game, bool is_sealed) {
  constexpr std::array<uint32_t, 5> kInGuides = {0x0200, 0x0351, 0x0611, 0x085F, 0x40E9};
  size_t members = 0, unencrypted = 0;
  double bits = 0;
  std::set<uint32_t> foreign;
  for (const auto& [record, where, offset] : records) {
    if (where && where->area == Area::party) {
      ++members;
      unencrypted += is_left_unencrypted(record.bytes()) ? 1 : 0;
    }
    const AnyPlain plain = decrypt(record);
    const uint32_t species = plain.get("species");
    if (species_of(plain) != nullptr && checksum_ok(plain)) {
      bits -= price::kOldSpecies;
    } else if (has_foreign_species(plain)) {
      const bool counts = foreign.insert(species).second && std::ranges::count(kInGuides, species) == 0;
      bits += !counts ? 0 : species >= 252 && species <= 276 ? price::kPlaceholder : price::kGlitch;
    } else if (is_sealed && where->area == Area::daycare && remains_of(record) != Remains::pokemon) {
      bits += price::kLuckySector;
    }
  }
  if (members != 0 && unencrypted == members)
    return {game == Game::frlg ? kCfru : "", "its party is stored unencrypted, without checksums", 2 * price::kLuck};
  return {game == Game::emerald ? "pokeemerald-expansion or one like it" : "",
          foreign.empty() ? "its day care is not where the retail game has it"
                          : "many of its Pokémon are of species that the retail game lacks",
          bits, true};
}

std::optional<Hack> likeliest_of(const std::vector<Hack>& hacks) {
  // One that cannot be read explains more than its Pokémon.
  const auto rank = [](const Hack& hack) { return std::tuple(hack.bits > price::kHack, !hack.is_readable); };
  const Hack best = std::ranges::max(hacks, {}, rank);
  return best.bits > price::kHack ? std::optional(best) : std::nullopt;
}

}  // namespace

std::optional<Hack> recognise_hack(ByteView image, const std::optional<SaveReading>& retail) {
  const Save* save = retail ? &retail->save : nullptr;
  const bool is_sound = retail && !retail->recovery.finds_damage();
  if (is_sound && save->generation() >= IV) return std::nullopt;
  Sectors sectors;
  for (size_t index = 0; index < std::min<size_t>(image.size() / kSectorSize, 32); ++index)
    sectors.push_back(sector_of(image, index));
  std::vector<Hack> hacks = {by_signature(sectors), by_section_count(sectors), by_sizes(sectors)};
  for (const uint32_t magic : {kMagic, kKoreanMagic}) {
    if (!is_sound) hacks.push_back(by_block_sizes(image, magic));
  }
  for (const Gen2Layout& layout : gen2_layouts()) {
    // Three layouts keep their checksums in the same places, so a sound save of one would pass for a hack of another.
    const bool is_retail = save != nullptr && save->loads && has_sound_count(*save, save->layout->slot_ranges[0]);
    if (is_retail || (save != nullptr && save->generation() != II)) continue;
    for (const Gen2Place* place : {&layout.primary, &layout.backup})
      hacks.push_back(by_moved_data(image, layout, *place));
  }
  if (save != nullptr && save->generation() == III) {
    hacks.push_back(by_records(records_of(*save), save->layout->game, save->loads));
    const CopyId newest = retail->recovery.likeliest().newest;
    if (newest != save->copy)
      hacks.push_back(
          by_records(records_of(surviving_save(retail->recovery.survey.copy(newest))), save->layout->game, false));
  }
  return likeliest_of(hacks);
}

std::optional<Hack> recognise_hack(const std::vector<LocatedRecord>& records, std::optional<Game> game) {
  const bool is_gen3 = !records.empty() && records[0].record.generation() == III;
  return is_gen3 ? likeliest_of({by_records(records, game, false)}) : std::nullopt;
}

}  // namespace badegg
