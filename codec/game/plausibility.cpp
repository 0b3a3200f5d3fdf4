#include "codec/game/plausibility.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/stats.h"

namespace badegg {
namespace {

struct Excess {
  uint32_t value, limit;
};
using Outcome = std::optional<Excess>;

/// One field of a record, as a rule sees it. `slot` is its place in its group.
struct Cell {
  const AnyPlain& record;
  const AnyField& field;
  size_t slot;
  uint32_t value = record.get(field);

  uint32_t operator[](FieldName name) const { return record.get(name); }
  uint32_t move(size_t number) const { return record.get(member("moves", number)); }

  Outcome unless(bool is_usual) const { return is_usual ? Outcome() : Excess{value, 0}; }
  Outcome at_most(uint32_t limit) const { return value <= limit ? Outcome() : Excess{value, limit}; }
  Outcome naming(uint32_t id) const {
    return name_of(field.names, record.generation(), id).empty() ? Excess{id, 0} : Outcome();
  }
};
using C = const Cell&;

Outcome known(C c) { return c.unless(has_known_id(c.record, c.field)); }
Outcome zero(C c) { return c.at_most(0); }

Outcome egg_place(C c) {
  const uint32_t place = location_of(c.record, kEggPlace);
  return place != 0 && location_name(c.record, kEggPlace).empty() ? Excess{place, 0} : Outcome();
}

Outcome met_place(C c) {
  const uint32_t place = location_of(c.record, kMetPlace);
  return place == 0 || is_from_gamecube(c.record) ? Outcome() : c.naming(place);
}

Outcome effort(C c) {
  const uint32_t total = total_effort(c.record);
  return total > kMostEffort ? Excess{total, kMostEffort} : Outcome();
}

Outcome experience(C c) {
  const Species* species = species_of(c.record);
  return species != nullptr ? c.at_most(experience_for(c.record.generation(), species->growth, 100)) : Outcome();
}

Outcome form(C c) {
  const Species* species = species_of(c.record);
  return c.unless(c.value == 0 || species == nullptr || species != find_species(c.record.generation(), c["species"]));
}

Outcome unrepeated(C c) {
  for (size_t earlier = 0; earlier < c.slot; ++earlier) {
    if (c.move(earlier) == c.value) return zero(c);
  }
  return {};
}

Outcome pp(C c) {
  constexpr uint32_t kMostOfAnyMove = 64;
  return c.at_most(c.move(c.slot) == 0 ? 0 : max_pp(c.record, c.slot).value_or(kMostOfAnyMove));
}

Outcome ability(C c) {
  const Species* species = species_of(c.record);
  if (species == nullptr) return {};
  const uint32_t id = ability_of(c.record).value_or(0);
  // Real saves hold an Origin Giratina or a Sky Shaymin with the ability of its first form.
  const auto has_it = [&](const Species* one) {
    return std::ranges::count(one->abilities, id) != 0 || id == one->hidden_ability;
  };
  return c.unless(id != 0 && (has_it(species) || has_it(find_species(c.record.generation(), c["species"]))));
}

enum class Grade : uint8_t { slight, gross };

/// One field, or the members of a group.
class Fields {
 public:
  consteval Fields(const char* name) {
    if (number_of_name(name) < kFieldNames.size()) {
      one_ = FieldName(name);
    } else {
      group_ = FieldGroup(name);
    }
  }

  std::span<const FieldName> names() const {
    return group_ ? std::span(group_->begin(), group_->end()) : std::span(&one_, 1);
  }

