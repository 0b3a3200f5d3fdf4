// The way back: from a record to a description that builds the same bytes.
"use strict";

/** Noise has about so many either way, and one more or fewer says nothing. */
const NOISE = 7;

/** How many of its values no damage short of noise would give. @param {Uint8Array} plain */
function grossOddities(plain) {
  const { values } = readPlainRecord(plain);
  const oddities = [
    ...unknownIds(values).filter((key) => key !== "met_location"),
    STATS.reduce((sum, stat) => sum + values[`evs.${stat}`], 0) > 510,
    values.experience > MOST_EXPERIENCE,
    values["moves.0"] === 0,
    ...SLOTS.map((slot) => values[`pp.${slot}`] > (maxPP(values, slot) ?? 64)),
    values.met_level > 100,
    values["unused.growth"],
    values["unused.ribbons"],
  ];
  return Math.min(oddities.filter(Boolean).length, NOISE);
}

/**
 * Whether bytes are stored or plain, by the command's rule. The checksum decides if it holds for just one form. If it
 * holds for both the extension does, and then the fields. If for neither, the fields come first.
 * @param {Uint8Array} bytes
 * @returns {{form: "stored" | "plain", isCertain: boolean}}
 */
function guessForm(bytes, fileName = "") {
  const readings = [toPlain(bytes), bytes];
  const [sumsAsStored, sumsAsPlain] = readings.map(checksumIsRight);
  const isEitherWay = toHex(readings[0]) === toHex(bytes);
  if (sumsAsStored !== sumsAsPlain || isEitherWay)
    return { form: sumsAsStored || isEitherWay ? "stored" : "plain", isCertain: true };
  const [asStored, asPlain] = readings.map((plain) =>
    sumsAsStored && readPlainRecord(plain).values.species === 0 ? NOISE + 1 : grossOddities(plain),
  );
  const isTied = asStored === asPlain || (sumsAsStored && /\.[pe]k.$/i.test(fileName));
  const isPlain = isTied ? /\.pk[^.]*$/i.test(fileName) : asPlain < asStored;
  return { form: isPlain ? "plain" : "stored", isCertain: false };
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
