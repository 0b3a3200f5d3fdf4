#include "tools/io/plausibility.h"

#include "codec/record/derived.h"
#include "codec/record/stats.h"

namespace badegg {

int count_oddities(const Plain& record) {
  constexpr uint32_t kMostExperience = 1640000;
  const int generation = record.generation();
  int oddities = 0;
  const auto expect = [&](bool usual) { oddities += usual ? 0 : 1; };
  const auto is_known = [&](Topic topic, std::string_view field) {
    return !name_of(topic, generation, get(record, field)).empty();
  };

  expect(species_of(record) != nullptr);
  expect(get(record, "held_item") == 0 || is_known(Topic::item, "held_item"));
  expect(get(record, "experience") <= kMostExperience);
  expect(get(record, "moves.0") != 0);
  for (size_t slot = 0; slot < 4; ++slot) {
    const bool none = get(record, member("moves", slot)) == 0;
    expect(none || is_known(Topic::move, member("moves", slot)));
    expect(get(record, member("pp", slot)) <= (none ? 0 : max_pp(record, slot).value_or(64)));
  }
  if (generation == 2) {
    expect(get(record, "level") == level_of(record));
    return oddities;
  }
  uint32_t effort = 0;
  for (const std::string_view stat : kStatNames) effort += get(record, member("evs", stat));
  expect(effort <= 510);
  expect(is_known(Topic::ball, "ball"));
  expect(is_known(Topic::origin_game, "origin_game"));
  expect(is_known(Topic::language, "language"));
  expect(get(record, "met_level") <= 100);
  expect(get(record, generation == 3 ? "unused.growth" : "unused.block_c_end") == 0);
  expect(get(record, "unused.ribbons") == 0);
  return oddities;
}

}  // namespace badegg
