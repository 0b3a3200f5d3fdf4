// Takes values out of a description, and notes what is wrong with each.
"use strict";

/** Lower case, without spaces and punctuation, and typable on any keyboard. @param {string} name */
function folded(name) {
  const typable = name.normalize().replace(/[éÉ]/g, "e").replace(/♀/g, "f").replace(/♂/g, "m");
  return typable.replace(/[ _.'’-]/g, "").replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/**
 * @param {string} a
 * @param {string} b
 */
function editDistance(a, b) {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (const letter of a) {
    const next = [row[0] + 1];
    for (let i = 0; i < b.length; i++)
      next.push(Math.min(row[i] + Number(letter !== b[i]), row[i + 1] + 1, next[i] + 1));
    row = next;
  }
  return row[b.length];
}

/**
 * @param {string} typed
 * @param {string[]} candidates
 * @returns {string} Such as ` (did you mean "Slaking"?)`, or nothing if none is near. Of only a few, all.
 */
function suggestion(typed, candidates) {
  if (candidates.length <= 7) return ` (it takes ${candidates.join(", ")})`;
  const wanted = folded(typed.slice(0, 60));
  const scored = candidates.map((name) => {
    const isPart = wanted.length >= 4 && folded(name).includes(wanted);
    return { name, away: Math.min(editDistance(wanted, folded(name)), isPart ? 2 : Infinity) };
  });
  const reach = wanted.length < 4 ? 1 : Math.max(2, wanted.length >> 2);
  const nearest = Math.min(reach, ...scored.map(({ away }) => away));
  const best = scored.filter(({ away }) => away === nearest).slice(0, 3);
  return best.length > 0 ? ` (did you mean ${best.map(({ name }) => `"${name}"`).join(" or ")}?)` : "";
}

/** A short form of a value for a message. @param {unknown} value */
function shown(value) {
  if (typeof value === "string") return `"${value.slice(0, 40)}${value.length > 40 ? "..." : ""}"`;
  if (isStructured(value)) return Array.isArray(value) ? "a list" : "an object";
  return String(value);
}

/**
 * @param {unknown} value
 * @returns {value is object}
 */
function isStructured(value) {
  return typeof value === "object" && value !== null;
}

/** NaN for what is neither a number nor one written as text, in decimal or after 0x. @param {unknown} value */
function numeric(value) {
  if (typeof value === "string" && /^([0-9]+|0x[0-9a-f]+)$/i.test(value)) return Number(value);
  return typeof value === "number" ? value : NaN;
}

/**
 * @param {unknown} value
 * @returns {value is string}
 */
function isWord(value) {
  return typeof value === "string" && Number.isNaN(numeric(value));
}

/**
 * Opens objects and lists, so that {ivs: {hp: 1}} becomes "ivs.hp". Empty ones stay as values.
 * @param {object} object
 * @param {Map<string, unknown>} leaves
 */
function flatten(object, prefix = "", leaves = new Map()) {
  for (const [name, value] of Object.entries(object)) {
    const key = prefix + name;
    if (key.length > 100) throw new Error(`unknown key ${shown(key)}`);
    if (leaves.has(key)) throw new Error(`the key ${shown(key)} is given twice`);
    if (isStructured(value) && Object.keys(value).length > 0) flatten(value, `${key}.`, leaves);
    else if (value !== undefined) leaves.set(key, value);
  }
  return leaves;
}

/** A getter answers undefined for a key that is absent or bad, so that one pass finds every bad key. */
class DescriptionReader {
  /** A sentence for each bad key. @type {Map<string, string>} */
  problems = new Map();
  /** @type {Set<string>} */
  #asked = new Set();
  #leaves;

  /** @param {unknown} description */
  constructor(description) {
    if (!isStructured(description) || Array.isArray(description)) {
      throw new Error(`a description must be an object, not ${shown(description)}`);
    }
    this.#leaves = flatten(description);
  }

  /** Whether the key, or any key inside it, is there. @param {string} key */
  has(key) {
    return this.#leaves.has(key) || [...this.#leaves.keys()].some((other) => other.startsWith(`${key}.`));
  }

  /** @param {string} key */
  raw(key) {
    this.#asked.add(key);
    return this.#leaves.get(key);
  }

  /**
   * Notes that `key` followed by `rest` is a problem, unless the key has one already.
   * @param {string} key
   * @param {string} rest
   * @returns {undefined}
   */
  refuse(key, rest) {
    if (!this.problems.has(key)) this.problems.set(key, key + rest);
  }

  /**
   * @param {string} key
   * @param {number} lowest
   * @param {number} highest
   */
  number(key, lowest, highest) {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    const number = numeric(value);
    if (Number.isInteger(number) && number >= lowest && number <= highest) return number;
    const hint = isWord(value) && /^[0-9a-f]+$/i.test(value) ? " (hex begins with 0x)" : "";
    return this.refuse(key, ` must be a whole number ${lowest}-${highest}, not ${shown(value)}${hint}`);
  }

  /** 0 or 1. @param {string} key */
  flag(key) {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    const number = typeof value === "boolean" ? Number(value) : numeric(value);
    return number === 0 || number === 1 ? number : this.refuse(key, ` must be true or false, not ${shown(value)}`);
  }

  /** @param {string} key */
  text(key) {
    const value = this.raw(key);
    if (value === undefined || typeof value === "string") return value?.normalize();
    return this.refuse(key, ` must be text, not ${shown(value)}`);
  }

  /**
   * A number, or a name if the key takes names.
   * @param {string} key
   * @param {number} highest
   */
  id(key, highest) {
    const value = this.raw(key);
    const names = namesFor(key);
    return names && isWord(value) ? this.idOfName(key, names, value) : this.number(key, 0, highest);
  }

  /**
   * @param {string} key
   * @param {Names} names
   * @param {string} name
   */
  idOfName(key, names, name) {
    const wanted = folded(name);
    const found = [...names].find(([, known]) => folded(known) === wanted);
    return (
      found?.[0] ?? this.refuse(key, `: this generation has no ${shown(name)}${suggestion(name, [...names.values()])}`)
    );
  }

  /** Refuses each key that no getter has asked for. */
  refuseUnknownKeys() {
    for (const [key, value] of this.#leaves) {
      if (!this.#asked.has(key)) this.#refuseUnknown(key, value);
    }
  }

  /** @param {string} group */
  #firstInside(group) {
    return [...this.#asked].find((key) => key.startsWith(`${group}.`));
  }

  /**
   * @param {string} key
   * @param {unknown} value
   */
  #refuseUnknown(key, value) {
    const [top] = key.split(".");
    const inside = this.#firstInside(key);
    if (inside) {
      const kind = inside.endsWith(".0") ? "be a list" : `hold values such as ${inside}`;
      if (!isStructured(value)) this.refuse(key, ` must ${kind}, not ${shown(value)}`);
    } else if (this.#asked.has(top) && !this.#firstInside(top)) {
      this.refuse(top, " must be a single value");
    } else if (this.#asked.has(`${top}.3`) && numeric(key.slice(top.length + 1)) >= 0) {
      this.refuse(top, " has room for 4 values");
    } else if (key === `${top}.0` && this.#firstInside(top)) {
      this.refuse(top, ` must name its values, such as ${this.#firstInside(top)}, not list them`);
    } else if (!this.problems.has(top)) {
      const group = this.#firstInside(top) ? `${top}.` : "";
      const known = [...this.#asked].filter((asked) => asked.startsWith(group));
      this.refuse(key, ` is an unknown key${this.problems.size < 20 ? suggestion(key, known) : ""}`);
    }
  }
}
