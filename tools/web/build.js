// From a description to the 80 stored bytes. docs/build.md lists the keys and their defaults.
"use strict";

const JAPANESE_NAME_LIMIT = 5;
const POKE_BALL = 4;
const EMERALD = 3;

/** @typedef {typeof NICKNAME} NameField */

/**
 * An Egg is Japanese wherever it is laid, but its OT name is in its owner's language.
 * @param {Values} values
 * @param {NameField} field
 * @param {string} text
 */
function encodeNameField({ language, is_egg }, field, text) {
  if (language !== JAPANESE) return encodeName(text, language, field.size);
  if (field !== OT_NAME || !is_egg) return encodeName(text, JAPANESE, field.size, JAPANESE_NAME_LIMIT);
  try {
    return encodeName(text, JAPANESE, field.size);
  } catch {
    return encodeName(text, ENGLISH, field.size);
  }
}

/**
 * The whole field. Only a name that has ended may leave the padding out.
 * @param {DescriptionReader} input
 * @param {NameField} field
 */
function readNameBytes(input, { key, size }) {
  const hex = input.text(`${key}_bytes`);
  if (hex === undefined) return undefined;
  const bytes = fromHex(hex);
  if (bytes && (bytes.length === size || (bytes.length < size && bytes.includes(TERMINATOR)))) {
    return Uint8Array.from({ length: size }, (_, i) => bytes[i] ?? 0);
  }
  const given = bytes ? `${bytes.length} byte${bytes.length === 1 ? "" : "s"}` : shown(hex);
  return input.refuse(`${key}_bytes`, ` must be ${size} bytes in hex, or fewer with the terminator, not ${given}`);
}

/**
 * @param {Draft} draft
 * @param {NameField} field
 */
function readName({ input, values }, field) {
  const text = input.text(field.key);
  const bytes = readNameBytes(input, field);
  const spelled = bytes && decodeName(bytes, values.language);
  if (text === undefined || text === spelled) return bytes;
  try {
    const encoded = encodeNameField(values, field, text);
    if (!bytes || decodeName(encoded, values.language) === spelled) return bytes ?? encoded;
    return input.refuse(
      field.key,
      ` is ${shown(text)}, but ${field.key}_bytes spell ${shown(spelled)}; leave one of the two out`,
    );
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return input.refuse(field.key, `: ${error.message}`);
  }
}

/** What the game calls a Pokémon that has no nickname. The tables hold only English names. @param {Draft} draft */
function usualNickname({ values, species }) {
  if (values.is_egg) return values.language === JAPANESE ? "タマゴ" : "EGG";
  return values.language === JAPANESE ? undefined : (species?.name.toUpperCase() ?? "?");
}

/** @param {Draft} draft */
function settleText(draft) {
  const { input, values } = draft;
  const isNicknamed = input.has("nickname") || input.has("nickname_bytes");
  draft.fill("language", values.is_egg && !isNicknamed ? JAPANESE : ENGLISH);
  const usual = usualNickname(draft);
  if (!isNicknamed && usual === undefined) {
    input.refuse("nickname", " must be given for a Japanese Pokémon: the tables hold only English names");
  }
  const trainer = values.language === JAPANESE ? "トレーナー" : "TRAINER";
  draft.nickname = readName(draft, NICKNAME) ?? encodeNameField(values, NICKNAME, usual ?? "");
  draft.otName = readName(draft, OT_NAME) ?? encodeNameField(values, OT_NAME, trainer);
}

/** @param {Draft} draft */
function settleExperience(draft) {
  const { input, values, species } = draft;
  const level = input.number("level", 1, 100);
  if (species) {
    draft.fill("experience", experienceFor(species, level ?? 5));
    const actual = levelOf(species, values.experience);
    if (level && level !== actual)
      draft.warnings.push(`level is ${level}, but the experience that is given makes it ${actual}`);
  } else if (draft.hasSpecies && !input.has("experience")) {
    const meant = SPECIES.get(indexOfNational(values.species) ?? 0);
    const hint = meant ? `; for ${meant.name}, write "national_dex": ${meant.national}` : "";
    input.refuse("species", ` ${values.species} is outside the tables, so experience must be given${hint}`);
  }
}

/** @param {Draft} draft */
function settlePP(draft) {
  for (const slot of SLOTS) {
    const [move, pp] = [`moves.${slot}`, `pp.${slot}`];
    const most = maxPP(draft.values, slot);
    if (most !== undefined) {
      draft.fill(pp, most);
    } else if (!draft.sources.has(pp) && !draft.input.problems.has(pp)) {
      draft.input.refuse(move, ` ${draft.values[move]} is outside the tables, so ${pp} must be given`);
    }
  }
}

/** @param {Draft} draft */
function settleDefaults(draft) {
  draft.fill("friendship", draft.species?.friendship ?? 70);
  draft.fill("ball", POKE_BALL);
  draft.fill("origin_game", EMERALD);
  draft.fill("flags.has_species", Math.sign(draft.values.species));
  draft.fill("flags.egg", draft.values.is_egg);
}

/**
 * Settles all that it can. The draft describes a record only if `draft.input.problems` is empty.
 * @param {unknown} description
 */
function draftPokemon(description) {
  const draft = new Draft(description);
  const { input } = draft;
  const generation = input.raw("generation");
  if (generation !== undefined && numeric(generation) !== 3) {
    input.refuse("generation", ` must be 3 on this page, not ${shown(generation)}`);
    return draft;
  }
  readFields(draft);
  settlePersonality(draft);
  settleText(draft);
  settleExperience(draft);
  settlePP(draft);
  settleDefaults(draft);
  input.refuseUnknownKeys();
  if (input.has("party")) draft.warnings.push("party is left out of a box record");
  if (input.problems.size === 0) draft.warnings.push(...warningsAbout(draft));
  return draft;
}

/**
 * @param {unknown} input
 * @throws {Error} Naming every bad key.
 */
function soundDraft(input) {
  const draft = draftPokemon(input);
  if (draft.input.problems.size > 0) throw new Error([...draft.input.problems.values()].join("; "));
  return draft;
}

/**
 * @param {Field[]} fields
 * @param {any} input A description, or the values of a draft.
 */
function buildBlock(fields, input) {
  /** @param {Field} field */
  const fits = ({ key, width }) => Number.isInteger(input?.[key]) && input[key] >= 0 && input[key] < 2 ** width;
  return packFields(fields, fields.every(fits) ? input : soundDraft(input).values, BLOCK_SIZE);
}

/** Species, held item, experience, PP Ups and friendship. @param {unknown} input */
function buildGrowthBlock(input) {
  return buildBlock(GROWTH_FIELDS, input);
}

/** Four moves and their PP. @param {unknown} input */
function buildAttacksBlock(input) {
  return buildBlock(ATTACKS_FIELDS, input);
}

/** Six EVs and six contest values. @param {unknown} input */
function buildEVBlock(input) {
  return buildBlock(EV_FIELDS, input);
}

/** Pokérus, origin, IVs, the Egg and ability bits, and ribbons. @param {unknown} input */
function buildMiscBlock(input) {
  return buildBlock(MISC_FIELDS, input);
}

/**
 * @param {unknown} input A description, as `badegg build` takes it.
 * @returns {Uint8Array} The 80 bytes as the game stores them.
 * @throws {Error} Naming every bad key.
 */
function buildPokemonStruct(input) {
  return toStored(buildPlainRecord(soundDraft(input)));
}
