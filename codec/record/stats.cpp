#include "codec/record/stats.h"

#include "codec/record/derived.h"
#include "codec/record/refusal.h"

namespace badegg {
namespace {

constexpr uint32_t kShedinja = 292;

/// Generation IV looks a Bad Egg's level and stats up under species 494. Only a named `game` has other placeholders.
const Species* species_for_stats(const Plain& record, std::optional<Game> game = std::nullopt) {
  const bool is_gen4 = record.generation() == 4;
  if (is_gen4 && get(record, "flags.bad_egg") != 0) return species_in(Game::platinum, 494);
  return game ? species_in(*game, get(record, "species"), is_gen4 ? get(record, "form") : 0) : species_of(record);
}

uint32_t erratic(uint32_t n) {
  const uint32_t cube = n * n * n;
  if (n <= 50) return (100 - n) * cube / 50;
  if (n <= 68) return (150 - n) * cube / 100;
  if (n <= 98) return (1911 - 10 * n) / 3 * cube / 500;
  return (160 - n) * cube / 100;
}

uint32_t fluctuating(uint32_t n) {
  const uint32_t cube = n * n * n;
  if (n <= 15) return ((n + 1) / 3 + 24) * cube / 50;
  if (n <= 36) return (n + 14) * cube / 50;
  return (n / 2 + 32) * cube / 50;
}

/// What the individual's genes and training add to twice the base stat.
uint32_t bonus(const Plain& record, size_t stat) {
  if (record.generation() != 2) {
    return get(record, member("ivs", kStatNames[stat])) + get(record, member("evs", kStatNames[stat])) / 4;
  }
  const std::string_view name = stat < 4 ? kStatNames[stat] : "spc";
  const uint32_t stat_experience = get(record, member("stat_experience", name));
  uint32_t root = 0;
  while (root < 255 && root * root < stat_experience) ++root;
  return 2 * (stat == 0 ? hp_dv(record) : get(record, member("dvs", name))) + root / 4;
}

uint32_t level_as(const Plain& record, const Species& species) {
  const uint32_t experience = get(record, "experience");
  uint32_t level = 0;
  while (level < 100 && experience_for(record.generation(), species.growth, level + 1) <= experience) ++level;
  return level;
}

void write_blank_mail(Plain& record, const Cartridge& cartridge) {
  set(record, "party.mail.language", cartridge.language);
  set(record, "party.mail.game", cartridge.game);
  for (const Field& field : record.layout().fields()) {
    const bool none_is_all_ones = field.name.ends_with(".design") || field.name.ends_with(".sprite") ||
                                  field.name.ends_with(".palette") || field.name.ends_with(".bank") ||
                                  field.name.ends_with("_word");
    if (none_is_all_ones) set_number(record.bytes(), field, field.mask());
  }
  const Field& author = record.layout().at("party.mail.author");
  std::ranges::fill(record.bytes().subspan(author.byte(), author.size()), 0xFF);
}

}  // namespace

uint32_t experience_for(int generation, Growth growth, uint32_t level) {
  if (level == 1) return generation == 3 ? 1 : 0;
  const uint32_t cube = level * level * level;
  switch (growth) {
    case Growth::erratic: return erratic(level);
    case Growth::fluctuating: return fluctuating(level);
    case Growth::medium_slow: return 6 * cube / 5 + 100 * level - 15 * level * level - 140;
    case Growth::fast: return 4 * cube / 5;
    case Growth::slow: return 5 * cube / 4;
    case Growth::medium_fast: break;
  }
  return cube;
}

std::optional<uint32_t> level_of(const Plain& record) {
  const Species* species = species_for_stats(record);
  return species != nullptr ? std::optional(level_as(record, *species)) : std::nullopt;
}

std::optional<Stats> stats_of(const Plain& record) {
  const Species* species = species_for_stats(record);
  return species != nullptr ? std::optional(stats_as(record, *species, level_as(record, *species))) : std::nullopt;
}

Stats stats_as(const Plain& record, const Species& species, uint32_t level) {
  Stats stats{};
  for (size_t stat = 0; stat < 6; ++stat) {
    stats[stat] = (2 * species.base[stat] + bonus(record, stat)) * level / 100 + (stat == 0 ? level + 10 : 5);
  }
  if (species.national == kShedinja) stats[0] = 1;
  if (record.generation() == 2) return stats;
  const size_t raised = 1 + nature_of(record) / 5;
  const size_t lowered = 1 + nature_of(record) % 5;
  if (raised == lowered) return stats;
  // The products have 16 bits, which matters only past level 100.
  stats[raised] = stats[raised] * 110 % 0x10000 / 100;
  stats[lowered] = stats[lowered] * 90 % 0x10000 / 100;
  return stats;
}

Plain withdraw(const Plain& record, std::optional<Cartridge> cartridge) {
  const int generation = record.generation();
  const bool is_diamond = generation == 4 && cartridge && (cartridge->game == 10 || cartridge->game == 11);
  const Species* species = species_for_stats(record, is_diamond ? Game::dp : default_game(generation));
  if (species == nullptr) {
    throw Refusal("species " + std::to_string(get(record, "species")) +
                  " has no base stats to compute a party part from");
  }
  const uint32_t level = level_as(record, *species);
  const Stats stats = stats_as(record, *species, level);
  Plain party = resized(resized(record, Size::box), Size::party);
  set(party, generation == 2 ? "level" : "party.level", level);
  for (size_t stat = 0; stat < 6; ++stat) set(party, member("party.stats", kStatNames[stat]), stats[stat]);
  set(party, "party.hp", generation == 2 && is_egg(record) ? 0 : stats[0]);
  if (generation == 3) set(party, "party.mail_index", 0xFFU);
  if (generation == 4) {
    write_blank_mail(party, cartridge.value_or(Cartridge{get(record, "language"), get(record, "origin_game")}));
  }
  return party;
}

}  // namespace badegg
