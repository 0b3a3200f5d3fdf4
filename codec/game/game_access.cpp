#include "codec/game/game_access.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/error.h"
#include "codec/game/game_access_names.h"
#include "codec/game/plausibility.h"
#include "codec/game/stats.h"

namespace badegg {
namespace {

constexpr uint32_t kGen3Deoxys = 410;

bool in_data(const Layout& layout, const AnyField& field) {
  const Frame frame = frame_of(layout.generation());
  return field.byte() >= frame.data_at && field.byte() < frame.box_size();
}

/// The check that an accessor makes.
template <class Gen>
bool passes(const auto& plain) {
  return Gen::open_flag(plain) != 0 || adds_up<Gen>(plain);
}

/// A record that fails is marked. It keeps its wrong checksum, except in Generation V, where every access ends by
/// recomputing it.
bool check(AnyPlain& record) {
  if (with_record(record.generation(), record.bytes(), []<class Gen>(Gen, auto plain) { return passes<Gen>(plain); }))
    return true;
  record.set("flags.bad_egg", 1U);
  if (record.generation() == III) {
    record.set("flags.egg", 1U);
    record.set("is_egg", 1U);
  }
  if (record.generation() == V) record = sealed(record);
  return false;
}

[[gnu::noinline]] void mark(Generation generation, ByteSpan stored) {
  AnyPlain plain = decrypt(AnyStored::from(*layout_of_size(stored.size(), generation), stored));
  check(plain);
  const AnyStored marked = encrypt(plain);
  paste(stored, 0, marked.bytes());
}

/// Each game after Ruby and Sapphire has its own form of Deoxys, and computes that form's stat at every read.
Reading deoxys_stat(const AnyPlain& record, const AnyField& field, Game game) {
  const size_t stat = index_in("party.stats", field);
  const auto in_form = [&](uint32_t form) {
    const uint32_t value = stats_as(record, *find_species(IV, 386, form), record.get("party.level"))[stat];
    return value != 0 ? value : record.get(field);
  };
  constexpr uint32_t kAttack = 1, kDefense = 2, kSpeed = 3;
  Reading reading = {in_form(game == Game::frlg ? kAttack : kSpeed)};
  if (game == Game::frlg && in_form(kDefense) != in_form(kAttack)) reading.in_leafgreen = in_form(kDefense);
  return reading;
}

Reading gen3_read(AnyPlain& record, const AnyField& field, Game game) {
  const bool looks_for_deoxys =
      game != Game::rs && in_group(field, "party.stats") && !is_named(field, "party.stats.hp");
  if (in_data(record.layout(), field) || looks_for_deoxys) check(record);
  const bool bad_egg = record.get("flags.bad_egg") != 0;
  if (looks_for_deoxys && !bad_egg && record.get("species") == kGen3Deoxys) return deoxys_stat(record, field, game);
  return field.type == Type::text ? read_name(record, field, game) : Reading{get_number(record.bytes(), field)};
}

/// After Diamond and Pearl, both accessors store the gender that the species and the PID give.
void recompute_gender(AnyPlain& record, Game game) {
  if (const Species* species = species_in(game, record.get("species")))
    record.set("stored_gender", static_cast<uint32_t>(gender_as(record, *species)));
}

bool keeps_places_twice(Game game) { return game == Game::platinum || game == Game::hgss; }

Reading ds_read(AnyPlain& record, const AnyField& field, Game game) {
  check(record);
  if (game != Game::dp && is_named(field, "stored_gender")) {
    recompute_gender(record, game);
    record = sealed(record);
  }
  if (record.generation() == V && is_named(field, "held_item") && record.get(field) > (game == Game::bw ? 626 : 638))
    return {0U};
  if (keeps_places_twice(game)) {
    if (kMetPlace.has(field)) return {location_of(record, kMetPlace)};
    if (kEggPlace.has(field)) return {location_of(record, kEggPlace)};
    if (is_named(field, "ball") && game == Game::hgss) return {ball_of(record)};
  }
  if (is_named(field, "is_egg") && record.get("flags.bad_egg") != 0) return {1U};
  return field.type == Type::text ? read_name(record, field, game) : Reading{get_number(record.bytes(), field)};
}

bool gen3_write(AnyStored& stored, const AnyField& field, const Value& value) {
  AnyPlain record = decrypt(stored);
  if (!in_data(record.layout(), field)) {
    set_value(stored.bytes(), field, charset_of(record), value);
    return true;
  }
  const bool accepted = check(record);
  if (accepted) {
    record.set(field, value);
    if (is_named(field, "species")) record.set("flags.has_species", record.get("species") != 0 ? 1U : 0U);
    if (is_named(field, "is_egg")) record.set("flags.egg", value);
    record = sealed(record);
  }
  stored = encrypt(record);
  return accepted;
}

/// What is left in the field that Diamond and Pearl read.
uint32_t location_for_diamond(uint32_t place) {
  return place <= 111 || (place >= 2000 && place <= 2010) || (place >= 3000 && place <= 3076) ? place : kFarawayPlace;
}

/// HeartGold tells the earlier games that its own balls are Poké Balls, and ignores what is no ball.
void set_heart_gold_ball(AnyPlain& record, uint32_t ball) {
  constexpr uint32_t kPokeBall = 4, kCherishBall = 16, kSportBall = 24;
  if (ball == 0 || ball > kSportBall) return;
  record.set("ball_hgss", ball);
  record.set("ball", ball <= kCherishBall ? ball : kPokeBall);
}

/// Black 2 cuts a written EV to what the others leave.
void set_effort_within_total(AnyPlain& record, const AnyField& field, uint32_t effort) {
  const uint32_t others = total_effort(record) - record.get(field);
  record.set(field, std::min(effort, kMostEffort - std::min(others, kMostEffort)));
}

void ds_assign(AnyPlain& record, const AnyField& field, const Value& value, Game game) {
  const bool is_later_game = game != Game::dp;
  if (is_later_game && is_named(field, "stored_gender")) {
    recompute_gender(record, game);
  } else if (keeps_places_twice(game) && (kMetPlace.has(field) || kEggPlace.has(field))) {
    const Place& place = kMetPlace.has(field) ? kMetPlace : kEggPlace;
    record.set(place.first, location_for_diamond(std::get<uint32_t>(value)));
    record.set(place.extended, value);
  } else if (game == Game::hgss && is_named(field, "ball")) {
    set_heart_gold_ball(record, std::get<uint32_t>(value));
  } else if (game == Game::b2w2 && in_group(field, "evs")) {
    set_effort_within_total(record, field, std::get<uint32_t>(value));
  } else if (is_later_game || !in_group(field, "ribbons") || value != Value(0U)) {
    record.set(field, value);  // Diamond makes its mask from the value, and so cannot clear a ribbon.
  }
}

bool ds_write(AnyStored& stored, const AnyField& field, const Value& value, Game game) {
  if (field.byte() < frame_of(IV).data_at && !is_named(field, "pid") && !is_named(field, "flags.bad_egg")) {
    reject({Reason::no_setter, field.name});
  }
  AnyPlain record = decrypt(stored);
  if (!check(record)) {
    stored = encrypt(record);
    // Generation IV's party setter returns early, and forgets that it decrypted the tail.
    if (record.generation() == IV) toggle_tail(stored.bytes());
    return false;
  }
  const Order order = block_order(IV, record.get("pid"));  // A new PID does not move the blocks.
  ds_assign(record, field, value, game);
  stored = encrypt(is_open(record.layout(), record.bytes()) ? record : sealed(record), order);
  return true;
}

/// Each size of record has its own flag for opening and closing.
bool was_opened(const AnyStored& record) {
  if (record.generation() < IV) reject({Reason::never_open});
  return (record.bytes()[4] & (record.layout().is_party() ? 1 : 2)) != 0;
}

uint8_t open_flags(const AnyStored& record) { return record.layout().is_party() ? 3 : 2; }

}  // namespace

uint32_t read_species(Generation generation, ByteSpan stored) {
  return with_record(generation, stored, [&]<class Gen, size_t kSize>(Gen, std::span<uint8_t, kSize> bytes) {
    static constexpr Field<Gen> kSpecies = "species", kBadEgg = "flags.bad_egg";
    std::array<uint8_t, kSize> plain;
    convert_record<Gen, Direction::decrypt, kSize>(bytes, plain);
    if (!passes<Gen>(std::span(plain))) mark(generation, stored);
    constexpr std::array<uint32_t, 3> kEggSpecies = {412, 494, 650};
    return read_bits(bytes, kBadEgg) != 0 ? kEggSpecies[index_of(generation) - 1] : read_bits(plain, kSpecies);
  });
}

Reading game_read(AnyStored& record, const AnyField& field, Game game) {
  if (record.generation() != II && is_named(field, "species"))
    return {read_species(record.generation(), record.bytes())};
  AnyPlain plain = decrypt(record);
  Reading answer = record.generation() == II    ? Reading{get_value(plain.bytes(), field, charset_of(plain))}
                   : record.generation() == III ? gen3_read(plain, field, game)
                                                : ds_read(plain, field, game);
  record = encrypt(plain);
  return answer;
}

bool game_write(AnyStored& record, const AnyField& field, const Value& value, std::optional<Game> game) {
  AnyPlain trial = decrypt(record);
  trial.set(field, value);  // A value that does not fit is refused even where the game would drop it.
  if (record.generation() == III) return gen3_write(record, field, value);
  if (record.generation() >= IV)
    return ds_write(record, field, value, game.value_or(default_game(record.generation())));
  record = encrypt(trial);
  return true;
}

bool game_open(AnyStored& record) {
  if (was_opened(record)) return false;
  AnyPlain plain = decrypt(record);
  plain.bytes()[4] |= open_flags(record);
  record = encrypt(plain);
  return true;
}

bool game_close(AnyStored& record) {
  if (!was_opened(record)) return false;
  AnyPlain plain = decrypt(record);
  plain.bytes()[4] &= ~open_flags(record);
  record = encrypt(sealed(plain));
  return true;
}

bool has_bad_egg_flag(const AnyStored& record) {
  return record.generation() != II && get_number(record.bytes(), record.layout().at("flags.bad_egg")) != 0;
}

bool is_zero_filled(const AnyStored& record) {
  return record.generation() >= IV && filled_with(record.bytes().first(frame_of(IV).box_size()), 0);
}

AnyStored empty_slot(const Layout& layout) {
  AnyPlain record(layout);
  if (layout.generation() == III && layout.is_party()) record.set("party.mail_index", 0xFFU);
  return encrypt(record);
}

std::string_view verdict_key(Verdict verdict) {
  return verdict == Verdict::ok ? "ok" : verdict == Verdict::empty ? "empty" : "bad_egg";
}

Inspection inspect(const AnyStored& record) {
  AnyStored after = record;
  const uint32_t species =
      record.generation() == II ? decrypt(record).get("species") : read_species(record.generation(), after.bytes());
  if (is_zero_filled(record)) return {Verdict::empty, species, after};
  if (has_bad_egg_flag(after)) return {Verdict::bad_egg, species, after};
  return {species == 0 ? Verdict::empty : Verdict::ok, species, after};
}

}  // namespace badegg
