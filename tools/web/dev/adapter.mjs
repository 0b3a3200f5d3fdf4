// Puts the page's scripts under test: badegg conform -- node tools/web/dev/adapter.mjs
import { createInterface } from "node:readline";
import { loadPage } from "./load_page.mjs";

const page = loadPage();
const hex = (/** @type {Uint8Array} */ bytes) => Buffer.from(bytes).toString("hex");

/** @param {Uint8Array} plain */
function read(plain) {
  const { values, nickname, otName } = page.readPlainRecord(plain);
  const species = page.SPECIES.get(values.species);
  const pairs = {
    ...values,
    plain: hex(plain),
    checksum_ok: Number(page.checksumIsRight(plain)),
    nickname: page.decodeName(nickname, values.language),
    nickname_bytes: hex(nickname),
    ot_name: page.decodeName(otName, values.language),
    ot_name_bytes: hex(otName),
    nature: page.NATURE_NAMES.get(values.pid % 25),
    shiny: Number(page.isShiny(values)),
    ...(species && {
      national_dex: species.national,
      species_name: species.name,
      level: page.levelOf(species, values.experience),
      gender: page.genderOf(species, values.pid),
      ability: species.abilities[values.ability_slot],
    }),
  };
  return `ok ${Object.entries(pairs)
    .map(([key, value]) => `${key}=${encodeURIComponent(String(value))}`)
    .join(" ")}`;
}

/**
 * Edits as the page does: the record becomes a description, and that is built.
 * @param {Uint8Array} stored
 * @param {string} pair
 */
function set(stored, pair) {
  const [key, value] = pair.split("=");
  const { values, nickname, otName } = page.readPlainRecord(page.toPlain(stored));
  if (key.startsWith("party.")) return "unsupported";
  const description = { ...values, nickname_bytes: hex(nickname), ot_name_bytes: hex(otName) };
  delete description.forced_checksum;
  delete description[`${key}_bytes`];
  description[key] = decodeURIComponent(value);
  // The page builds no party part, so that is passed through.
  return `ok stored=${hex(page.buildPokemonStruct(description))}${hex(stored.subarray(page.RECORD_SIZE))}`;
}

/** @param {string} line */
function answer(line) {
  const [request, kind, digits, pair] = line.split(" ");
  if (kind !== "gen3") return "unsupported";
  const bytes = Uint8Array.from(Buffer.from(digits, "hex"));
  if (request === "read") return read(page.toPlain(bytes));
  if (request === "guess") return read(page.guessForm(bytes).form === "stored" ? page.toPlain(bytes) : bytes);
  if (request === "encrypt") return `ok stored=${hex(page.toStored(bytes))}`;
  return request === "set" ? set(bytes, pair) : "unsupported";
}

for await (const line of createInterface({ input: process.stdin })) {
  try {
    console.log(answer(line));
  } catch (error) {
    console.log(`error ${encodeURIComponent(String(error))}`);
  }
}
