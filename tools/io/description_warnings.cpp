#include "codec/record/cipher.h"
#include "codec/record/derived.h"
#include "codec/record/stats.h"
#include "tools/io/description_draft.h"

namespace badegg {
namespace {

class Review {
 public:
  explicit Review(const Plain& record) : record_(record), generation_(record.generation()) {
    ids();
    growth();
    moves();
    ability();
    history();
    header();
    if (record.layout().is_party() && value("party.hp") > value("party.stats.hp")) {
      warn("party.hp", "above the maximum of " + std::to_string(value("party.stats.hp")));
    }
  }

  std::vector<std::string> warnings;

 private:
  uint32_t value(std::string_view field) const { return get(record_, field); }

  void warn(const std::string& key, uint32_t number, const std::string& why) {
    warnings.push_back(key + " is " + std::to_string(number) + ", " + why);
  }
  void warn(const std::string& field, const std::string& why) { warn(field, value(field), why); }

  void expect_known(const std::string& key, Topic topic, uint32_t id) {
    if (!name_of(topic, generation_, id).empty()) return;
    warn(key, id, "which Generation " + std::string(roman(generation_)) + " does not have");
  }

  void ids() {
    expect_known("species", Topic::species, value("species"));
    if (value("held_item") != 0) expect_known("held_item", Topic::item, value("held_item"));
    expect_known("language", Topic::language, value("language"));
    expect_known("origin_game", Topic::origin_game, value("origin_game"));
    expect_known("ball", Topic::ball, ball_of(record_));
    // Colosseum and XD number their places in their own way.
    if (generation_ == 4 || value("origin_game") != 15) {
      expect_known("met_location", Topic::location, location_of(record_, "met_location"));
    }
    if (generation_ == 3) return;
    expect_known("egg_location", Topic::location, location_of(record_, "egg_location"));
    if (value("ball_hgss") > 16 && ball_of(record_) != value("ball_hgss")) {
      warn("ball", value("ball_hgss"), "which shows only if origin_game is HeartGold or SoulSilver");
    }
  }

  void growth() {
    uint32_t effort = 0;
    for (const std::string_view stat : kStatNames) effort += value(member("evs", stat));
    if (effort > 510) warnings.push_back("evs add up to " + std::to_string(effort) + ", and play stops at 510");
    const Species* species = species_of(record_);
    if (species == nullptr) return;
    const uint32_t most = experience_for(generation_, species->growth, 100);
    if (value("experience") > most) warn("experience", "above the " + std::to_string(most) + " of level 100");
    if (generation_ == 4 && value("form") != 0 && species == find_species(4, value("species"))) {
      warn("form", "which " + std::string(species->name) + " does not have");
    }
  }

  void moves() {
    if (value("moves.0") == 0) warn("moves.0", "but every Pokémon knows a move");
    for (size_t slot = 0; slot < 4; ++slot) {
      const std::string key = member("moves", slot);
      const uint32_t move = value(key);
      if (move != 0) expect_known(key, Topic::move, move);
      if (move != 0 && slot > 0 && value(member("moves", slot - 1)) == 0) warn(key, "after an empty slot");
      bool repeats = false;
      for (size_t earlier = 0; earlier < slot; ++earlier) repeats = repeats || value(member("moves", earlier)) == move;
      if (move != 0 && repeats) warn(key, "which is known already");
      const uint32_t most = max_pp(record_, slot).value_or(move == 0 ? 0 : 255);
      if (value(member("pp", slot)) > most) warn(member("pp", slot), "above the maximum of " + std::to_string(most));
      if (value(member("pp_ups", slot)) > (move == 0 ? 0 : 3)) warn(member("pp_ups", slot), "more than the slot takes");
    }
  }

  void ability() {
    const Species* species = species_of(record_);
    if (species == nullptr) return;
    const uint32_t ability = ability_of(record_).value_or(0);
    const std::string name(species->name);
    if (generation_ == 3) {
      if (ability == 0) warn("ability_slot", "but " + name + " has no second ability, so it will have none");
      return;
    }
    // Real saves hold an Origin Giratina or a Sky Shaymin with the ability of its first form.
    const auto has_it = [&](const Species* form) { return std::ranges::count(form->abilities, ability) != 0; };
    if (ability == 0 || (!has_it(species) && !has_it(find_species(4, value("species"))))) {
      warn("ability", "which " + name + " cannot have");
    }
  }

  void history() {
    const uint32_t level = level_of(record_).value_or(100);
    if (value("met_level") > level) warn("met_level", "above the level of " + std::to_string(level));
    const uint32_t strain = value("pokerus.strain");
    if (value("pokerus.days") > (strain == 0 ? 0 : strain % 4 + 1)) {
      warn("pokerus.days", "longer than strain " + std::to_string(strain) + " lasts");
    }
    for (size_t contest = 0; generation_ == 3 && contest < 5; ++contest) {
      const std::string key = member("ribbons", kContestNames[contest]);
      if (value(key) > 4) warn(key, "above the Master rank of 4");
    }
  }

  void header() {
    if (value("flags.bad_egg") != 0) warn("flags.bad_egg", "which makes a Bad Egg");
    if (!checksum_ok(record_)) warn("forced_checksum", value("checksum"), "which is wrong and makes a Bad Egg");
    if (generation_ == 3) {
      if (value("flags.egg") != value("is_egg")) warn("flags.egg", "which disagrees with is_egg");
      if ((value("flags.has_species") != 0) != (value("species") != 0)) {
        warn("flags.has_species", "which disagrees with species");
      }
      return;
    }
    for (const char* flag : {"flags.party_open", "flags.box_open"}) {
      if (value(flag) != 0) warn(flag, "which tells the game that the record is not encrypted");
    }
  }

  const Plain& record_;
  int generation_;
};

}  // namespace

std::vector<std::string> warnings_about(const Plain& record) { return Review(record).warnings; }

}  // namespace badegg
