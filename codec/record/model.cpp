#include "codec/record/model.h"

#include "codec/record/cipher.h"
#include "codec/record/derived.h"
#include "codec/record/refusal.h"

namespace badegg {
namespace {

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

Value gen3_read(Plain& record, const Field& field, Game game) {
  // These getters read the species first, to spot a Deoxys.
  const bool looks_for_deoxys =
      game != Game::rs && field.name.starts_with("party.stats.") && !field.name.ends_with(".hp");
  if (in_data(record.layout(), field) || looks_for_deoxys) check(record);
  const bool bad_egg = get(record, "flags.bad_egg") != 0;
  if (field.name == "species" && bad_egg) return kGen3EggSpecies;
  if (field.name == "nickname" && bad_egg) return "Bad EGG";
  if (field.name == "nickname" && get(record, "flags.egg") != 0) return "EGG";
  return get_value(record.bytes(), field, charset_of(record));
}

Value gen4_read(Plain& record, const Field& field, Game game) {
  check(record);
  if (field.name == "stored_gender" && game != Game::dp) {
    if (const std::optional<Gender> gender = gender_of(record)) set(record, field.name, static_cast<uint32_t>(*gender));
    record = sealed(record);
  }
  if (get(record, "flags.bad_egg") != 0) {
    if (field.name == "species") return kGen4EggSpecies;
    if (field.name == "is_egg") return 1U;
    if (field.name == "nickname") return "Bad Egg";
  }
  return get_value(record.bytes(), field, charset_of(record));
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

bool gen4_write(Stored& stored, const Field& field, const Value& value) {
  if (field.byte() < frame_of(4).data_at && field.name != "pid") {
    throw Refusal("the game has no ordinary write for " + field.name + "; flip its bits instead");
  }
  Plain record = decrypt(stored);
  if (!check(record)) {
    stored = encrypt(record);
    toggle_tail(stored.bytes());  // The party setter returns early, and forgets that it decrypted the tail.
    return false;
  }
  const Order order = block_order(4, get(record, "pid"));  // A new PID does not move the blocks.
  set(record, field.name, value);
  stored = encrypt(is_open(record.layout(), record.bytes()) ? record : sealed(record), order);
  return true;
}

void require_generation_iv(const Stored& record) {
  if (record.generation() != 4) throw Refusal("only Generation IV opens and closes records");
}

uint8_t open_flags(const Stored& record) { return record.layout().is_party() ? 3 : 2; }

}  // namespace

Value game_read(Stored& record, const Field& field, Game game) {
  Plain plain = decrypt(record);
  Value answer = record.generation() == 2   ? get_value(plain.bytes(), field, charset_of(plain))
                 : record.generation() == 3 ? gen3_read(plain, field, game)
                                            : gen4_read(plain, field, game);
  record = encrypt(plain);
  return answer;
}

bool game_write(Stored& record, const Field& field, const Value& value) {
  Plain trial = decrypt(record);
  set(trial, field.name, value);  // A value that does not fit is refused even where the game would drop it.
  if (record.generation() == 3) return gen3_write(record, field, value);
  if (record.generation() == 4) return gen4_write(record, field, value);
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
      std::get<uint32_t>(game_read(after, record.layout().at("species"), default_game(record.generation())));
  if (is_zero_filled(record)) return {Verdict::empty, species, after};
  if (has_bad_egg_flag(after)) return {Verdict::bad_egg, species, after};
  return {species == 0 ? Verdict::empty : Verdict::ok, species, after};
}

}  // namespace badegg
