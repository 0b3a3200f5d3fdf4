#include "properties/oracle/actions.h"

#include <algorithm>
#include <bit>
#include <sstream>

namespace oracle {
namespace {

struct Undefined {};

constexpr const char* kStatKeys[] = {"hp", "atk", "def", "spe", "spa", "spd"};

class Play {
 public:
  Play(Slot& slot, const std::string& game, const Lore& lore) : slot_(slot), game_(game), lore_(lore) {}

  bool act(const std::string& verb, const std::string& argument) {
    const size_t size = slot_.bytes.size();
    if (verb == "bytes") return write_bytes(argument), true;
    if (slot_.generation == 5) throw Undefined();
    if (verb == "deposit") return deposit(), true;
    if (verb == "withdraw") return withdraw(), true;
    if (verb == "heal") return heal(), true;
    if (verb == "view-box") return view(), true;
    if ((verb == "add") != (slot_.generation == 4)) throw Undefined();
    if (verb == "add")
      return add(argument.substr(0, argument.find('=')), std::stoi(argument.substr(argument.find('=') + 1)));
    if (verb == "day-care" || verb == "hatch") {
      const bool done = verb == "hatch" ? hatch() : day_care(std::stoul(argument));
      return slot_.bytes.resize(size), done;
    }
    if (game_ == "rs") throw Undefined();
    if (verb == "mail") return write_mail(argument), true;
    if (get("flags.has_species") != 0) return true;
    return clear(), false;
  }

 private:
  const Number& number(const std::string& name) const {
    return *std::ranges::find(record_numbers(slot_.generation), name, &Number::name);
  }
  uint32_t get(const std::string& name) { return slot_.read(number(name), game_, lore_.species); }
  bool set(const std::string& name, uint32_t value) {
    return slot_.write(number(name), value & number(name).mask >> std::countr_zero(number(name).mask), game_,
                       lore_.species);
  }
  static std::string nth(const char* group, int index) { return group + ("." + std::to_string(index)); }
  Bytes plain() const { return to_plain(slot_.generation, slot_.bytes); }
  size_t box_size() const { return slot_.generation == 3 ? 80 : 136; }
  uint32_t stored(const std::string& name) const { return field(slot_.generation, plain(), name); }

  Species row(uint32_t index, uint32_t form = 0) const {
    const std::optional<Species> found = row_of(game_, index, form, lore_.species);
    return found ? *found : throw Undefined();
  }

  uint32_t experience_at(uint32_t wanted, const std::string& growth) const {
    uint32_t points = 0;
    for (uint32_t step = 1 << 21; step != 0; step /= 2)
      points += level(slot_.generation, points + step - 1, growth) < wanted ? step : 0;
    return points;
  }

  uint32_t full_pp(int index) {
    const uint32_t base = lore_.base_pp(slot_.generation, get(nth("moves", index)));
    return (base + base * 20 * std::min(get(nth("pp_ups", index)), 3U) / 100) % 256;
  }

  void write_bytes(const std::string& text) {
    for (size_t at = std::stoul(text), i = text.find('=') + 1; i < text.size(); i += 2)
      slot_.bytes.at(at++) = std::stoi(text.substr(i, 2), nullptr, 16);
  }

  void write_mail(const std::string& text) {
    std::istringstream words(text);
    size_t at = game_ == "emerald" ? 0x30 : 0;
    for (std::string word; std::getline(words, word, ','); at += 2) {
      if (word != "-") write_le(slot_.bytes, at, 2, std::stoi(word, nullptr, 16));
    }
  }

  void clear() {
    std::ranges::fill(slot_.bytes, 0);
    if (slot_.bytes.size() == 100) slot_.bytes[0x55] = 0xFF;
  }

  void refill() {
    for (int i = 0; i < 4; ++i) {
      if (get(nth("moves", i)) != 0) set(nth("pp", i), full_pp(i));
    }
  }

