// The way back: from pasted hex to a description that builds the same bytes.
"use strict";

const PARTY_RECORD_SIZE = 100;

/**
 * Reads hex as people paste it: with spaces, commas, 0x or $, and an address at the start of each line.
 * @param {string} text
 * @returns {Uint8Array} A box or party record.
 * @throws {RangeError}
 */
function parsePastedHex(text) {
  const words = text.split(/[\r\n]+/).flatMap((line) => {
    const [first = "", ...rest] = line.split(/[\s,;[\]{}"]+/).filter(Boolean);
    const isAddress = first.endsWith(":") || (first.length > 2 && rest[0]?.length === 2);
    return isAddress ? rest : [first, ...rest];
  });
  const bytes = Uint8Array.from(
    words.flatMap((word) => {
      const part = fromHex(word.replace(/^(0x|\$)/i, ""));
      if (!part) throw new RangeError(`${shown(word)} is not bytes in hex.`);
      return [...part];
    }),
  );
  if (bytes.length === RECORD_SIZE || bytes.length === PARTY_RECORD_SIZE) return bytes;
  throw new RangeError(`A record is 80 bytes, or 100 with its party part, and this is ${bytes.length}.`);
}

/**
 * Whether bytes are stored or plain. The checksum decides; where it cannot, the reading with fewer oddities wins.
 * @param {Uint8Array} bytes
 * @returns {{form: "stored" | "plain", isCertain: boolean}}
 */
function guessForm(bytes) {
  const readings = [toPlain(bytes), bytes];
  const [sumsAsStored, sumsAsPlain] = readings.map(checksumIsRight);
  if (sumsAsStored !== sumsAsPlain) return { form: sumsAsStored ? "stored" : "plain", isCertain: true };
  const [oddAsStored, oddAsPlain] = readings.map((plain) => warningsAbout(readPlainRecord(plain)).length);
  return { form: oddAsPlain < oddAsStored ? "plain" : "stored", isCertain: false };
}

/**
 * The names as text if typing them gives the same bytes, else as bytes.
 * @param {Pokemon} pokemon
 * @returns {Record<string, string>}
 */
function describeNames({ values, nickname, otName }) {
  const [nicknameText, otNameText] = [nickname, otName].map((bytes) => decodeName(bytes, values.language));
  const asText = { nickname: nicknameText, ot_name: otNameText };
  const typed = draftPokemon({ ...values, ...asText });
  const isExact = toHex(typed.nickname) === toHex(nickname) && toHex(typed.otName) === toHex(otName);
  const canBeTyped = isExact && typed.input.problems.size === 0 && nicknameText !== "" && otNameText !== "";
  return canBeTyped ? asText : { nickname_bytes: toHex(nickname), ot_name_bytes: toHex(otName) };
}

/**
 * A description by dotted keys. What follows from other values is left out, so that it goes on following an edit.
 * @param {Pokemon} pokemon
 * @returns {Record<string, string | number>}
 */
function describePokemon(pokemon) {
  const { values } = pokemon;
  /** @type {Record<string, string | number>} */
  const description = { ...values, ...describeNames(pokemon), pid: `0x${hexDigits(values.pid, 8)}` };
  if ("forced_checksum" in values) description.forced_checksum = `0x${hexDigits(values.forced_checksum, 4)}`;
  const species = SPECIES.get(values.species);
  const level = species ? levelOf(species, values.experience) : 0;
  if (species && level > 0 && experienceFor(species, level) === values.experience) {
    description.level = level;
    delete description.experience;
  }
  for (const slot of SLOTS) {
    if (values[`pp.${slot}`] === maxPP(values, slot)) delete description[`pp.${slot}`];
  }
  if (values["flags.has_species"] === Math.sign(values.species)) delete description["flags.has_species"];
  if (values["flags.egg"] === values.is_egg) delete description["flags.egg"];
  return description;
}
