#include "codec/save/hacks.h"

#include <set>

#include "codec/bulk/crc.h"
#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/save/gen3_layouts.h"
#include "codec/save/gen3_sectors.h"
#include "codec/save/gen4_layouts.h"
#include "codec/save/likeness.h"
#include "codec/save/slots.h"

namespace badegg::inline save {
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

template <class Predicate>
size_t count_ids(const std::vector<Sector>& sectors, Predicate counts) {
  std::set<size_t> ids;
  for (const Sector& sector : sectors) {
    if (counts(sector)) ids.insert(sector.id());
  }
  return ids.size();
}

/// A wiped signature, or one with a stuck bit, is the same in every sector too. But those sectors seldom add up.
std::optional<Hack> by_signature(const std::vector<Sector>& sectors) {
  for (const Sector& first : sectors) {
    const uint32_t signature = first.signature();
    if (signature == 0 || signature == UINT32_MAX || std::popcount(signature ^ kSignature) <= 1) continue;
    const auto known = std::ranges::find(kSignatures, signature, &Signature::value);
    const size_t sections = count_ids(
        sectors, [&](const Sector& sector) { return sector.signature() == signature && holds_somehow(sector); });
    if (sections >= (known != kSignatures.end() ? 2 : kSections - 1))
      return Hack{known != kSignatures.end() ? known->engine : "", "its sectors carry a signature of their own"};
  }
  return std::nullopt;
}

/// Padding hides a section's length, so only a sector that fails as retail tells. Section 4 does not, since damage to
/// a blank end leaves the sum of a shorter length right.
std::optional<Hack> by_sizes(const std::vector<Sector>& sectors) {
  const SizeTable table = std::ranges::max(kSizeTables, {}, [&](const SizeTable& one) {
    return std::ranges::count_if(sectors, [&](const Sector& sector) { return holds_in(one, sector); });
  });
  const auto fits = [&](const Sector& sector) { return sector.is_signed() && holds_in(table, sector); };
  // A flipped bit can give a long section the id of a short one, which the same save then has twice.
  const auto is_misnamed = [&](const Sector& sector) {
    return std::ranges::any_of(sectors, [&](const Sector& other) {
      return other.id() == sector.id() && other.counter() == sector.counter() && holds_as_retail(other);
    });
  };
  const auto tells = [&](const Sector& sector) {
    return sector.id() != 4 && fits(sector) && !holds_as_retail(sector) && !is_misnamed(sector);
  };
  // A damaged hack has sectors that fit no table, but none that fits only the retail one.
  const auto is_retail = [&](const Sector& sector) {
    return sector.is_signed() && holds_as_retail(sector) && !fits(sector);
  };
  const size_t telling = count_ids(sectors, tells);
  if (count_ids(sectors, fits) == kSections ? telling == 0 : telling < 2 || std::ranges::any_of(sectors, is_retail))
    return std::nullopt;
  return Hack{table.engine, "its checksums hold over other section sizes"};
}

/// A flipped bit can make an id of 14 or 15, but not a fifteenth section.
std::optional<Hack> by_section_count(const std::vector<Sector>& sectors) {
  for (const Sector& first : sectors) {
    const auto is_sibling = [&](const Sector& sector) {
      return sector.is_signed() && sector.id() < 16 && sector.counter() == first.counter() &&
             (sector.sum_holds(kGen3Payload) || sector.sum_holds(kIdAt));
    };
    if (first.id() / 2 == 7 && count_ids(sectors, is_sibling) > kSections)
      return Hack{"Quetzal or one like it", "it has 16 sections instead of 14"};
  }
  return std::nullopt;
}

std::optional<Hack> by_block_sizes(ByteView image, uint32_t magic) {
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
        return Hack{game == Game::hgss ? "hg-engine or one like it" : "", "its CRCs hold over other block sizes"};
    }
  }
  return std::nullopt;
}

/// Corruption that leaves a good checksum moves whole blocks, so it spoils more than the species.
bool has_foreign_species(const AnyPlain& record) {
  constexpr uint32_t kElevenBits = 0x7FF;
  const auto is_known = [&](NameTable table, FieldName field) {
    return !name_of(table, III, get(record, field)).empty();
  };
  return species_of(record) == nullptr && get(record, "species") != 412 && checksum_ok(record) &&
         has_gen3_header(record.bytes()) && is_known(NameTable::origin_game, "origin_game") &&
         get(record, "met_level") <= 100 && (get(record, "moves.0") & kElevenBits) != 0 &&
         (get(record, "pp.0") & 0x7F) <= 64 && (get(record, "experience") & 0x1FFFFF) <= 1640000;
}

std::optional<Hack> by_records(const Save& save) {
  const std::vector<LocatedRecord> records = records_of(save);
  const auto is_encrypted = [](const LocatedRecord& located) {
    return located.where->area == Area::party && !is_left_unencrypted(located.record.bytes());
  };
  if (!records.empty() && records[0].where->area == Area::party && std::ranges::none_of(records, is_encrypted))
    return Hack{save.layout->game == Game::frlg ? kCfru : "", "its party is stored unencrypted, without checksums"};
  std::vector<uint32_t> foreign;
  for (const LocatedRecord& located : records) {
    if (const AnyPlain plain = decrypt(located.record); has_foreign_species(plain))
      foreign.push_back(get(plain, "species"));
  }
  // A retail save can hold a few glitches, and clones of them.
  if (std::set(foreign.begin(), foreign.end()).size() < 3 || 5 * foreign.size() < records.size()) return std::nullopt;
  return Hack{save.layout->game == Game::emerald ? "pokeemerald-expansion or one like it" : "",
              "many of its Pokémon are of species that the retail game lacks", true};
}

}  // namespace

std::optional<Hack> recognise_hack(ByteView image, const std::optional<Save>& save) {
  const bool is_sound = save && std::ranges::none_of(save->findings, &Finding::is_damage);
  if (is_sound && save->generation() != III) return std::nullopt;
  std::vector<Sector> sectors;
  for (size_t index = 0; index < std::min<size_t>(image.size() / kSectorSize, 32); ++index)
    sectors.push_back(sector_of(image, index));
  std::optional<Hack> hack = by_signature(sectors);
  if (!hack) hack = by_section_count(sectors);
  if (!hack) hack = by_sizes(sectors);
  for (const uint32_t magic : {kMagic, kKoreanMagic}) {
    if (!hack && !is_sound) hack = by_block_sizes(image, magic);
  }
  if (!hack && save && save->generation() == III) hack = by_records(*save);
  return hack;
}

}  // namespace badegg::inline save
