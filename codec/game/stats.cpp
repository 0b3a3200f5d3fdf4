#include "codec/game/stats.h"

#include "codec/game/derived.h"
#include "codec/game/error.h"
#include "codec/game/ids.h"

namespace badegg {
namespace {

/// Generation IV looks a Bad Egg's level and stats up under species 494. Only a named `game` has other placeholders.
const Species* species_for_stats(const AnyPlain& record, std::optional<Game> game = std::nullopt) {
  const bool is_gen4 = record.generation() == IV;
  if (is_gen4 && record.get("flags.bad_egg") != 0) return species_in(Game::platinum, 494);
  return game ? species_in(*game, record.get("species"), record.generation() >= IV ? record.get("form") : 0)
              : species_of(record);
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
uint32_t bonus(const AnyPlain& record, size_t stat) {
  if (record.generation() != II) {
    return record.get(member("ivs", stat)) + record.get(member("evs", stat)) / 4;
  }
  const size_t slot = std::min<size_t>(stat, 4);  // One value serves both special stats.
  const uint32_t stat_experience = record.get(member("stat_experience", slot));
  uint32_t root = 0;
  while (root < 255 && root * root < stat_experience) ++root;
  return 2 * (stat == 0 ? hp_dv(record) : record.get(member("dvs", slot - 1))) + root / 4;
}

void write_blank_mail(AnyPlain& record, const Cartridge& cartridge) {
  record.set("party.mail.language", cartridge.language);
  record.set("party.mail.game", cartridge.game);
  constexpr FieldName kNoneIsAllOnes[] = {"party.mail.design",
                                          "party.mail.ending_word",
                                          "party.mail.icons.0.sprite",
                                          "party.mail.icons.0.palette",
                                          "party.mail.icons.1.sprite",
                                          "party.mail.icons.1.palette",
                                          "party.mail.icons.2.sprite",
                                          "party.mail.icons.2.palette",
                                          "party.mail.sentences.0.bank",
                                          "party.mail.sentences.0.first_word",
                                          "party.mail.sentences.0.second_word",
                                          "party.mail.sentences.1.bank",
                                          "party.mail.sentences.1.first_word",
                                          "party.mail.sentences.1.second_word",
                                          "party.mail.sentences.2.bank",
                                          "party.mail.sentences.2.first_word",
                                          "party.mail.sentences.2.second_word"};
  for (const FieldName name : kNoneIsAllOnes) {
    if (const AnyField* field = record.layout().find(name)) record.set(*field, field->mask());
  }
  const AnyField& author = record.layout().at("party.mail.author");
  std::ranges::fill(record.bytes().subspan(author.byte(), author.size()), 0xFF);
}

}  // namespace

uint32_t experience_for(Generation generation, Growth growth, uint32_t level) {
  if (level == 1) return generation == III ? 1 : 0;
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

uint32_t level_as(const AnyPlain& record, const Species& species) {
  const uint32_t experience = record.get("experience");
  uint32_t level = 0;
  for (uint32_t step = 64; step != 0; step /= 2) {
    if (level + step <= 100 && experience_for(record.generation(), species.growth, level + step) <= experience)
      level += step;
  }
  return level;
}

std::optional<uint32_t> level_of(const AnyPlain& record) {
  const Species* species = species_for_stats(record);
  return species != nullptr ? std::optional(level_as(record, *species)) : std::nullopt;
}

std::optional<Stats> stats_of(const AnyPlain& record) {
  const Species* species = species_for_stats(record);
  return species != nullptr ? std::optional(stats_as(record, *species, level_as(record, *species))) : std::nullopt;
}

Stats stats_as(const AnyPlain& record, const Species& species, uint32_t level) {
  Stats stats{};
  for (size_t stat = 0; stat < 6; ++stat) {
    stats[stat] = (2 * species.base[stat] + bonus(record, stat)) * level / 100 + (stat == 0 ? level + 10 : 5);
  }
  if (species.national == kShedinja) stats[0] = 1;
  if (record.generation() == II) return stats;
  const size_t raised = 1 + nature_of(record) / 5;
  const size_t lowered = 1 + nature_of(record) % 5;
  if (raised == lowered || raised >= stats.size()) return stats;  // A stored nature can be any byte.
  // The products have 16 bits, which matters only past level 100.
  stats[raised] = stats[raised] * 110 % 0x10000 / 100;
  stats[lowered] = stats[lowered] * 90 % 0x10000 / 100;
  return stats;
}

AnyPlain withdraw(const AnyPlain& record, std::optional<Cartridge> cartridge) {
  const Generation generation = record.generation();
  const bool is_diamond = generation == IV && cartridge && (cartridge->game == 10 || cartridge->game == 11);
  const Species* species = species_for_stats(record, is_diamond ? Game::dp : default_game(generation));
  if (species == nullptr) {
    reject({.code = Reason::no_base_stats, .value = record.get("species")});
  }
  const uint32_t level = level_as(record, *species);
  const Stats stats = stats_as(record, *species, level);
  AnyPlain party = resized(resized(record, Box), Party);
  party.set(generation == II ? FieldName("level") : FieldName("party.level"), level);
  for (size_t stat = 0; stat < 6; ++stat) party.set(member("party.stats", stat), stats[stat]);
  party.set("party.hp", generation == II && is_egg(record) ? 0 : stats[0]);
  if (generation == III) party.set("party.mail_index", 0xFFU);
  if (generation >= IV) {
    write_blank_mail(party, cartridge.value_or(Cartridge{record.get("language"), record.get("origin_game")}));
  }
  return party;
}

}  // namespace badegg