 private:
  FieldName one_ = "species";
  std::optional<FieldGroup> group_;
};

struct Rule {
  Grade grade;
  Breach breach;
  Fields fields;  ///< A layout without them is not held to the rule.
  Outcome (*check)(const Cell&);
};

using enum Grade;

/// Where a field has two rules for one breach, the first that it breaks is reported.
constexpr Rule kRules[] = {
    {gross, Breach::unknown_id, "species", known},
    {gross, Breach::unknown_id, "held_item", known},
    {gross, Breach::unknown_id, "language", known},
    {gross, Breach::unknown_id, "origin_game", known},
    {slight, Breach::unknown_id, "ball", [](C c) { return c.naming(ball_of(c.record)); }},
    {gross, Breach::unknown_id, "ball", known},
    {slight, Breach::unknown_id, "met_location", met_place},
    {slight, Breach::unknown_id, "egg_location", egg_place},
    {gross, Breach::unknown_id, "stored_nature", known},
    {slight, Breach::hidden_ball, "ball_hgss",
     [](C c) { return c.unless(c.value <= 16 || ball_of(c.record) == c.value); }},
    {gross, Breach::effort, "evs.hp", effort},
    {slight, Breach::experience, "experience", experience},
    {gross, Breach::experience, "experience", [](C c) { return c.at_most(1640000); }},
    {slight, Breach::form, "form", form},
    {gross, Breach::no_move, "moves.0", [](C c) { return c.unless(c.value != 0); }},
    {gross, Breach::unknown_id, "moves", known},
    {slight, Breach::after_empty_slot, "moves",
     [](C c) { return c.unless(c.value == 0 || c.slot == 0 || c.move(c.slot - 1) != 0); }},
    {slight, Breach::repeated_move, "moves", unrepeated},
    {gross, Breach::above_maximum, "pp", pp},
    {slight, Breach::pp_ups, "pp_ups", [](C c) { return c.at_most(c.move(c.slot) == 0 ? 0 : 3); }},
    {slight, Breach::ability, "ability_slot", ability},
    {slight, Breach::ability, "ability", ability},
    {gross, Breach::level, "level", [](C c) { return c.unless(c.value == level_of(c.record)); }},
    {slight, Breach::met_level, "met_level", [](C c) { return c.at_most(level_of(c.record).value_or(100)); }},
    {gross, Breach::met_level, "met_level", [](C c) { return c.at_most(100); }},
    {slight, Breach::pokerus, "pokerus.days", [](C c) { return c.at_most(most_pokerus_days(c["pokerus.strain"])); }},
    {slight, Breach::contest_rank, "ribbons", [](C c) { return c.at_most(4); }},
    {slight, Breach::bad_egg_flag, "flags.bad_egg", zero},
    {slight, Breach::checksum, "checksum", [](C c) { return c.unless(checksum_ok(c.record)); }},
    {slight, Breach::egg_flag, "flags.egg", [](C c) { return c.unless(c.value == c["is_egg"]); }},
    {slight, Breach::species_flag, "flags.has_species",
     [](C c) { return c.unless((c.value != 0) == (c["species"] != 0)); }},
    {slight, Breach::open_flag, "flags.party_open", zero},
    {slight, Breach::open_flag, "flags.box_open", zero},
    {slight, Breach::above_maximum, "party.hp", [](C c) { return c.at_most(c["party.stats.hp"]); }},
    {gross, Breach::unused_bits, "unused.growth", zero},
    {gross, Breach::unused_bits, "unused.block_c_end", zero},
    {gross, Breach::unused_bits, "unused.block_b_end", zero},
    {gross, Breach::unused_bits, "unused.ribbons", zero},
};

void apply_rules(const AnyPlain& record, const auto& is_wanted, const auto& report) {
  for (const Rule& rule : kRules) {
    const std::span<const FieldName> names = rule.fields.names();
    for (size_t slot = 0; slot < names.size(); ++slot) {
      const AnyField* field = record.layout().find(names[slot]);
      if (field == nullptr || !is_wanted(rule, field)) continue;
      if (const Outcome excess = rule.check({record, *field, slot}))
        report(Violation{rule.breach, field, excess->value, excess->limit});
    }
  }
}

}  // namespace

std::vector<Violation> violations_in(const AnyPlain& record, const AnyField* only) {
  std::vector<Violation> found;
  apply_rules(
      record, [&](const Rule&, const AnyField* field) { return only == nullptr || field->name == only->name; },
      [&](const Violation& next) {
        if (found.empty() || found.back().field != next.field || found.back().breach != next.breach)
          found.push_back(next);
      });
  return found;
}

int count_violations(const AnyPlain& record) {
  int count = 0;
  apply_rules(
      record, [](const Rule& rule, const AnyField*) { return rule.grade == gross; },
      [&](const Violation&) { ++count; });
  return count;
}

bool is_legible(const AnyPlain& record) { return count_violations(record) <= (record.generation() == II ? 3 : 5); }

bool looks_played(const AnyPlain& record) {
  return level_of(record) == record.get("level") && record.get("moves.0") != 0;
}

uint32_t total_effort(const AnyPlain& record) {
  uint32_t total = 0;
  for (const uint8_t value : record.bytes().subspan(record.layout().at("evs.hp").byte(), 6)) total += value;
  return total;
}

uint32_t most_pokerus_days(uint32_t strain) { return strain == 0 ? 0 : strain % 4 + 1; }

bool has_known_id(const AnyPlain& record, const AnyField& field) {
  const uint32_t id = record.get(field);
  const bool is_none = id == 0 && (field.names == NameTable::item || field.names == NameTable::move);
  return is_none || !name_of(field.names, record.generation(), id).empty();
}

}  // namespace badegg
