// The 80 bytes of a Generation III box record: its fields, four blocks, order, checksum and cipher.
"use strict";

/** @typedef {{key: string, bit: number, width: number, isFlag: boolean}} Field `bit` counts from its part's start. */
/** @typedef {Record<string, number>} Values Numbers by dotted key, such as "ivs.atk". */
/** @typedef {{values: Values, nickname: Uint8Array, otName: Uint8Array}} Pokemon */

const RECORD_SIZE = 80;
const HEADER_SIZE = 32;
const BLOCK_SIZE = 12;
const CHECKSUM_AT = 0x1c;
const NICKNAME = { key: "nickname", at: 0x08, size: 10 };
const OT_NAME = { key: "ot_name", at: 0x14, size: 7 };

const STATS = ["hp", "atk", "def", "spe", "spa", "spd"];
const CONTESTS = ["cool", "beauty", "cute", "smart", "tough"];
const SLOTS = ["0", "1", "2", "3"];
const FLAG = "flag";

/**
 * Lays neighbouring fields out from byte `at`.
 * @param {number} at
 * @param {[string, number | "flag", string[]?][]} rows A key, its width in bits, and a group's members.
 * @returns {Field[]}
 */
function layOut(at, rows) {
  let next = 8 * at;
  return rows.flatMap(([key, size, members]) =>
    (members?.map((member) => `${key}.${member}`) ?? [key]).map((name) => {
      const width = size === FLAG ? 1 : size;
      next += width;
      return { key: name, bit: next - width, width, isFlag: size === FLAG };
    }),
  );
}

const HEADER_FIELDS = [
  ...layOut(0x00, [["pid", 32], ["tid", 16], ["sid", 16]]),
  ...layOut(0x12, [["language", 8]]),
  ...layOut(0x13, [["flags", FLAG, ["bad_egg", "has_species", "egg", "refused_by_box"]], ["unused.flags", 4]]),
  ...layOut(0x1b, [["markings", FLAG, ["circle", "square", "triangle", "heart"]], ["unused.markings", 4]]),
  ...layOut(0x1e, [["unused.header", 16]]),
];

const GROWTH_FIELDS = layOut(0, [
  ["species", 16],
  ["held_item", 16],
  ["experience", 32],
  ["pp_ups", 2, SLOTS],
  ["friendship", 8],
  ["unused.growth", 16],
]);

const ATTACKS_FIELDS = layOut(0, [["moves", 16, SLOTS], ["pp", 8, SLOTS]]);

const EV_FIELDS = layOut(0, [["evs", 8, STATS], ["contest", 8, [...CONTESTS, "sheen"]]]);

const MISC_FIELDS = layOut(0, [
  ["pokerus", 4, ["days", "strain"]],
  ["met_location", 8],
  ["met_level", 7],
  ["origin_game", 4],
  ["ball", 4],
  ["ot_gender", 1],
  ["ivs", 5, STATS],
  ["is_egg", FLAG],
  ["ability_slot", 1],
  ["ribbons", 3, CONTESTS],
  ["ribbons", FLAG, ["champion", "winning", "victory", "artist", "effort"]],
  ["ribbons", FLAG, ["marine", "land", "sky", "country", "national", "earth", "world"]],
  ["unused.ribbons", 4],
  ["fateful", FLAG],
]);

/** In the order of a .pk3 file: G, A, E, M. */
const BLOCK_FIELDS = [GROWTH_FIELDS, ATTACKS_FIELDS, EV_FIELDS, MISC_FIELDS];
const PLAIN_ORDER = "GAEM";

/**
 * @param {Field[]} fields
 * @param {Values} values
 * @param {number} size
 */
function packFields(fields, values, size) {
  const bytes = new Uint8Array(size);
  for (const { key, bit, width } of fields) {
    for (let i = 0; i < width; i++) bytes[(bit + i) >> 3] |= ((values[key] >>> i) & 1) << (bit + i) % 8;
  }
  return bytes;
}

/**
 * @param {Field[]} fields
 * @param {Uint8Array} bytes
 * @returns {Values}
 */
function unpackFields(fields, bytes) {
  return Object.fromEntries(
    fields.map(({ key, bit, width }) => {
      let value = 0;
      for (let at = bit + width - 1; at >= bit; at--) value = 2 * value + ((bytes[at >> 3] >> at % 8) & 1);
      return [key, value];
    }),
  );
}

/**
 * @param {number} pid
 * @returns {string} The blocks as they are stored, such as "GEMA".
 */
