// What follows from a record's values, and the names that stand for its numbers.
"use strict";

/**
 * @typedef {object} Species
 * @property {string} name
 * @property {number} national
 * @property {string} growth
 * @property {number} genderRatio
 * @property {number[]} abilities The second is 0 if there is none.
 * @property {number} friendship
 */
/** @typedef {Map<number, string>} Names */

const JAPANESE = 1;
const ENGLISH = 2;
const GENDERS = ["male", "female", "genderless"];
const RIBBON_RANKS = ["None", "Normal", "Super", "Hyper", "Master"];

/** @param {Record<number, string>} names */
function namesById(names) {
  return new Map(Object.entries(names).map(([id, name]) => [Number(id), name]));
}

/** The names that a key takes, or each member of a group. @type {Map<string, Names>} */
const NAMES = new Map([
  ["species", new Map([...SPECIES].map(([index, { name }]) => [index, name]))],
  ["held_item", new Map([[0, "None"], ...ITEM_NAMES])],
  ["moves", new Map([[0, "None"], ...MOVE_NAMES])],
  ["ability", ABILITY_NAMES],
  ["nature", NATURE_NAMES],
  ["gender", new Map(GENDERS.entries())],
  ["ot_gender", new Map(GENDERS.slice(0, 2).entries())],
  ["met_location", LOCATION_NAMES],
  ["ball", new Map([...ITEM_NAMES].slice(0, 12))],
  ["language", namesById({ 1: "Japanese", 2: "English", 3: "French", 4: "Italian", 5: "German", 7: "Spanish" })],
  [
    "origin_game",
    namesById({ 1: "Sapphire", 2: "Ruby", 3: "Emerald", 4: "FireRed", 5: "LeafGreen", 15: "Colosseum/XD" }),
  ],
]);
for (const contest of CONTESTS) NAMES.set(`ribbons.${contest}`, new Map(RIBBON_RANKS.entries()));

/** @param {string} key */
function namesFor(key) {
  return NAMES.get(key) ?? NAMES.get(key.split(".")[0]);
}

/** @param {number} national */
function indexOfNational(national) {
  return [...SPECIES].find(([, species]) => species.national === national)?.[0];
}

/** @param {Values} values */
function isShiny({ pid, tid, sid }) {
  return (tid ^ sid ^ (pid >>> 16) ^ (pid & 0xffff)) < 8;
}

/**
 * @param {Species} species
 * @param {number} pid
 */
function genderOf({ genderRatio }, pid) {
  if (genderRatio === 255) return "genderless";
  return genderRatio === 254 || pid % 256 < genderRatio ? "female" : "male";
}

/** Where level n begins, before the last rounding down. @type {Record<string, (n: number) => number>} */
const GROWTH_CURVES = {
  medium_fast: (n) => n ** 3,
  medium_slow: (n) => Math.floor((6 * n ** 3) / 5) - 15 * n ** 2 + 100 * n - 140,
  fast: (n) => (4 * n ** 3) / 5,
  slow: (n) => (5 * n ** 3) / 4,
  erratic(n) {
    if (n <= 50) return ((100 - n) * n ** 3) / 50;
    if (n <= 68) return ((150 - n) * n ** 3) / 100;
    return n <= 98 ? (Math.floor((1911 - 10 * n) / 3) * n ** 3) / 500 : ((160 - n) * n ** 3) / 100;
  },
  fluctuating(n) {
    if (n <= 15) return ((Math.floor((n + 1) / 3) + 24) * n ** 3) / 50;
    return ((n <= 36 ? n + 14 : Math.floor(n / 2) + 32) * n ** 3) / 50;
  },
};

/**
 * @param {Species} species
 * @param {number} level 1-100.
 */
function experienceFor(species, level) {
  return level === 1 ? 1 : Math.floor(GROWTH_CURVES[species.growth](level));
}

/**
 * @param {Species} species
 * @param {number} experience
 */
function levelOf(species, experience) {
  let level = 0;
  while (level < 100 && experienceFor(species, level + 1) <= experience) level++;
  return level;
}

/**
 * @param {Values} values
 * @param {string} slot
 * @returns {number | undefined} 0 for no move, and nothing for a move outside the tables.
 */
function maxPP(values, slot) {
  const move = values[`moves.${slot}`];
  const base = move === 0 ? 0 : BASE_PP.get(move);
  return base && base + Math.floor((base * values[`pp_ups.${slot}`]) / 5);
}
