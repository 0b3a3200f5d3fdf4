// An exact codec for Pokémon data of Generations II-V, and the means to test your own against it.

import { BadeggError, allocate, bytesOf, call, engine, heap, toJson } from "./engine.js";

export { BadeggError };

/** @typedef {ArrayBufferView | ArrayBufferLike} Bytes */
/** @typedef {Record<string, any>} Document */
/** @typedef {Document | Document[] | string} Documents */
/** @typedef {Document | "empty" | "bad_egg"} Values */
/** @typedef {Uint8Array & {description: string, game?: string}} Made */
/** @typedef {"ordinary" | "wild" | "damaged"} RecordKind */
/** @typedef {"sound" | "hostile"} SaveKind */

/**
 * The command's options. `name` is the file's name.
 * @typedef {object} Overrides
 * @property {string} [name]
 * @property {number} [generation]
 * @property {string} [game]
 * @property {string} [layout]
 * @property {string} [charset]
 * @property {"stored" | "plain"} [form]
 * @property {"memory" | "save"} [source]
 * @property {"loaded" | "other"} [copy]
 */

/**
 * Your codec. Return nothing for what it does not support.
 * @typedef {object} Requests
 * @property {(generation: number, stored: Uint8Array) => Values | undefined} [read]
 * @property {(generation: number, data: Uint8Array) => Values | undefined} [guess]
 * @property {(generation: number, plain: Uint8Array) => Bytes | undefined} [encrypt]
 * @property {(generation: number, stored: Uint8Array, key: string, value: any) => Bytes | undefined} [set]
 * @property {(game: string, stored: Uint8Array, steps: string[]) => Document | Bytes | undefined} [steps]
 * @property {(save: Uint8Array) => unknown} [load]
 * @property {(save: Uint8Array) => Document | undefined} [open]
 * @property {(save: Uint8Array) => Bytes | undefined} [resave]
 * @property {(save: Uint8Array, slot: string, stored: Uint8Array) => Bytes | undefined} [put]
 * @property {(save: Uint8Array, slot: string) => Bytes | undefined} [clear]
 * @property {(save: Uint8Array, key: string, value: any) => Bytes | undefined} [edit]
 */
/** @typedef {Requests & {known?: string, allowChoices?: boolean, failFast?: boolean, seed?: number}} ConformOptions */

class AssertionError extends Error {
  name = "AssertionError";
}

/** @param {Documents} documents */
const textOf = (documents) => (typeof documents === "string" ? documents : [documents].flat().map(toJson).join("\n"));

/** @param {[any, Uint8Array]} result */
function warned([answer, made]) {
  for (const sentence of answer.warnings) console.warn(`badegg: warning: ${sentence}`);
  return made;
}

/**
 * The document of `badegg decode --json`, for a record, a save or a save state.
 * @param {Bytes | string} data
 * @param {Overrides} [options]
 * @returns {Document}
 */
export const decode = (data, options = {}) => call("decode", options, data)[0];

/**
 * The records of a document; or with `into`, a copy of that save with the document written into it.
 * @param {Documents} document
 * @param {Overrides & {into?: Bytes, at?: string, force?: boolean}} [options]
 */
export function encode(document, { into, ...options } = {}) {
  const text = textOf(document);
  return warned(into ? call("edit", { ...options, document: text }, into) : call("encode", options, text));
}

/**
 * The stored bytes of a description, or of Showdown sets.
 * @param {Documents} description
 * @param {{generation?: number, party?: boolean, form?: "stored" | "plain"}} [options]
 */
export const build = (description, options = {}) => warned(call("build", options, textOf(description)));

/**
 * What `badegg check --json` says: `status` is "ok" or "damaged".
 * @param {Bytes | string} data
 * @param {Overrides} [options]
 * @returns {Document}
 */
export const check = (data, options = {}) => call("check", options, data)[0];

/**
 * What `badegg repair --json` says, with `file`: what `-o` would write.
 * @param {Bytes | string} data
 * @param {Overrides & {at?: string, pick?: number}} [options]
 * @returns {Document & {file: Uint8Array | null}}
 */
export function repair(data, options = {}) {
  const [answer, file] = call("repair", options, data);
  return { ...answer, file: answer.written ? file : null };
}

// The records pass through a buffer that stays in the processor's cache.
const BATCH = 1024;
const batch = allocate(BATCH * 137);

