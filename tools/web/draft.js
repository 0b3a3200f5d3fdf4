// A record being filled in, and the values that a description gives it outright.
"use strict";

/** The page builds no party part, but a description may hold one, and it must be sound. */
const PARTY_FIELDS = layOut(0, [
  ["party.status.sleep_turns", 3],
  ["party.status", FLAG, ["poison", "burn", "freeze", "paralysis", "bad_poison"]],
  ["party.status.bad_poison_turns", 4],
  ["party.status.unused", 20],
  ["party", 8, ["level", "mail_index"]],
  ["party.hp", 16],
  ["party.stats", 16, STATS],
]);

const PARTS = [HEADER_FIELDS, ...BLOCK_FIELDS, PARTY_FIELDS];
const ALL_FIELDS = PARTS.flat();

/** Filled first with what the description says, then with what follows from that. */
class Draft {
  /** @type {Values} */
  values = Object.fromEntries(ALL_FIELDS.map(({ key }) => [key, 0]));
  /** @type {Uint8Array} */
  nickname = new Uint8Array(NICKNAME.size);
  /** @type {Uint8Array} */
  otName = new Uint8Array(OT_NAME.size);
  /** What cannot happen in play. Each sentence begins with its key. @type {string[]} */
  warnings = [];
  /** For each field that is given, the key that gave it. @type {Map<string, string>} */
  sources = new Map();

  /** @param {unknown} description */
  constructor(description) {
    this.input = new DescriptionReader(description);
  }

  /**
   * Stores what `key` says of a field. Refuses the key if another has said something else.
   * @param {string} field
   * @param {number | undefined} value
   */
  put(field, value, key = field) {
    if (value === undefined) return;
    if (!this.sources.has(field)) {
      this.sources.set(field, key);
      this.values[field] = value;
    } else if (value !== this.values[field]) {
      const claim = key === field ? "is" : `makes ${field}`;
      this.input.refuse(key, ` ${claim} ${value}, but ${this.sources.get(field)} says ${this.values[field]}`);
    }
  }

  /**
   * Stores a default, unless the description has spoken.
   * @param {string} field
   * @param {number} value
   */
  fill(field, value) {
    if (!this.sources.has(field)) this.values[field] = value;
  }

  /** Whether the species is settled, in the tables or not. Checks that depend on it wait until it is. */
  get hasSpecies() {
    return this.sources.has("species") && !this.input.problems.has("species");
  }

  get species() {
    return this.hasSpecies ? SPECIES.get(this.values.species) : undefined;
  }

  get hasTrainer() {
    return !["ot_id", "tid", "sid"].some((key) => this.input.problems.has(key));
  }
}

/** @param {string} group */
function membersOf(group) {
  return ALL_FIELDS.filter(({ key }) => key.startsWith(`${group}.`));
}

/**
 * The group as the one number that the game stores. A neighbour that shares its bytes counts only where it is set.
 * @param {Draft} draft
 * @param {string} group
 * @param {number} width
 */
function readBitField(draft, group, width) {
  const bits = draft.input.number(group, 0, 2 ** width - 1);
  if (bits === undefined) return;
  const [first] = membersOf(group);
  for (const field of PARTS.find((part) => part.includes(first)) ?? []) {
    const shift = field.bit - first.bit;
    if (shift < 0 || shift >= width) continue;
    const value = (bits >>> shift) % 2 ** field.width;
    if (value !== 0 || field.key.startsWith(group)) draft.put(field.key, value, group);
  }
}

/**
 * The group as a list of the members that are set. A contest ribbon is named with its rank.
 * @param {Draft} draft
 * @param {string} group
 */
function readMemberList(draft, group) {
  const choices = membersOf(group).flatMap(({ key, isFlag }) => {
    const suffixes = NAMES.has(key) ? ["", "_super", "_hyper", "_master"] : isFlag ? [""] : [];
    return suffixes.map((suffix, i) => ({ name: key.slice(group.length + 1) + suffix, key, value: i + 1 }));
  });
  const names = new Map(choices.map(({ name }) => name).entries());
  const values = Object.fromEntries(membersOf(group).map(({ key }) => [key, 0]));
  for (let i = 0; draft.input.has(`${group}.${i}`); i++) {
    const name = draft.input.text(`${group}.${i}`)?.replace(/ (Ribbon|ribbon|RIBBON)/g, "");
    const index = name === undefined ? undefined : draft.input.idOfName(`${group}.${i}`, names, name);
    if (index !== undefined) values[choices[index].key] = Math.max(values[choices[index].key], choices[index].value);
  }
  for (const [key, value] of Object.entries(values)) draft.put(key, value, group);
}

/**
 * Given as an object, a group's members are read like any other field.
 * @param {Draft} draft
 * @param {string} group
 * @param {number} width
 */
function readGroup(draft, group, width) {
  const value = draft.input.raw(group);
  if (Array.isArray(value) || draft.input.has(`${group}.0`)) readMemberList(draft, group);
  if (!isStructured(value)) readBitField(draft, group, width);
}

/** @param {Draft} draft */
function readFields(draft) {
  const { input } = draft;
  draft.put("species", indexOfNational(input.number("national_dex", 1, SPECIES.size) ?? 0), "national_dex");
  if (!input.has("species") && !input.has("national_dex")) {
    input.refuse("species", " must be given, as a name or a stored index, or else national_dex");
  }
  const otId = input.number("ot_id", 0, 0xffffffff);
  if (otId !== undefined) {
    draft.put("tid", otId & 0xffff, "ot_id");
    draft.put("sid", otId >>> 16, "ot_id");
  }
  for (const group of ["flags", "markings", "pokerus"]) readGroup(draft, group, 8);
  for (const group of ["ribbons", "party.status"]) readGroup(draft, group, 32);
  for (const { key, width, isFlag } of ALL_FIELDS) {
    if (input.raw(key) === null && key.startsWith("pp.")) continue;
    draft.put(key, isFlag ? input.flag(key) : input.id(key, 2 ** width - 1));
  }
  draft.put("forced_checksum", input.number("forced_checksum", 0, 0xffff));
}
