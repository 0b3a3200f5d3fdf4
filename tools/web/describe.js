// The way back: from a record to a description that builds the same bytes.
"use strict";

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
 * A description by dotted keys. Every value is given, so that an edit changes no other, bar two copies in the header.
 * @param {Pokemon} pokemon
 * @returns {Record<string, string | number>}
 */
function describePokemon(pokemon) {
  const { values } = pokemon;
  /** @type {Record<string, string | number>} */
  const description = { ...values, ...describeNames(pokemon), pid: `0x${hexDigits(values.pid, 8)}` };
  if ("forced_checksum" in values) description.forced_checksum = `0x${hexDigits(values.forced_checksum, 4)}`;
  if (values["flags.has_species"] === Math.sign(values.species)) delete description["flags.has_species"];
  if (values["flags.egg"] === values.is_egg) delete description["flags.egg"];
  return description;
}
