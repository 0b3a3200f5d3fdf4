#include "codec/record/derived.h"
#include "codec/record/stats.h"
#include "tools/lab/odds.h"
#include "tools/lab/playable.h"

namespace badegg {
namespace {

/// How far a record has come since it was met.
struct Progress {
  explicit Progress(const Plain& record) : experience(get(record, "experience")), level(level_of(record).value_or(0)) {
    const Species* species = species_of(record);
    const int generation = record.generation();
    met_level = get(record, "met_level") != 0 ? get(record, "met_level") : generation == 3 ? 5 : 1;
    if (species == nullptr || level == 0) return;
    const uint32_t threshold = experience_for(generation, species->growth, level);
    is_on_threshold = experience == threshold;
    level_span = level < 100 ? experience_for(generation, species->growth, level + 1) - threshold : 0;
  }

  bool is_fresh() const { return is_on_threshold && level == met_level; }

  uint32_t experience;
  uint32_t level;
  uint32_t met_level = 0;
  uint32_t level_span = 0;
  bool is_on_threshold = false;
};

double experience_surprise(const Progress& p) {
  const bool has_grown = p.level >= p.met_level;
  const double gain_odds = 5.0 * (1 + p.level - std::min(p.level, p.met_level));  // Small gains are the commonest.
  return surprise(32, {{0.5, p.is_fresh()},
                       {0.1, p.is_on_threshold && p.level == 100},
                       {0.12, p.is_on_threshold && has_grown, gain_odds},
                       {0.01, p.is_on_threshold, 100},
                       {0.27, has_grown && p.level_span != 0, gain_odds * p.level_span},
                       {0.004, p.level_span != 0, 100.0 * p.level_span}});
}

double friendship_surprise(const Plain& record, const Progress& progress) {
  const uint32_t value = get(record, "friendship");
  if (is_egg(record)) return surprise(8, {{0.7, value % 5 == 0 && value <= 40, 9}, {0.3, value <= 120, 60}});
  const Species* species = species_of(record);
  const uint32_t base = get(record, "met_level") == 0 ? 120 : species != nullptr ? species->base_friendship : 70;
  const bool fresh = progress.is_fresh();
  return surprise(8, {{fresh ? 0.6 : 0.1, value == base},
                      {0.12, value == 70},
                      {fresh ? 0.02 : 0.3, value == 255},
                      {0.01, value == 0},
                      {0.12, value > base && value <= base + 8, 8},
                      {fresh ? 0.08 : 0.3, value > base, 255.0 - base},
                      {0.03, true, 256}});
}

double moves_surprise(const Plain& record, const Progress& progress) {
  double total = 0;
  uint32_t last_ups = 0;
  bool last_is_full = true;
  for (size_t slot = 0; slot < 4; ++slot) {
    const Field& field = record.layout().at(member("moves", slot));
    const uint32_t move = get_number(record.bytes(), field);
    const uint32_t pp = get(record, member("pp", slot));
    const uint32_t ups = get(record, member("pp_ups", slot));
    const uint32_t most = max_pp(record, slot).value_or(0);
    const double none = progress.level < 15 ? 0.35 : 0.03;
    const bool is_sound = can_hold(record, field);
    total += surprise(16, {{none, is_sound && move == 0}, {1 - none, is_sound && move != 0, 400}});
    total += surprise(8, {{last_ups == 0 ? 0.98 : 0.2, ups == 0},
                          {last_ups == 0 ? 0.012 : 0.7, move != 0 && ups == 3},
                          {last_ups == 0 ? 0.006 : 0.1, move != 0 && ups <= 3, 3}});
    const double spent = !last_is_full ? 0.5 : record.layout().is_party() ? 0.2 : 0.015;
    total +=
        surprise(8, {{1 - spent, pp == most}, {spent, pp < most, 1.0 * most}, {0.003, pp % 5 == 0 && pp <= 40, 9}});
    last_ups = ups;
    last_is_full = pp == most;
  }
  return total;
}

/// Of the likelier of some ways for a group of fields to come about.
double either(double a, double b) { return -std::log2(std::exp2(-a) + std::exp2(-b)); }

double effort_surprise(const Plain& record, const Progress& progress) {
  const uint32_t total = total_effort(record);
  const double typical = std::max(1.0, total / 6.0);
  double casual = total == kMostEffort ? -4 : 2;
  double planned = total >= 508 && total <= kMostEffort ? -2 : 5;
  for (const std::string_view stat : kStatNames) {
    const uint32_t value = get(record, member("evs", stat));
    casual += surprise(8, {{0.15, value == 0}, {0.85 * std::exp(-(value / typical)), true, typical + 0.5}});
    planned += surprise(8, {{0.45, value == 0},
                            {0.2, value == 252},
                            {0.08, value == 255},
                            {0.08, value == 4 || value == 6, 2},
                            {0.05, value % 10 == 0 && value <= 100, 10},
                            {0.08, value % 4 == 0, 64},
                            {0.06, true, 256}});
  }
  if (total == 0) return progress.is_fresh() ? 0.02 : progress.is_on_threshold ? 1 : 3;
  casual += std::log2(total + 1.0);
  return (progress.is_fresh() ? 7 : 0.5) + either(casual, planned + 2) + (total > kMostEffort ? 8 : 0);
}

double contest_surprise(const Plain& record) {
  double total = 0;
  bool any = false;
  for (const std::string_view name : kContestNames) {
    const uint32_t value = get(record, member("contest", name));
    total += surprise(8, {{0.35, value == 0}, {0.3, value == 255}, {0.35, true, 256}});
    any = any || value != 0;
  }
  // Every Pokéblock and Poffin adds sheen, and something else besides.
  const bool has_sheen = get(record, "contest.sheen") != 0;
  return any ? 5 + total + (has_sheen ? 0 : 3) : 0;
}

/// Few records have any ribbon or marking, but one that has some often has many.
double honours_surprise(const Plain& record, const Progress& progress) {
  double ribbons = 0;
  double total = 0;
  unsigned marks = 0;
  unsigned leaves = 0;
  unsigned count = 0;
  const bool is_gift = get(record, "fateful") != 0;
  for (const Field& field : record.layout().fields()) {
    const std::string_view name = field.name;
    if (field.type == Type::text || get_number(record.bytes(), field) == 0) continue;
    if (name.find("unused") != std::string_view::npos) total += surprise_unless(false);
    marks += name.starts_with("markings.") ? 1 : 0;
    leaves += name.starts_with("shiny_leaves.") ? 1 : 0;
    if (!name.starts_with("ribbons.")) continue;
    const bool expected = (name.ends_with("champion") || name.ends_with("champ")) ? !progress.is_fresh()
                          : name.ends_with("effort")                              ? total_effort(record) >= kMostEffort
                          : name.ends_with("national")
                              ? get(record, "origin_game") == 15
                              : is_gift && (name.ends_with("classic") || name.ends_with("premier"));
    ribbons += expected ? 1 : 1.5 + 10.0 / ++count;
    total += surprise_unless(can_hold(record, field));
  }
  return total + ribbons + (marks != 0 ? 6 + marks : 0) + (leaves != 0 ? 12 : 0);
}

double pokerus_surprise(const Plain& record) {
  const uint32_t strain = get(record, "pokerus.strain");
  const uint32_t days = get(record, "pokerus.days");
  return surprise(8, {{0.96, strain == 0 && days == 0}, {0.04, strain != 0 && days <= strain % 4 + 1, 40}});
}

/// A party record carries its level and stats, which seldom lag behind what they are computed from.
double party_surprise(const Plain& record, const Progress& progress) {
  if (!record.layout().is_party()) return 0;
  const Stats stats = stats_of(record).value_or(Stats{});
  double total = surprise(get(record, "party.level") == progress.level, 0.995);
  for (size_t i = 0; i < stats.size(); ++i) {
    const uint32_t stored = get(record, member("party.stats", kStatNames[i]));
    total += surprise(8, {{0.92, stored == stats[i]}, {0.06, stats[i] - stored <= 3, 3}, {0.02, true, 100}});
  }
  return total;
}

}  // namespace

double training_surprise(const Plain& record) {
  const Progress progress(record);
  return experience_surprise(progress) + friendship_surprise(record, progress) + moves_surprise(record, progress) +
         effort_surprise(record, progress) + contest_surprise(record) + honours_surprise(record, progress) +
         pokerus_surprise(record) + party_surprise(record, progress);
}

}  // namespace badegg
