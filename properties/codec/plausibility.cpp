// Each rule of play has a last value that it allows. The laws stand on both sides of it.

#include "codec/game/plausibility.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/stats.h"
#include "corpus/generators/records.h"
#include "properties/law.h"

namespace badegg {
namespace {

AnyPlain take_played_record(Choices& input) {
  const Generation generation = input.pick({II, III, IV, V});
  const Layout& layout = record_layout(generation, input.pick({Box, Party}));
  Choices choices = Choices::seeded(input.word());
  return ordinary_record(choices, layout);
}

/// What an oddity may look at, and arrange, to find its edge.
struct Spot {
  AnyPlain& record;
  const AnyField& field;
  Choices& input;

  uint32_t value() const { return record.get(field); }

  /// The moves from this slot on are forgotten.
  void keep_moves(size_t count) const {
    for (size_t slot = count; slot < 4; ++slot) {
      for (const FieldGroup& group : {FieldGroup("moves"), FieldGroup("pp"), FieldGroup("pp_ups")})
        record.set(member(group, slot), 0U);
    }
  }
};

struct Edge {
  uint32_t allowed, odd;
  bool is_a_limit = false;
};

Edge up_to(uint32_t limit) { return {limit, limit + 1, true}; }
Edge any_but_zero(const Spot& spot) { return {0, spot.input.between(1, spot.field.limit), true}; }
Edge the_other(const Spot& spot) { return {spot.value(), spot.value() ^ 1}; }

Edge a_nameless_id(const Spot& spot) {
  uint32_t id = spot.input.between(1, std::min(spot.field.limit, 700U));
  while (!name_of(spot.field.names, spot.record.generation(), id).empty()) ++id;
  return {names(spot.field.names, spot.record.generation()).front().first, id};
}

Edge the_last_effort(const Spot& spot) {
  const uint32_t hp = spot.input.below(255);
  for (const FieldName stat : FieldGroup("evs")) spot.record.set(stat, 0U);
  spot.record.set(member("evs", spot.input.between(1, 2)), 255U);
  spot.record.set(member("evs", spot.input.between(3, 5)), 255 - hp);
  return {hp, hp + 1};
}

Edge level_100(const Spot& spot) {
  constexpr std::array<uint32_t, 6> kByGrowth = {1000000, 600000, 1640000, 1059860, 800000, 1250000};
  if (spot.record.generation() == II) spot.record.set("level", 100U);
  return up_to(kByGrowth[static_cast<size_t>(species_of(spot.record)->growth)]);
}

Edge the_last_day(const Spot& spot) {
  const uint32_t strain = spot.input.below(16);
  spot.record.set("pokerus.strain", strain);
  return up_to(strain == 0 ? 0 : std::array<uint32_t, 4>{1, 2, 3, 4}[strain % 4]);
}

Edge the_last_form(const Spot& spot) {
  const auto [species, last] = spot.input.pick<std::pair<uint32_t, uint32_t>>({{1, 0}, {201, 27}, {386, 3}, {479, 5}});
  spot.record.set("species", species);
  return {last, last + 1};
}

Edge an_ability(const Spot& spot) {
  spot.record.set("species", 92U);  // Gastly has Levitate, and no other.
  return spot.record.generation() == III ? Edge{0, 1} : Edge{26, spot.input.pick({0U, 25U, 27U})};
}

template <uint32_t kOdd>
Edge in_an_empty_slot(const Spot& spot) {
  spot.keep_moves(1);
  return {0, kOdd};
}

enum class Weight : uint8_t { slight, gross, either };

struct Oddity {
  std::string_view field;
  Breach breach;
  Weight weight;
  Edge (*edge)(const Spot&);
};

using S = const Spot&;

constexpr Oddity kOddities[] = {
    {"species", Breach::unknown_id, Weight::gross, a_nameless_id},
    {"held_item", Breach::unknown_id, Weight::gross, a_nameless_id},
    {"language", Breach::unknown_id, Weight::gross, a_nameless_id},
    {"origin_game", Breach::unknown_id, Weight::gross, a_nameless_id},
    {"ball", Breach::unknown_id, Weight::gross, a_nameless_id},
    {"stored_nature", Breach::unknown_id, Weight::gross, [](S) { return Edge{24, 25}; }},
    {"met_location", Breach::unknown_id, Weight::slight,
     [](S s) { return Edge{0, std::min(s.field.limit - 5, 999U)}; }},
    {"egg_location", Breach::unknown_id, Weight::slight, [](S s) { return Edge{s.input.pick({0U, 4U}), 999}; }},
    {"ball_hgss", Breach::hidden_ball, Weight::slight, [](S) { return Edge{16, 17}; }},
    {"evs.hp", Breach::effort, Weight::gross, the_last_effort},
    {"experience", Breach::experience, Weight::either, level_100},
    {"form", Breach::form, Weight::slight, the_last_form},
    {"moves.0", Breach::no_move, Weight::gross, [](S s) { return Edge{s.value(), 0}; }},
    {"moves.1", Breach::repeated_move, Weight::either, [](S s) { return Edge{0, s.record.get("moves.0")}; }},
    {"moves.2", Breach::after_empty_slot, Weight::slight, in_an_empty_slot<1>},
    {"moves.3", Breach::unknown_id, Weight::either, a_nameless_id},
    {"pp.0", Breach::above_maximum, Weight::gross, [](S s) { return up_to(max_pp(s.record, 0).value()); }},
    {"pp.1", Breach::above_maximum, Weight::gross, in_an_empty_slot<1>},
    {"pp_ups.0", Breach::pp_ups, Weight::either, [](S) { return up_to(3); }},
    {"pp_ups.3", Breach::pp_ups, Weight::slight, in_an_empty_slot<1>},
    {"ability_slot", Breach::ability, Weight::slight, an_ability},
    {"ability", Breach::ability, Weight::slight, an_ability},
    {"level", Breach::level, Weight::gross, the_other},
    {"met_level", Breach::met_level, Weight::either, [](S s) { return up_to(level_of(s.record).value()); }},
    {"pokerus.days", Breach::pokerus, Weight::slight, the_last_day},
    {"ribbons.cool", Breach::contest_rank, Weight::slight, [](S) { return up_to(4); }},
    {"flags.bad_egg", Breach::bad_egg_flag, Weight::either, any_but_zero},
    {"flags.egg", Breach::egg_flag, Weight::slight, the_other},
    {"flags.has_species", Breach::species_flag, Weight::slight, the_other},
    {"flags.party_open", Breach::open_flag, Weight::slight, any_but_zero},
    {"flags.box_open", Breach::open_flag, Weight::slight, any_but_zero},
    {"party.hp", Breach::above_maximum, Weight::slight, [](S s) { return up_to(s.record.get("party.stats.hp")); }},
    {"unused.growth", Breach::unused_bits, Weight::gross, any_but_zero},
    {"unused.block_b_end", Breach::unused_bits, Weight::gross, any_but_zero},
    {"unused.block_c_end", Breach::unused_bits, Weight::gross, any_but_zero},
    {"unused.ribbons", Breach::unused_bits, Weight::gross, any_but_zero}};

AnyPlain with_number(AnyPlain record, const AnyField& field, uint32_t value) {
  record.set(field, value);
  return sealed(record);
}

std::optional<Violation> breach_of(const AnyPlain& record, const AnyField& field, Breach breach) {
  const std::vector<Violation> found = violations_in(record, &field);
  require(std::ranges::count(found, &field, &Violation::field) == std::ssize(found), "another field was judged");
  require(std::ranges::count(found, breach, &Violation::breach) <= 1, "one breach is reported twice");
  const auto violation = std::ranges::find(found, breach, &Violation::breach);
  return violation != found.end() ? std::optional(*violation) : std::nullopt;
}

void play_breaks_no_rule(Choices& input) {
  const AnyPlain record = take_played_record(input);
  for (const Violation& violation : violations_in(record))
    require(false, std::string(violation.field->name) + " " + std::to_string(violation.value) + " is thought odd");
  require_equal(count_violations(record), 0, "gross breaches");
}

void each_rule_ends_where_play_does(Choices& input) {
  AnyPlain record = take_played_record(input);
  const Oddity& oddity = input.pick(kOddities);
  const AnyField* field = record.layout().search(oddity.field);
  if (field == nullptr) return skip();
  const Edge edge = oddity.edge({record, *field, input});
  if (edge.odd > field->limit) return skip();
  const AnyPlain allowed = with_number(record, *field, edge.allowed), odd = with_number(record, *field, edge.odd);
  const std::string name = std::string(oddity.field) + " ";
  require(!breach_of(allowed, *field, oddity.breach), name + std::to_string(edge.allowed) + " is thought odd");
  const std::optional<Violation> violation = breach_of(odd, *field, oddity.breach);
  require(violation.has_value(), name + std::to_string(edge.odd) + " is thought usual");
  if (edge.is_a_limit) {
    require_equal(violation->limit, edge.allowed, name + "limit");
    require_equal(violation->value, edge.odd, name + "value");
  }
  const int more = count_violations(odd) - count_violations(allowed);
  require(oddity.weight == Weight::either || (more > 0) == (oddity.weight == Weight::gross), name + "is misweighed");
}

/// Beyond what any Pokémon reaches, a breach is gross even where nothing is known of this one.
void the_outer_limits_are_gross(Choices& input) {
  AnyPlain record = take_played_record(input);
  struct Limit {
    FieldName name;
    uint32_t most;
  };
  const auto [name, most] = input.pick<Limit>({{"experience", 1640000}, {"met_level", 100}, {"pp.0", 64}});
  const AnyField& field = record.layout().at(name);
  if (most >= field.limit) return skip();
  record.set("moves.0", record.generation() == II ? 255U : 999U);
  require_equal(count_violations(with_number(record, field, most + 1)),
                count_violations(with_number(record, field, most)) + 1, "gross breaches");
}

void light_damage_is_legible(Choices& input) {
  AnyPlain record = take_played_record(input);
  const bool is_gen2 = record.generation() == II;
  const uint32_t wounds = input.below(is_gen2 ? 5 : 7);
  constexpr std::array<FieldName, 6> kIds = {"moves.0", "moves.1", "moves.2", "moves.3", "language", "held_item"};
  for (const FieldName pp : FieldGroup("pp")) record.set(pp, 0U);
  for (const FieldName name : std::span(kIds).first(wounds)) record.set(name, record.layout().at(name).limit);
  require_equal(count_violations(record), wounds, "gross breaches");
  require(is_legible(record) == (wounds <= (is_gen2 ? 3U : 5U)), "legible or not, wrongly");
}

const Registration kPlausibility({.name = "plausibility",
                                  .summary = "What cannot come from play, on both sides of each limit",
                                  .max_size = 16,
                                  .cases = 4000,
                                  .takes_turns = true,
                                  .laws = {{"play-breaks-no-rule", play_breaks_no_rule},
                                           {"edges", each_rule_ends_where_play_does},
                                           {"outer-limits", the_outer_limits_are_gross},
                                           {"legible", light_damage_is_legible}}});

}  // namespace
}  // namespace badegg