  void deposit() {
    slot_.bytes.resize(box_size());
    const bool opened = slot_.generation == 4 && slot_.open();
    refill();
    if (opened) slot_.close();
    if (game_ == "platinum" && get("species") == 492) set("form", 0), set("ability", 30);
  }

  void view() {
    const Bytes tail(slot_.bytes.begin() + static_cast<ptrdiff_t>(box_size()), slot_.bytes.end());
    slot_.bytes.resize(box_size());
    get("species");
    if (slot_.generation == 4 && stored("species") != 0 && slot_.open()) slot_.close();
    slot_.bytes.insert(slot_.bytes.end(), tail.begin(), tail.end());
  }

  void add_blank_tail() {
    slot_.bytes.resize(slot_.generation == 3 ? 100 : 236);
    if (slot_.generation == 3) return void(slot_.bytes[0x55] = 0xFF);
    std::fill_n(&slot_.bytes[0xA3], 0xD4 - 0xA3, 0xFF);
    for (const size_t at : {0xBA, 0xBE, 0xC6, 0xCE}) write_le(slot_.bytes, at, 2, 0);
    slot_.bytes[0xA1] = 2;
    slot_.bytes[0xA2] = game_ == "dp" ? 10 : game_ == "hgss" ? 7 : 12;
    is_open(slice(slot_.bytes, 0, 136)) ? void(slot_.bytes[4] |= 1) : crypt_tail(slot_.bytes);
  }

  /// False if the table has no such species.
  bool compute_stats() {
    const uint32_t species = get("species"), old_most = get("party.stats.hp"), hp = get("party.hp");
    const std::optional<Species> found = row_of(game_, species, slot_.generation == 4 ? get("form") : 0, lore_.species);
    if (!found) return false;
    const std::array<uint32_t, 6> values = stats(slot_.generation, plain(), *found);
    set("party.level", level(slot_.generation, get("experience"), found->growth));
    for (size_t i = 0; i < 6; ++i) set(std::string("party.stats.") + kStatKeys[i], values[i]);
    uint32_t next = hp == 0 ? (old_most == 0 ? values[0] : 0) : found->base[0] == 1 ? 1 : hp + values[0] - old_most;
    if (game_ == "hgss" && hp != 0 && values[0] < old_most) next = std::min(hp, values[0]);
    if (next != 0 || slot_.generation == 3) set("party.hp", next);
    return true;
  }

  void withdraw() {
    const bool was_boxed = slot_.bytes.size() == box_size();
    const int flags = slot_.generation == 4 ? slot_.bytes[4] % 4 : 0;
    if (flags == 1 || (flags == 2 && !was_boxed)) throw Undefined();
    if (was_boxed) add_blank_tail();
    const bool is_defined = !was_boxed || set("party.hp", 0);
    const bool opened = slot_.generation == 4 && slot_.open();
    const bool has_stats = compute_stats();
    if (opened) slot_.close();
    if (has_stats && is_defined) return;
    slot_.bytes.resize(box_size());
    if (was_boxed && flags == 2) slot_.bytes[4] &= 0xFE;
  }

  void heal() {
    if (slot_.generation == 4) get("species");
    if (slot_.generation == 4 && stored("species") == 0) return;
    if (slot_.bytes.size() != box_size()) {
      set("party.hp", get("party.stats.hp"));
      slot_.write({"party.status", box_size(), 4, UINT32_MAX}, 0, game_, lore_.species);
    }
    for (int i = 0; i < 4; ++i) {
      const uint32_t full = full_pp(i);
      if (slot_.generation == 3 || get(nth("pp", i)) < full) set(nth("pp", i), full);
    }
  }

