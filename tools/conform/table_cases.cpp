// Records that go through the games' tables, and past them.

#include <set>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/stats.h"
#include "corpus/generators/records.h"
#include "tools/conform/cases.h"

namespace badegg::conform {
namespace {

/// At the edge of a level, of its gender, and of being shiny; `past` steps over each.
AnyPlain on_edges(AnyPlain record, const Species& species, uint32_t level, uint32_t past) {
  record.set("experience", experience_for(record.generation(), species.growth, level) - 1 + past);
  if (record.generation() == II) {
    record.set("dvs.atk", std::min(species.gender_ratio / 16 + past, 15U));
    for (const FieldName dv : FieldNames{"dvs.def", "dvs.spe", "dvs.spc"}) record.set(dv, level % 2 == 0 ? 10U : 15U);
    return record;
  }
  const uint32_t pid = (record.get("pid") & ~0xFFU) | ((species.gender_ratio - 1 + past) & 0xFF);
  record.set("pid", pid);
  record.set("sid", record.get("tid") ^ (pid >> 16) ^ (pid & 0xFFFF) ^ (7 + past));
  return record;
}

void add_read(Cases& cases, const AnyPlain& record, std::string origin) {
  cases.push_back({request_for(Verb::read, encrypt(sealed(record))), std::move(origin)});
}

/// As Platinum and HeartGold write what Diamond and Pearl do not know.
void add_later_ids(Cases& cases, Choices& choices) {
  for (uint32_t place = 112; place <= 234; ++place) {
    AnyPlain record = ordinary_record(choices, record_layout(IV, Box));
    const bool is_johto = place >= 126;
    record.set("origin_game", is_johto ? 7U : 12U);
    record.set("ball", 4U);
    record.set("ball_hgss", is_johto ? 17 + place % 8 : 0);
    for (const auto& [first, extended] : {kMetPlace, kEggPlace}) record.set(first, 3002U), record.set(extended, place);
    add_read(cases, record, "place " + std::to_string(place));
  }
}

}  // namespace

Cases table_cases(Generations generations) {
  Cases cases;
  Choices choices = Choices::seeded(2);
  for (const Generation generation : generations) {
    const Layout& layout = record_layout(generation, Box);
    const uint32_t last =
        std::min(names(NameTable::species, generation).rbegin()->first + 3, layout.at("species").limit);
    for (uint32_t id = 1; id <= last; ++id) {
      AnyPlain record = ordinary_record(choices, layout);
      record.set("species", id);
      for (const FieldName name : FieldNames{"held_item", "moves.0"}) record.set(name, id);
      if (generation == IV) record.set("held_item", id + 45);  // Its items run on past its species.
      const Species* species = find_species(generation, id);
      for (uint32_t past = 0; past < (species != nullptr ? 2 : 1); ++past) {
        const AnyPlain edge = species != nullptr ? on_edges(record, *species, 2 + id * 7 % 99, past) : record;
        add_read(cases, edge, "species " + std::to_string(id));
      }
    }
  }
  return cases;
}

Cases level_cases(Generations generations) {
  Cases cases;
  Choices choices = Choices::seeded(9);
  for (const Generation generation : generations) {
    std::set<Growth> seen;
    for (const auto& [id, name] : names(NameTable::species, generation)) {
      const Species* species = find_species(generation, id);
      if (species == nullptr || !seen.insert(species->growth).second) continue;
      AnyPlain record = ordinary_record(choices, record_layout(generation, Box));
      record.set("species", id);
      for (uint32_t edge = 4; edge <= 201; ++edge) {
        record.set("experience", experience_for(generation, species->growth, edge / 2) - 1 + edge % 2);
        add_read(cases, record, "the edge of level " + std::to_string(edge / 2));
      }
    }
  }
  return cases;
}

Cases far_id_cases(Generations generations) {
  constexpr uint32_t kStride = 61;
  Cases cases;
  Choices choices = Choices::seeded(10);
  for (const Generation generation : generations) {
    if (generation == IV) add_later_ids(cases, choices);
    if (generation == II) continue;
    const AnyPlain record = ordinary_record(choices, record_layout(generation, Box));
    for (uint32_t id = 0xFFFF; id > 400; id -= kStride) {
      // Apart, since a tool that gives up on the species says nothing of the rest.
      AnyPlain far_species = record, far_others = record;
      far_species.set("species", id);
      for (const FieldName key : FieldNames{"held_item", "moves.0"}) far_others.set(key, id);
      for (const AnyPlain* far : {&far_species, &far_others}) add_read(cases, *far, "id " + std::to_string(id));
    }
  }
  return cases;
}

}  // namespace badegg::conform