function getSubstructureOrder(pid) {
  const orders = [
    "GAEM", "GAME", "GEAM", "GEMA", "GMAE", "GMEA", "AGEM", "AGME", "AEGM", "AEMG", "AMGE", "AMEG",
    "EGAM", "EGMA", "EAGM", "EAMG", "EMGA", "EMAG", "MGAE", "MGEA", "MAGE", "MAEG", "MEGA", "MEAG",
  ];
  return orders[(pid >>> 0) % 24];
}

/**
 * The sum of the 24 little-endian halves, in whatever order the blocks are.
 * @param {Uint8Array} plaintext48
 */
function computeChecksum(plaintext48) {
  return plaintext48.reduce((sum, byte, i) => sum + (byte << (8 * (i % 2))), 0) & 0xffff;
}

/**
 * XORs each word with the key, PID XOR OT ID. It moves no block, and doing it twice restores the input.
 * @param {Uint8Array} plaintext48
 * @param {number} pid
 * @param {number} otid
 */
function encryptData(plaintext48, pid, otid) {
  return Uint8Array.from(plaintext48, (byte, i) => byte ^ ((pid ^ otid) >>> (8 * (i % 4))));
}

/** @param {Values} values */
function otIdOf(values) {
  return values.tid + 0x10000 * values.sid;
}

/**
 * @param {Uint8Array} data Four blocks.
 * @param {string} from Their order now.
 * @param {string} to
 */
function reorderBlocks(data, from, to) {
  return Uint8Array.from([...to].flatMap((letter) => [...blockAt(data, from.indexOf(letter))]));
}

/**
 * @param {Uint8Array} data Four blocks.
 * @param {number} position
 */
function blockAt(data, position) {
  return data.subarray(BLOCK_SIZE * position, BLOCK_SIZE * (position + 1));
}

/** @param {Uint8Array} record */
function dataOf(record) {
  return record.subarray(HEADER_SIZE, RECORD_SIZE);
}

/**
 * @param {Uint8Array} record
 * @param {Uint8Array} data
 */
function withData(record, data) {
  const result = Uint8Array.from(record);
  result.set(data, HEADER_SIZE);
  return result;
}

/** @param {Uint8Array} record In either form. */
function storedChecksum(record) {
  return record[CHECKSUM_AT] + 256 * record[CHECKSUM_AT + 1];
}

/** @param {Uint8Array} plain */
function checksumIsRight(plain) {
  return storedChecksum(plain) === computeChecksum(dataOf(plain));
}

/**
 * The record decrypted and in block order, as in a .pk3 file.
 * @param {Pokemon} pokemon
 */
function buildPlainRecord({ values, nickname, otName }) {
  const plain = packFields(HEADER_FIELDS, values, RECORD_SIZE);
  plain.set(nickname, NICKNAME.at);
  plain.set(otName, OT_NAME.at);
  BLOCK_FIELDS.forEach((fields, i) => plain.set(packFields(fields, values, BLOCK_SIZE), HEADER_SIZE + BLOCK_SIZE * i));
  const checksum = values.forced_checksum ?? computeChecksum(dataOf(plain));
  plain.set([checksum & 0xff, checksum >> 8], CHECKSUM_AT);
  return plain;
}

/**
 * The inverse of buildPlainRecord.
 * @param {Uint8Array} plain
 * @returns {Pokemon}
 */
function readPlainRecord(plain) {
  const values = unpackFields(HEADER_FIELDS, plain);
  BLOCK_FIELDS.forEach((fields, i) => Object.assign(values, unpackFields(fields, blockAt(dataOf(plain), i))));
  if (!checksumIsRight(plain)) values.forced_checksum = storedChecksum(plain);
  const [nickname, otName] = [NICKNAME, OT_NAME].map(({ at, size }) => plain.slice(at, at + size));
  return { values, nickname, otName };
}

/** @param {Uint8Array} plain */
function toStored(plain) {
  const header = unpackFields(HEADER_FIELDS, plain);
  const shuffled = reorderBlocks(dataOf(plain), PLAIN_ORDER, getSubstructureOrder(header.pid));
  return withData(plain, encryptData(shuffled, header.pid, otIdOf(header)));
}

/** @param {Uint8Array} stored */
function toPlain(stored) {
  const header = unpackFields(HEADER_FIELDS, stored);
  const shuffled = encryptData(dataOf(stored), header.pid, otIdOf(header));
  return withData(stored, reorderBlocks(shuffled, getSubstructureOrder(header.pid), PLAIN_ORDER));
}