  bool add(const std::string& name, int64_t amount) {
    const std::string group = name.substr(0, name.find('.'));
    constexpr const char* kGroups[] = {"experience", "friendship", "evs", "contest", "pp", "pp_ups", "ivs"};
    if (name != "party.hp" && std::ranges::count(kGroups, group) == 0) throw Undefined();
    if (!is_open(slot_.bytes) && !checksum_holds(4, slot_.bytes)) return crypt_tail(slot_.bytes), false;
    int64_t sum = get(name) + amount, most = group == "ivs" ? 31 : group == "pp_ups" ? 3 : group == "evs" ? sum : 255;
    if (group == "pp") most = full_pp(name.back() - '0');
    if (group == "party") most = get("party.stats.hp");
    if (group == "experience") sum &= UINT32_MAX, most = experience_at(100, row(stored("species")).growth);
    if (group == "friendship" && game_ != "dp") most = sum = sum > 255 ? 255 + amount : sum < 0 ? 0 : sum;
    return set(name, std::min(sum, most));
  }

  void learn(uint32_t move) {
    for (int i = 0; i < 4; ++i) {
      if (get(nth("moves", i)) == 0) set(nth("moves", i), move), set(nth("pp", i), lore_.base_pp(3, move));
      if (get(nth("moves", i)) == move) return;
    }
    for (int i = 0; i < 4; ++i) {
      set(nth("moves", i), i < 3 ? get(nth("moves", i + 1)) : move);
      set(nth("pp", i), i < 3 ? get(nth("pp", i + 1)) : lore_.base_pp(3, move));
      set(nth("pp_ups", i), i < 3 ? get(nth("pp_ups", i + 1)) : 0);
    }
  }

  bool day_care(uint32_t steps) {
    deposit();
    const std::string growth = row(get("species")).growth;
    const uint32_t first = level(3, get("experience"), growth);
    if (first != 100) set("experience", get("experience") + steps);
    for (const auto& [at, move] : lore_.learnset(game_, get("species"))) {
      const uint32_t experience = get("experience"), needed = at > first ? experience_at(at, growth) : UINT32_MAX;
      if (at > first && (game_ == "emerald" ? experience >= needed : experience > needed)) learn(move);
    }
    if (first != 100 && game_ != "rs") set("experience", std::min(get("experience"), experience_at(100, growth)));
    withdraw();
    if (get("species") == 0) clear();
    return true;
  }

  bool hatch() {
    if (get("is_egg") == 0 || (game_ != "rs" && get("flags.bad_egg") != 0)) return false;
    const uint32_t species = get("species");
    const Species born = row(species);
    const Bytes egg = plain();
    slot_.bytes = slice(egg, 0, 0x1C);
    slot_.bytes.resize(80);
    overwrite(slot_.bytes, 0x08, lore_.name(species));
    write_le(slot_.bytes, 0x12, 2, 2);
    crypt_data(3, slot_.bytes);
    set("species", species), set("experience", experience_at(5, born.growth)), set("friendship", 120), set("ball", 4);
    for (const auto& [at, move] : lore_.learnset(game_, species)) at <= 5 ? learn(move) : void();
    for (const Number& kept : record_numbers(3)) {
      const auto is = [&](const char* start) { return kept.name.starts_with(start); };
      if (is("moves.") || is("ivs.") || is("pokerus.") || is("origin_game") || is("met_location") || is("ot_gender") ||
          (is("fateful") && game_ != "rs"))
        set(kept.name, kept.read(egg));
    }
    if (born.has_two_abilities) set("ability_slot", egg[0] % 2);
    refill();
    withdraw();
    return true;
  }

  Slot& slot_;
  const std::string& game_;
  const Lore& lore_;
};

}  // namespace

std::optional<bool> act(Slot& slot, const std::string& step, const std::string& game, const Lore& lore) {
  Slot next = slot;
  try {
    const bool done = Play(next, game, lore).act(step.substr(0, step.find(':')), step.substr(step.find(':') + 1));
    slot = next;
    return done;
  } catch (const Undefined&) {
    return std::nullopt;
  }
}

}  // namespace oracle
