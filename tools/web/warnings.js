// What fits the bits but cannot happen in play.
"use strict";

/** @typedef {(key: string, why: string) => void} Warn */

const UNKNOWN_ID = "which Generation III does not have";
const COLOSSEUM = 15;
const MOST_EXPERIENCE = 1640000;

/** The keys of ids that have no name. @param {Values} values */
function unknownIds(values) {
  const keys = ["species", "held_item", "language", "origin_game", "ball", ...SLOTS.map((slot) => `moves.${slot}`)];
  // Colosseum and XD number their places in their own way.
  if (values.origin_game !== COLOSSEUM) keys.push("met_location");
  return keys.filter((key) => !namesFor(key)?.has(values[key]));
}

/**
 * @param {Values} values
 * @param {Warn} warn
 */
function reviewMoves(values, warn) {
  const moves = SLOTS.map((slot) => values[`moves.${slot}`]);
  if (moves[0] === 0) warn("moves.0", "but every Pokémon knows a move");
  moves.forEach((move, slot) => {
    if (move !== 0 && moves[slot - 1] === 0) warn(`moves.${slot}`, "after an empty slot");
    if (move !== 0 && moves.indexOf(move) < slot) warn(`moves.${slot}`, "which is known already");
    const most = maxPP(values, SLOTS[slot]) ?? 64;
    if (values[`pp.${slot}`] > most) warn(`pp.${slot}`, `above the maximum of ${most}`);
    if (move === 0 && values[`pp_ups.${slot}`] > 0) warn(`pp_ups.${slot}`, "more than the slot takes");
  });
}

/**
 * @param {Values} values
 * @param {Warn} warn
 */
function reviewGrowth(values, warn) {
  const species = SPECIES.get(values.species);
  const level = species ? levelOf(species, values.experience) : 100;
  if (values.met_level > level) warn("met_level", `above the level of ${level}`);
  const most = species ? experienceFor(species, 100) : MOST_EXPERIENCE;
  if (values.experience > most) warn("experience", `above the ${most} of level 100`);
  if (species && species.abilities[values.ability_slot] === 0) {
    warn("ability_slot", `but ${species.name} has no second ability, so it will have none`);
  }
}

/**
 * @param {Values} values
 * @param {Warn} warn
 */
function reviewMarks(values, warn) {
  const strain = values["pokerus.strain"];
  if (values["pokerus.days"] > (strain && (strain % 4) + 1)) warn("pokerus.days", `longer than strain ${strain} lasts`);
  for (const contest of CONTESTS) {
    if (values[`ribbons.${contest}`] > 4) warn(`ribbons.${contest}`, "above the Master rank of 4");
  }
  if (values["flags.bad_egg"]) warn("flags.bad_egg", "which makes a Bad Egg");
  if (values["flags.egg"] !== values.is_egg) warn("flags.egg", "which disagrees with is_egg");
  if (values["flags.has_species"] !== Math.sign(values.species))
    warn("flags.has_species", "which disagrees with species");
}

/**
 * @param {Pokemon} pokemon
 * @returns {string[]} Sentences, each beginning with its key.
 */
function warningsAbout(pokemon) {
  const { values } = pokemon;
  /** @type {string[]} */
  const warnings = [];
  /** @type {Warn} */
  const warn = (key, why) => {
    warnings.push(`${key} is ${values[key]}, ${why}`);
  };
  for (const key of unknownIds(values)) warn(key, UNKNOWN_ID);
  const effort = STATS.reduce((sum, stat) => sum + values[`evs.${stat}`], 0);
  if (effort > 510) warnings.push(`evs add up to ${effort}, and play stops at 510`);
  reviewMoves(values, warn);
  reviewGrowth(values, warn);
  reviewMarks(values, warn);
  if (!checksumIsRight(buildPlainRecord(pokemon))) warn("forced_checksum", "which is wrong and makes a Bad Egg");
  return warnings;
}
