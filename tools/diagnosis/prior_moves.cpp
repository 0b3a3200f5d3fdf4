#include <bitset>

#include "codec/game/derived.h"
#include "tools/diagnosis/prior.h"

namespace badegg {
namespace {

using MoveSet = std::bitset<1024>;

MoveSet moves_named(std::initializer_list<std::string_view> listed) {
  MoveSet moves;
  for (const auto& [id, name] : names(NameTable::move, IV)) moves[id] = std::ranges::count(listed, name) != 0;
  return moves;
}

/// Many species know these at a low level.
const MoveSet& early_moves() {
  static const MoveSet moves = moves_named(
      {"Tackle",       "Growl",        "Leer",         "Scratch",     "Pound",       "Tail Whip",    "Quick Attack",
       "Harden",       "Bite",         "Water Gun",    "Ember",       "Absorb",      "Peck",         "Gust",
       "Confusion",    "Astonish",     "Focus Energy", "Sand-Attack", "Supersonic",  "Poison Sting", "String Shot",
       "Defense Curl", "Bubble",       "Splash",       "Growth",      "Charm",       "ThunderShock", "Foresight",
       "Wrap",         "Leech Life",   "Rock Throw",   "Mud Sport",   "Water Sport", "Sing",         "Disable",
       "Stun Spore",   "PoisonPowder", "Sleep Powder", "Fury Attack", "Fury Swipes", "Rage",         "Hypnosis"});
  return moves;
}

/// Many learn these later.
const MoveSet& common_moves() {
  static const MoveSet moves = moves_named(
      {"Take Down",  "Double-Edge", "Body Slam",    "Headbutt",    "Slash",        "Agility",      "Screech",
       "Scary Face", "Pursuit",     "Faint Attack", "Confuse Ray", "Thunder Wave", "Swift",        "Wing Attack",
       "Psybeam",    "BubbleBeam",  "Razor Leaf",   "Mega Drain",  "Leech Seed",   "Sweet Scent",  "Rollout",
       "Stomp",      "Slam",        "Flail",        "Encore",      "Amnesia",      "Recover",      "Safeguard",
       "Swagger",    "Curse",       "Mean Look",    "Night Shade", "Spark",        "AncientPower", "Double Team",
       "Roar",       "Endure",      "Yawn",         "Uproar",      "Water Pulse",  "Rain Dance",   "Light Screen",
       "Mud-Slap",   "Magnitude",   "Selfdestruct", "Synthesis",   "Future Sight", "Helping Hand", "Rock Slide"});
  return moves;
}

/// Players teach these, or keep them.
const MoveSet& favourite_moves() {
  static const MoveSet moves = moves_named(
      {"Surf",        "Fly",       "Strength",     "Cut",          "Rock Smash",  "Waterfall",    "Flash",
       "Earthquake",  "Ice Beam",  "Thunderbolt",  "Flamethrower", "Psychic",     "Shadow Ball",  "Return",
       "Protect",     "Toxic",     "Rest",         "Crunch",       "Brick Break", "Aerial Ace",   "Hyper Beam",
       "Dig",         "Thunder",   "Blizzard",     "Fire Blast",   "Hydro Pump",  "SolarBeam",    "Giga Drain",
       "Sludge Bomb", "Calm Mind", "Swords Dance", "Dragon Claw",  "Substitute",  "Hidden Power", "Explosion"});
  return moves;
}

/// `earlier` are the moves in the slots before it.
double move_bits(Generation generation, uint32_t move, std::span<const uint32_t> earlier, uint32_t level) {
  const bool follows_none = !earlier.empty() && earlier.back() == 0;
  if (follows_none) return cost_bits(16, {{1, move == 0}});
  const bool is_young = level < 15;
  const double none = earlier.empty() ? 0 : is_young ? 0.35 : 0.03;
  if (move == 0 || !base_pp(generation, move) || std::ranges::count(earlier, move) != 0)
    return cost_bits(16, {{none, move == 0}});
  const auto among = [&](double share, const MoveSet& moves) {
    return Way{share, moves[move], static_cast<double>(moves.count())};
  };
  return -std::log2(1 - none) + cost_bits(16, {among(is_young ? 0.6 : 0.15, early_moves()),
                                               among(is_young ? 0.08 : 0.2, common_moves()),
                                               among(level < 40 ? 0.05 : 0.3, favourite_moves()),
                                               {is_young ? 0.27 : 0.45, true, 400}});
}

}  // namespace

double moves_bits(const AnyPlain& record, uint32_t level) {
  double total = 0;
  std::array<uint32_t, 4> moves{};
  uint32_t last_ups = 0;
  bool last_is_full = true;
  for (size_t slot = 0; slot < 4; ++slot) {
    const uint32_t move = moves[slot] = record.get(member("moves", slot));
    const uint32_t pp = record.get(member("pp", slot));
    const uint32_t ups = record.get(member("pp_ups", slot));
    const uint32_t most = base_pp(record.generation(), move).value_or(0) * (5 + std::min(ups, 3U)) / 5;
    total += move_bits(record.generation(), move, std::span(moves).first(slot), level);
    total += cost_bits(8, {{last_ups == 0 ? 0.98 : 0.2, ups == 0},
                           {last_ups == 0 ? 0.012 : 0.7, move != 0 && ups == 3},
                           {last_ups == 0 ? 0.006 : 0.1, move != 0 && ups <= 3, 3}});
    const double spent = !last_is_full ? 0.5 : record.layout().is_party() ? 0.2 : 0.015;
    total +=
        cost_bits(8, {{1 - spent, pp == most}, {spent, pp < most, 1.0 * most}, {0.003, pp % 5 == 0 && pp <= 40, 9}});
    last_ups = ups;
    last_is_full = pp == most;
  }
  return total;
}

}  // namespace badegg
