// The two actions of Generation III that teach moves.
#include <charconv>

#include "codec/game/actions.h"
#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/stats.h"
#include "tables/gen3_learnsets.h"

namespace badegg {
namespace {

const Species& species_as_read(AnyStored& record, Game game) {
  const uint32_t index = read_species(III, record.bytes());
  const Species* species = species_in(game, index);
  if (species == nullptr) reject({.code = Reason::no_base_stats, .value = index});
  return *species;
}

/// Into the first empty slot, or else in place of the first move.
void learn(AnyPlain& record, uint32_t move) {
  size_t slot = 0;
  while (slot < 4 && record.get(member("moves", slot)) != 0 && record.get(member("moves", slot)) != move) ++slot;
  if (slot < 4 && record.get(member("moves", slot)) == move) return;
  if (slot == 4) {
    for (slot = 0; slot < 3; ++slot) {
      for (const FieldGroup& group : {FieldGroup("moves"), FieldGroup("pp"), FieldGroup("pp_ups")})
        record.set(member(group, slot), record.get(member(group, slot + 1)));
    }
    record.set("pp_ups.3", 0U);
  }
  record.set(member("moves", slot), move);
  record.set(member("pp", slot), base_pp(III, move).value());
}

void learn_levels(AnyPlain& record, Game game, uint32_t first, uint32_t last) {
  for (const auto& [level, move] : learnset_of(game, record.get("species"))) {
    if (first <= level && level <= last) learn(record, move);
  }
}

/// Before Emerald, a level's moves come only with a point more than it takes. Ruby lets experience pass level 100.
void walk(AnyPlain& record, const Species& species, uint32_t steps, Game game) {
  const uint32_t level = level_as(record, species), experience = record.get("experience") + steps;
  if (level == 100) return;
  record.set("experience", game == Game::emerald ? experience : std::max(experience, 1U) - 1);
  learn_levels(record, game, level + 1, level_as(record, species));
  const uint32_t most = game == Game::rs ? UINT32_MAX : experience_for(III, species.growth, 100);
  record.set("experience", std::min(experience, most));
}

AnyStored in_the_size_of(const Layout& layout, const AnyPlain& record) {
  return encrypt(layout.is_party() ? withdraw(sealed(record)) : sealed(record));
}

/// The game leaves what was on its stack after the name's end. Here that is zeros.
AnyPlain hatched_from(const AnyPlain& egg, const Species& species, const Setting& setting) {
  constexpr uint32_t kLevel = 5, kFriendship = 120, kPokeBall = 4;
  AnyPlain born(record_layout(III, Box));
  const auto keep = [&](FieldName name) { born.set(name, egg.get(name)); };
  const auto copy = [&](FieldName name, ByteView bytes) {
    const AnyField& field = born.layout().at(name);
    paste(born.bytes(), field.byte(), bytes.first(field.size()));
  };
  std::ranges::for_each(FieldNames{"pid", "tid", "sid", "ot_gender", "species", "origin_game", "met_location"}, keep);
  for (const FieldName name : FieldNames{"ot_name", "markings.circle", "pokerus.days"})  // Whole bytes.
    copy(name, egg.bytes().subspan(egg.layout().at(name).byte()));
  if (setting.game != Game::rs) keep("fateful");
  if (const std::optional<Player>& player = setting.player) {
    born.set("tid", player->tid);
    born.set("sid", player->sid);
    born.set("ot_gender", player->gender);
    copy("ot_name", player->name);
  }
  born.set("language", kEnglish);
  born.set("nickname",
           species.index != 0 ? in_capitals(species.name) : std::string(egg.get("species") == 0 ? 10 : 1, '?'));
  born.set("flags.has_species", egg.get("species") != 0 ? 1U : 0U);
  born.set("experience", experience_for(III, species.growth, kLevel));
  born.set("friendship", kFriendship);
  born.set("ball", kPokeBall);
  born.set("ability_slot", ability_slot_as(born, species));
  learn_levels(born, setting.game, 0, kLevel);  // Their PP stay in the slots that the Egg has no move for.
  std::ranges::for_each(FieldGroup("moves"), keep);
  std::ranges::for_each(FieldGroup("ivs"), keep);
  return born;
}

}  // namespace

std::vector<std::pair<uint32_t, uint32_t>> learnset_of(Game game, uint32_t species) {
  const tsv::gen3_learnsets::Row& row = std::span(tsv::gen3_learnsets::rows)[species];
  const std::string_view own = game == Game::rs ? row.rs : game == Game::frlg ? row.frlg : "";
  std::vector<std::pair<uint32_t, uint32_t>> moves;
  for (const std::string_view entry : split(own.empty() ? row.emerald : own, ' ')) {
    auto& [level, move] = moves.emplace_back();
    const char *start = std::to_address(entry.begin()), *end = start + entry.size();
    std::from_chars(std::from_chars(start, end, level).ptr + 1, end, move);
  }
  return moves;
}

bool leave_at_day_care(AnyStored& record, uint32_t steps, const Setting& setting) {
  const Layout& layout = record.layout();
  AnyStored lodger = record;
  deposit(lodger, setting);
  const Species& species = species_as_read(lodger, setting.game);
  AnyPlain plain = decrypt(lodger);
  walk(plain, species, steps, setting.game);
  record = plain.get("species") != 0 ? in_the_size_of(layout, plain) : empty_slot(layout);  // The party closes up.
  return true;
}

bool hatch(AnyStored& record, const Setting& setting) {
  read_species(III, record.bytes());
  if (!is_egg(decrypt(record)) || (has_bad_egg_flag(record) && setting.game != Game::rs)) return false;
  if (setting.language != kEnglish) reject({.code = Reason::not_in_this_language, .text = "hatch"});
  AnyStored born = encrypt(sealed(hatched_from(decrypt(record), species_as_read(record, setting.game), setting)));
  deposit(born, setting);
  record = in_the_size_of(record.layout(), decrypt(born));
  return true;
}

}  // namespace badegg
