#include "codec/record/model.h"

#include "codec/record/cipher.h"
#include "codec/record/derived.h"
#include "codec/record/model_names.h"
#include "codec/record/refusal.h"
#include "codec/record/stats.h"

namespace badegg {
namespace {

constexpr uint32_t kGen3Deoxys = 410;
constexpr uint32_t kGen3EggSpecies = 412;
constexpr uint32_t kGen4EggSpecies = 494;

bool in_data(const Layout& layout, const Field& field) {
  const Frame frame = frame_of(layout.generation());
  return field.byte() >= frame.data_at && field.byte() < frame.box_size();
}

/// The check that an accessor makes. A record that fails is marked, and keeps its wrong checksum.
bool check(Plain& record) {
  if (is_open(record.layout(), record.bytes()) || checksum_ok(record)) return true;
  set(record, "flags.bad_egg", 1U);
  if (record.generation() == 3) {
    set(record, "flags.egg", 1U);
    set(record, "is_egg", 1U);
  }
  return false;
}

/// Each game after Ruby and Sapphire has its own form of Deoxys, and computes that form's stat at every read.
Reading deoxys_stat(const Plain& record, const Field& field, Game game) {
  const auto stat = std::ranges::find(kStatNames, field.name.substr(field.name.rfind('.') + 1)) - kStatNames.begin();
  const auto in_form = [&](uint32_t form) {
    const uint32_t value = stats_as(record, *find_species(4, 386, form), get(record, "party.level"))[stat];
    return value != 0 ? value : get(record, field.name);
  };
  constexpr uint32_t kAttack = 1, kDefense = 2, kSpeed = 3;
  Reading reading = {in_form(game == Game::frlg ? kAttack : kSpeed)};
  if (game == Game::frlg && in_form(kDefense) != in_form(kAttack)) reading.in_leafgreen = in_form(kDefense);
  return reading;
}

Reading gen3_read(Plain& record, const Field& field, Game game) {
  const bool looks_for_deoxys =
      game != Game::rs && field.name.starts_with("party.stats.") && !field.name.ends_with(".hp");
  if (in_data(record.layout(), field) || looks_for_deoxys) check(record);
  const bool bad_egg = get(record, "flags.bad_egg") != 0;
  if (field.name == "species" && bad_egg) return {kGen3EggSpecies};
  if (looks_for_deoxys && !bad_egg && get(record, "species") == kGen3Deoxys) return deoxys_stat(record, field, game);
  return field.type == Type::text ? read_name(record, field, game) : Reading{get_number(record.bytes(), field)};
}

/// After Diamond and Pearl, both accessors store the gender that the species and the PID give.
void recompute_gender(Plain& record, Game game) {
  if (const Species* species = species_in(game, get(record, "species")))
    set(record, "stored_gender", static_cast<uint32_t>(gender_as(record, *species)));
}

Reading gen4_read(Plain& record, const Field& field, Game game) {
  check(record);
  if (game != Game::dp) {
    if (field.name == "stored_gender") {
      recompute_gender(record, game);
      record = sealed(record);
    }
    if (field.name.starts_with("met_location")) return {location_of(record, "met_location")};
    if (field.name.starts_with("egg_location")) return {location_of(record, "egg_location")};
    if (field.name == "ball" && game == Game::hgss) return {ball_of(record)};
  }
  if (get(record, "flags.bad_egg") != 0) {
    if (field.name == "species") return {kGen4EggSpecies};
    if (field.name == "is_egg") return {1U};
  }
  return field.type == Type::text ? read_name(record, field, game) : Reading{get_number(record.bytes(), field)};
}

bool gen3_write(Stored& stored, const Field& field, const Value& value) {
  Plain record = decrypt(stored);
  if (!in_data(record.layout(), field)) {
    set_value(stored.bytes(), field, charset_of(record), value);
    return true;
  }
  const bool accepted = check(record);
  if (accepted) {
    set(record, field.name, value);
    if (field.name == "species") set(record, "flags.has_species", get(record, "species") != 0 ? 1U : 0U);
    if (field.name == "is_egg") set(record, "flags.egg", value);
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
void set_heart_gold_ball(Plain& record, uint32_t ball) {
  constexpr uint32_t kPokeBall = 4, kCherishBall = 16, kSportBall = 24;
  if (ball == 0 || ball > kSportBall) return;
  set(record, "ball_hgss", ball);
  set(record, "ball", ball <= kCherishBall ? ball : kPokeBall);
}

void gen4_assign(Plain& record, const Field& field, const Value& value, Game game) {
  const bool is_later_game = game != Game::dp;
  if (is_later_game && field.name == "stored_gender") {
    recompute_gender(record, game);
  } else if (is_later_game && field.name.starts_with("met_location")) {
    set(record, "met_location", location_for_diamond(std::get<uint32_t>(value)));
    set(record, "met_location_extended", value);
  } else if (is_later_game && field.name.starts_with("egg_location")) {
    set(record, "egg_location", location_for_diamond(std::get<uint32_t>(value)));
    set(record, "egg_location_extended", value);
  } else if (game == Game::hgss && field.name == "ball") {
    set_heart_gold_ball(record, std::get<uint32_t>(value));
  } else if (is_later_game || !field.name.starts_with("ribbons.") || value != Value(0U)) {
    set(record, field.name, value);  // Diamond makes its mask from the value, and so cannot clear a ribbon.
  }
}

bool gen4_write(Stored& stored, const Field& field, const Value& value, Game game) {
  if (field.byte() < frame_of(4).data_at && field.name != "pid" && field.name != "flags.bad_egg") {
    throw Refusal("the game has no ordinary write for " + field.name + "; flip its bits instead");
  }
  Plain record = decrypt(stored);
  if (!check(record)) {
    stored = encrypt(record);
    toggle_tail(stored.bytes());  // The party setter returns early, and forgets that it decrypted the tail.
    return false;
  }
  const Order order = block_order(4, get(record, "pid"));  // A new PID does not move the blocks.
  gen4_assign(record, field, value, game);
  stored = encrypt(is_open(record.layout(), record.bytes()) ? record : sealed(record), order);
  return true;
}

void require_generation_iv(const Stored& record) {
  if (record.generation() != 4) throw Refusal("only Generation IV opens and closes records");
}

uint8_t open_flags(const Stored& record) { return record.layout().is_party() ? 3 : 2; }

}  // namespace

Reading game_read(Stored& record, const Field& field, Game game) {
  Plain plain = decrypt(record);
  Reading answer = record.generation() == 2   ? Reading{get_value(plain.bytes(), field, charset_of(plain))}
                   : record.generation() == 3 ? gen3_read(plain, field, game)
                                              : gen4_read(plain, field, game);
  record = encrypt(plain);
  return answer;
}

bool game_write(Stored& record, const Field& field, const Value& value, Game game) {
  Plain trial = decrypt(record);
  set(trial, field.name, value);  // A value that does not fit is refused even where the game would drop it.
  if (record.generation() == 3) return gen3_write(record, field, value);
  if (record.generation() == 4) return gen4_write(record, field, value, game);
  record = encrypt(trial);
  return true;
}

bool game_open(Stored& record) {
  require_generation_iv(record);
  if (is_open(record.layout(), record.bytes())) return false;
  Plain plain = decrypt(record);
  plain.bytes()[4] |= open_flags(record);
  record = encrypt(plain);
  return true;
}

bool game_close(Stored& record) {
  require_generation_iv(record);
  if (!is_open(record.layout(), record.bytes())) return false;
  Plain plain = decrypt(record);
  plain.bytes()[4] &= ~open_flags(record);
  record = encrypt(sealed(plain));
  return true;
}

bool has_bad_egg_flag(const Stored& record) {
  return record.generation() != 2 && get_number(record.bytes(), record.layout().at("flags.bad_egg")) != 0;
}

bool is_zero_filled(const Stored& record) {
  return record.generation() == 4 && filled_with(record.bytes().first(frame_of(4).box_size()), 0);
}

Stored empty_slot(const Layout& layout) {
  Plain record(layout);
  if (layout.generation() == 3 && layout.is_party()) set(record, "party.mail_index", 0xFFU);
  return encrypt(record);
}

std::string_view verdict_key(Verdict verdict) {
  return verdict == Verdict::ok ? "ok" : verdict == Verdict::empty ? "empty" : "bad_egg";
}

Inspection inspect(const Stored& record) {
  Stored after = record;
  const auto species =
      std::get<uint32_t>(game_read(after, record.layout().at("species"), default_game(record.generation())).value);
  if (is_zero_filled(record)) return {Verdict::empty, species, after};
  if (has_bad_egg_flag(after)) return {Verdict::bad_egg, species, after};
  return {species == 0 ? Verdict::empty : Verdict::ok, species, after};
}

}  // namespace badegg