/**
 * The plain bytes of consecutive box records, and a 1 or a 0 for each checksum.
 * @param {number} generation
 * @param {Bytes} data
 * @param {Uint8Array} [out] It may be `data` itself.
 * @returns {[plain: Uint8Array, checksumOk: Uint8Array]}
 */
export function decryptBoxes(generation, data, out) {
  if (![3, 4, 5].includes(generation)) throw new BadeggError(`generation must be 3-5, not ${generation}`);
  const stored = bytesOf(data);
  const size = generation === 3 ? 80 : 136;
  const count = stored.length / size;
  if (count % 1 !== 0) throw new BadeggError(`${stored.length} bytes are no whole number of box records of ${size}`);
  const [plain, flags, memory] = [out ?? new Uint8Array(stored.length), new Uint8Array(count), heap()];
  const offset = plain.buffer === stored.buffer ? Math.abs(plain.byteOffset - stored.byteOffset) : 0;
  if (plain.length !== stored.length || (offset > 0 && offset < stored.length))
    throw new BadeggError("out must be the data itself, or lie apart and be of the same size");
  for (let done = 0; done < count; done += BATCH) {
    const some = Math.min(BATCH, count - done);
    const end = batch + some * size;
    memory.set(stored.subarray(done * size, (done + some) * size), batch);
    engine.badegg_decrypt_boxes(generation, batch, batch, end, some);
    plain.set(memory.subarray(batch, end), done * size);
    flags.set(memory.subarray(end, end + some), done);
  }
  return [plain, flags];
}

/**
 * @param {[any, Uint8Array]} result
 * @returns {Made}
 */
function described([{ description, game }, made]) {
  const unlisted = { description: { value: description }, game: { value: game } };
  return /** @type {Made} */ (Object.defineProperties(made, unlisted));
}

/**
 * The stored record that any string of bytes stands for.
 * @param {number} generation
 * @param {Bytes} choices
 * @param {{kind?: RecordKind, party?: boolean}} [options]
 */
export const record = (generation, choices, options) => described(call("record", { generation, ...options }, choices));

/**
 * The same for a save.
 * @param {number} generation
 * @param {Bytes} choices
 * @param {{kind?: SaveKind}} [options]
 */
export const save = (generation, choices, options) => described(call("save", { generation, ...options }, choices));

/**
 * Holds what you read from a record to the games, with the keys and the tolerances of `badegg conform`.
 * @param {number} generation
 * @param {Bytes} stored
 * @param {Values} values
 */
export function assertReads(generation, stored, values, { allowChoices = true } = {}) {
  const [verdict] = call("judge", { generation, values, allow_choices: allowChoices }, stored);
  if (!verdict.passes) throw new AssertionError(verdict.text);
}

/**
 * @param {Record<string, any>} requests
 * @param {string} request
 * @param {Uint8Array} data
 */
function answerTo(requests, request, data) {
  const [verb, ...given] = JSON.parse(request);
  /** @param {string} hex */
  const fromHex = (hex) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  const values = given.map((/** @type {any} */ one) => (one?.hex ? fromHex(one.hex) : (one ?? data)));
  try {
    const answer = requests[verb](...values);
    if (answer instanceof Promise) throw new TypeError("conform cannot wait for a promise");
    const isBytes = ArrayBuffer.isView(answer) || answer instanceof ArrayBuffer;
    return verb === "load" ? "{}" : toJson(isBytes ? { stored: bytesOf(answer) } : answer);
  } catch (error) {
    return toJson({ error: String(error) });
  }
}

/**
 * Runs `badegg conform` on your functions, and returns its report.
 * @param {number | number[]} generations
 * @param {ConformOptions} options
 * @returns {Document}
 */
export function conform(generations, { known, allowChoices, failFast, seed, ...requests }) {
  const asked = { generations: [generations].flat(), requests: Object.keys(requests) };
  const options = { ...asked, known, seed, allow_choices: allowChoices, fail_fast: failFast };
  return call("conform", options, "", (request, data) => answerTo(requests, request, data))[0];
}

/**
 * The same as a test: it fails with each bug, and the smallest input that shows it.
 * @param {number | number[]} generations
 * @param {ConformOptions} options
 */
export function assertConforms(generations, options) {
  const report = conform(generations, options);
  if (!report.passes) throw new AssertionError(report.text);
}
