#include "codec/game/derived.h"
#include "codec/game/ids.h"
#include "codec/game/plausibility.h"
#include "codec/game/stats.h"
#include "tools/diagnosis/prior.h"

namespace badegg {
namespace {

/// How far a record has come since it was met.
struct Progress {
  explicit Progress(const AnyPlain& record)
      : experience(record.get("experience")), level(level_of(record).value_or(0)) {
    const Species* species = species_of(record);
    const Generation generation = record.generation();
    met_level = record.get("met_level") != 0 ? record.get("met_level") : generation == III ? 5 : 1;
    is_migrant = generation != III && record.get("met_location") == (generation == IV ? kPalPark : kPokeTransfer);
    if (species == nullptr || level == 0) return;
    gained = experience - std::min(experience, experience_for(generation, species->growth, std::min(met_level, 100U)));
    const uint32_t threshold = experience_for(generation, species->growth, level);
    is_on_threshold = experience == threshold;
    level_span = level < 100 ? experience_for(generation, species->growth, level + 1) - threshold : 0;
  }

  bool is_as_met() const { return is_on_threshold && level == met_level; }
  bool is_fresh() const { return is_as_met() && !is_migrant; }

  uint32_t experience;
  uint32_t level;
  uint32_t met_level = 0;
  uint32_t level_span = 0;
  uint32_t gained = 0;  ///< Experience.
  bool is_on_threshold = false;
  bool is_migrant = false;  ///< It was met at Pal Park, with a past.
};

double experience_bits(const Progress& p) {
  const bool has_grown = p.level >= p.met_level;
  const double gain_odds = 5.0 * (1 + p.level - std::min(p.level, p.met_level));  // Small gains are the commonest.
  return cost_bits(32, {{0.5, p.is_as_met()},
                        {0.3, p.is_migrant && p.level == p.met_level && p.level_span != 0, 1.0 * p.level_span},
                        {0.1, p.is_on_threshold && p.level == 100},
                        {0.12, p.is_on_threshold && has_grown, gain_odds},
                        {0.01, p.is_on_threshold, 100},
                        {0.27, has_grown && p.level_span != 0, gain_odds * p.level_span},
                        {0.004, p.level_span != 0, 100.0 * p.level_span}});
}

double friendship_bits(const AnyPlain& record, const Progress& progress) {
  const uint32_t value = record.get("friendship");
  if (is_egg(record)) return cost_bits(8, {{0.7, value % 5 == 0 && value <= 40, 9}, {0.3, value <= 120, 60}});
  const Species* species = species_of(record);
  const uint32_t base = record.get("met_level") == 0 ? 120 : species != nullptr ? species->base_friendship : 70;
  const bool fresh = progress.is_as_met();
  return cost_bits(8, {{fresh ? 0.6 : 0.1, value == base},
                       {0.12, value == 70},
                       {fresh ? 0.02 : 0.3, value == 255},
                       {0.01, value == 0},
                       {0.12, value > base && value <= base + 8, 8},
                       {fresh ? 0.08 : 0.3, value > base, 255.0 - base},
                       {0.03, true, 256}});
}

/// Of the likelier of some ways for a group of fields to come about.
double either(double a, double b) { return -std::log2(std::exp2(-a) + std::exp2(-b)); }

/// How much likelier a total of EVs is for the battles that the experience tells of.
double battles_factor(uint32_t total, const Progress& progress) {
  if (progress.is_migrant || progress.gained == 0) return 1;
  const double expected =
      std::min<double>(kMostEffort, progress.gained / (5.0 * (progress.level + progress.met_level)));
  const double off = std::log2((total + 1) / (expected + 1));
  return 0.3 + 2.5 * std::exp(-off * off / 2);
}

/// Of an EV from whatever came along, which has this mean.
double casual_bits(uint32_t value, double mean) {
  const double stop = 2 / (2 + mean);
  return cost_bits(8, {{0.06, value == 0},
                       {0.84 * (value + 1) * stop * stop * std::pow(1 - stop, value), true},
                       {0.1, true, 6 * mean + 1}});
}

double effort_bits(const AnyPlain& record, const Progress& progress) {
  constexpr std::array kYields = {0.14, 0.23, 0.14, 0.27, 0.13, 0.09};  // Of wild Pokémon, by stat.
  const uint32_t total = total_effort(record);
  if (total == 0) return progress.is_fresh() ? 0.02 : progress.is_on_threshold ? 1 : 3;
  double casual = (total == kMostEffort ? -4 : 2) + std::log2((total + 1) / battles_factor(total, progress));
  double planned = total >= 508 && total <= kMostEffort ? -2 : 5;
  for (size_t stat = 0; stat < kStatNames.size(); ++stat) {
    const uint32_t value = record.get(member("evs", stat));
    casual += casual_bits(value, total * kYields[stat]);
    planned += cost_bits(8, {{0.45, value == 0},
                             {0.2, value == 252},
                             {0.08, value == 255},
                             {0.08, value == 4 || value == 6, 2},
                             {0.05, value % 10 == 0 && value <= 100, 10},
                             {0.08, value % 4 == 0, 64},
                             {0.06, true, 256}});
  }
  return (progress.is_fresh() ? 7 : 0.5) + either(casual, planned + 2) + (total > kMostEffort ? 8 : 0);
}

double pokerus_bits(const AnyPlain& record) {
  const uint32_t strain = record.get("pokerus.strain");
  const uint32_t days = record.get("pokerus.days");
  return cost_bits(8, {{0.96, strain == 0 && days == 0}, {0.04, strain != 0 && days <= most_pokerus_days(strain), 40}});
}

/// A party record carries its level and stats, which seldom lag behind what they are computed from.
double party_bits(const AnyPlain& record, const Progress& progress) {
  if (!record.layout().is_party() || record.get("party.level") == 0) return 0;  // Tools may leave it blank.
  const Stats stats = stats_of(record).value_or(Stats{});
  double total = cost_bits(record.get("party.level") == progress.level, 0.995);
  for (size_t i = 0; i < stats.size(); ++i) {
    const uint32_t stored = record.get(member("party.stats", i));
    total += cost_bits(8, {{0.92, stored == stats[i]}, {0.06, stats[i] - stored <= 3, 3}, {0.02, true, 100}});
  }
  return total;
}

}  // namespace

double training_bits(const AnyPlain& record) {
  const Progress progress(record);
  const double veteran = progress.is_fresh() ? 0.002 : progress.level < 40 ? 0.02 : 0.3;
  return experience_bits(progress) + friendship_bits(record, progress) + moves_bits(record, progress.level) +
         effort_bits(record, progress) + honours_bits(record, veteran) + pokerus_bits(record) +
         party_bits(record, progress);
}

}  // namespace badegg
