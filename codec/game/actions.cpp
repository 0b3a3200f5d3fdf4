#include "codec/game/actions.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/stats.h"

namespace badegg {
namespace {

/// The game's getter and setter, for numbers.
struct Accessors {
  AnyStored& record;
  const Setting& setting;

  uint32_t get(FieldName name) const {
    return std::get<uint32_t>(game_read(record, record.layout().at(name), setting.game).value);
  }
  bool set(FieldName name, uint32_t value) const {
    const AnyField& field = record.layout().at(name);
    return game_write(record, field, value & field.mask(), setting.game);
  }

  uint32_t full_pp(size_t slot) const {
    const uint32_t move = get(member("moves", slot));
    auto given = setting.glitch_pp.find(move);
    if (given == setting.glitch_pp.end()) given = setting.glitch_pp.find(0);
    const uint32_t glitch_pp = move != 0 && given != setting.glitch_pp.end() ? given->second : 0;
    return max_pp_from(decrypt(record), slot, base_pp(record.generation(), move).value_or(glitch_pp)) % 256;
  }

  /// Generation IV batches its accesses, and so seals in whatever no read has found yet.
  void while_open(const auto& body) const {
    const bool opened = record.generation() == IV && game_open(record);
    body();
    if (opened) game_close(record);
  }
};

AnyStored box_part(const AnyStored& record) {
  return AnyStored::within(record.layout().resized(Box), record.bytes(), 0);
}

/// Platinum turns a Shaymin back into its Land Forme.
void ground_shaymin(const Accessors& game) {
  constexpr uint32_t kShaymin = 492;
  if (game.get("species") != kShaymin) return;
  game.set("form", 0);
  game.set("ability", find_species(IV, kShaymin)->abilities[0]);
}

const Species* row_for(const Accessors& game) {
  const uint32_t species = game.get("species");
  return species_in(game.setting.game, species, game.record.generation() == IV ? game.get("form") : 0);
}

/// Before HeartGold, HP follow the maximum down past zero, which is the Pomeg glitch.
void set_stats(AnyPlain& record, const Species& species, Game game) {
  const uint32_t old_most = record.get("party.stats.hp"), hp = record.get("party.hp");
  const uint32_t level = level_as(record, species);
  const Stats stats = stats_as(record, species, level);
  record.set("party.level", level);
  for (size_t stat = 0; stat < stats.size(); ++stat) record.set(member("party.stats", stat), stats[stat]);
  if (hp == 0 && old_most != 0) return;
  const uint32_t next = hp == 0 || species.national == kShedinja    ? stats[0]
                        : game == Game::hgss && stats[0] < old_most ? std::min(hp, stats[0])
                                                                    : hp + stats[0] - old_most;
  if (next != 0 || record.generation() == III) record.set("party.hp", next % 0x10000);
}

void recompute_stats(const Accessors& game) {
  const Species* species = nullptr;
  game.while_open([&] {
    species = row_for(game);
    if (species == nullptr) return;
    AnyPlain plain = decrypt(game.record);
    set_stats(plain, *species, game.setting.game);
    game.record = encrypt(plain);
  });
  if (species == nullptr) game.record = box_part(game.record);
}

/// The status is one word to the game, and so one write.
void cure(const Accessors& game) {
  if (!game.set("party.status.sleep_turns", 0)) return;
  AnyPlain plain = decrypt(game.record);
  store32(plain.bytes(), plain.layout().at("party.status.sleep_turns").byte(), 0);
  game.record = encrypt(plain);
}

int64_t sum_for(const Accessors& game, const AnyField& field, int32_t amount) {
  const AnyPlain record = decrypt(game.record);
  const int64_t sum = int64_t{record.get(field)} + amount;
  if (is_named(field, "experience")) {  // Unsigned, so that less than none is the most.
    const Species* species = species_in(game.setting.game, record.get("species"));
    if (species == nullptr) reject({.code = Reason::no_base_stats, .value = record.get("species")});
    return std::min(static_cast<uint32_t>(sum), experience_for(IV, species->growth, 100));
  }
  // After Diamond and Pearl, a friendship that overflows is capped first, and then gets the amount again.
  if (is_named(field, "friendship") && game.setting.game != Game::dp)
    return sum > 255 ? 255 + int64_t{amount} : std::max<int64_t>(sum, 0);
  if (in_group(field, "evs")) return sum;
  return std::min<int64_t>(sum, in_group(field, "pp")         ? game.full_pp(index_in("pp", field))
                                : in_group(field, "pp_ups")   ? 3
                                : is_named(field, "party.hp") ? record.get("party.stats.hp")
                                                              : field.mask());
}

}  // namespace

std::vector<uint32_t> moves_of_unknown_pp(const AnyStored& record, const Setting& setting) {
  std::vector<uint32_t> unknown;
  const AnyPlain plain = decrypt(record);
  for (const FieldName slot : FieldGroup("moves")) {
    const uint32_t move = plain.get(slot);
    const bool is_given = setting.glitch_pp.contains(move) || setting.glitch_pp.contains(0);
    if (move != 0 && !is_given && !base_pp(record.generation(), move)) unknown.push_back(move);
  }
  return unknown;
}

bool deposit(AnyStored& record, const Setting& setting) {
  record = box_part(record);
  const Accessors game = {record, setting};
  game.while_open([&] {
    for (size_t slot = 0; slot < 4; ++slot) {
      if (game.get(member("moves", slot)) != 0) game.set(member("pp", slot), game.full_pp(slot));
    }
  });
  if (setting.game == Game::platinum) ground_shaymin(game);
  return true;
}

bool take_out(AnyStored& record, const Setting& setting) {
  const Accessors game = {record, setting};
  const bool is_party = record.layout().is_party();
  const unsigned open_flags = record.generation() == IV ? record.bytes()[4] & 3 : 0;
  if (open_flags == 1 || (open_flags == 2 && is_party)) reject({Reason::half_open});
  if (is_party) return recompute_stats(game), true;
  // Generation IV drops the writes that would have cleared the party part of a record that fails.
  const bool is_cleared = record.generation() == III || open_flags != 0 || checksum_ok(decrypt(record));
  const bool has_stats = row_for(game) != nullptr;
  game.while_open([] {});
  if (!has_stats || !is_cleared) return true;
  const uint32_t version = setting.game == Game::dp ? kDiamond : setting.game == Game::hgss ? kHeartGold : kPlatinum;
  AnyPlain party = withdraw(decrypt(record), Cartridge{setting.language, version});
  if (open_flags != 0) party.set("flags.party_open", 1U);
  record = encrypt(party);
  return true;
}

bool heal(AnyStored& record, const Setting& setting) {
  const Accessors game = {record, setting};
  const bool is_gen4 = record.generation() == IV;
  if (is_gen4 && (game.get("species"), decrypt(record).get("species") == 0)) return true;
  if (record.layout().is_party()) {
    game.set("party.hp", game.get("party.stats.hp"));
    cure(game);
  }
  for (size_t slot = 0; slot < 4; ++slot) {
    const uint32_t full = game.full_pp(slot);
    if (!is_gen4 || game.get(member("pp", slot)) < full) game.set(member("pp", slot), full);
  }
  return true;
}

bool view_in_box(AnyStored& record, const Setting& setting) {
  AnyStored boxed = box_part(record);
  const Accessors game = {boxed, setting};
  game.get("species");
  if (decrypt(boxed).get("species") != 0) game.while_open([] {});  // To draw its icon.
  paste(record.bytes(), 0, boxed.bytes());
  return true;
}

bool move_in_group(AnyStored& record, const Setting& setting) {
  if (Accessors{record, setting}.get("flags.has_species") != 0) return true;
  record = empty_slot(record.layout());
  return false;
}

bool can_add_to(const AnyField& field) {
  return is_named(field, "experience") || is_named(field, "friendship") || is_named(field, "party.hp") ||
         in_group(field, "evs") || in_group(field, "contest") || in_group(field, "pp") || in_group(field, "pp_ups") ||
         in_group(field, "ivs");
}

bool add_to(AnyStored& record, const AnyField& field, int32_t amount, const Setting& setting) {
  if (!can_add_to(field)) reject({Reason::no_addition, field.name});
  if (!is_open(record.layout(), record.bytes()) && !checksum_ok(decrypt(record))) {
    toggle_tail(record.bytes());  // It returns early, as the setter does, but sets no flag.
    return false;
  }
  const uint32_t sum = sum_for({record, setting}, field, amount) & field.mask();
  return game_write(record, field, sum, setting.game);
}

size_t mail_offset(const Setting& setting) {
  const bool is_japanese = setting.language == kJapanese;
  if (setting.game == Game::frlg) return is_japanese ? 0x28 : 0x00;
  if (is_japanese) reject({.code = Reason::not_in_this_language, .text = "mail"});
  return 0x30;
}

}  // namespace badegg
