// The PID: found from the wishes for nature, gender, shininess and ability, or held against them.
"use strict";

/** @typedef {{nature?: number, gender?: string, shiny?: number, parity?: number}} Wishes */

/** The game stores a slot, so an ability is a wish. @param {Draft} draft */
function readAbilityWish(draft) {
  const { input, species } = draft;
  const ability = input.id("ability", 255);
  if (ability === undefined || !draft.hasSpecies) return;
  if (!species) {
    input.refuse("ability", " cannot be chosen for a species outside the tables; give ability_slot");
  } else if (species.abilities.includes(ability)) {
    const slot = draft.values.ability_slot; // It stands if it fits: some species have one ability twice.
    draft.put("ability_slot", species.abilities[slot] === ability ? slot : 1 - slot, "ability");
  } else {
    const names = species.abilities.filter(Boolean).map((id) => ABILITY_NAMES.get(id));
    input.refuse("ability", `: ${species.name} can only have ${names.join(" or ")}`);
  }
}

/** Only a gender that the species can have is returned. @param {Draft} draft */
function readGenderWish({ input, species, hasSpecies }) {
  const id = input.id("gender", 2);
  if (id === undefined || !hasSpecies) return undefined;
  if (!species) return input.refuse("gender", " cannot be chosen for a species outside the tables");
  const possible = new Set([genderOf(species, 255), genderOf(species, 0)]);
  if (possible.has(GENDERS[id])) return GENDERS[id];
  return input.refuse("gender", ` cannot be ${GENDERS[id]}: ${species.name} is always ${[...possible].join(" or ")}`);
}

/**
 * @param {Draft} draft
 * @param {Wishes} wishes
 */
function holdPidTo({ input, values, species, hasTrainer }, { nature, gender, shiny }) {
  /** @type {(key: string, wanted: unknown, actual: unknown) => void} */
  const compare = (key, wanted, actual) => {
    if (wanted === actual) return;
    input.refuse(
      key,
      ` is ${wanted}, but pid 0x${hexDigits(values.pid, 8)} makes it ${actual}; leave one of the two out`,
    );
  };
  if (nature !== undefined) compare("nature", NATURE_NAMES.get(nature), NATURE_NAMES.get(values.pid % 25));
  if (gender && species) compare("gender", gender, genderOf(species, values.pid));
  if (shiny !== undefined && hasTrainer) compare("shiny", Boolean(shiny), isShiny(values));
}

/**
 * Draws PIDs from the game's generator, seeded with 0, until one fits. Any wishes that get here can be met together.
 * @param {Draft} draft
 * @param {Wishes} wishes
 */
function findPid({ values: { tid, sid }, species }, { nature, gender, shiny, parity }) {
  let state = 0;
  const draw = () => (state = (Math.imul(state, 0x41c64e6d) + 0x6073) >>> 0) >>> 16;
  for (;;) {
    const low = draw();
    const pid = low + 0x10000 * (shiny ? low ^ tid ^ sid ^ (draw() & 7) : draw());
    const fitsNature = nature === undefined || pid % 25 === nature;
    const fitsAbility = parity === undefined || pid % 2 === parity;
    const fitsGender = !gender || !species || genderOf(species, pid) === gender;
    if (fitsNature && fitsAbility && fitsGender && isShiny({ pid, tid, sid }) === Boolean(shiny)) return pid;
  }
}

/** @param {Draft} draft */
function settlePersonality(draft) {
  readAbilityWish(draft);
  const hasTwoAbilities = Boolean(draft.species?.abilities[1]);
  const wishes = {
    nature: draft.input.id("nature", 24),
    gender: readGenderWish(draft),
    shiny: draft.input.flag("shiny"),
    parity: hasTwoAbilities && draft.sources.has("ability_slot") ? draft.values.ability_slot : undefined,
  };
  if (draft.sources.has("pid")) holdPidTo(draft, wishes);
  else draft.values.pid = findPid(draft, wishes);
  draft.fill("ability_slot", hasTwoAbilities ? draft.values.pid % 2 : 0);
}
