// The C interface, badegg/tools.h, in WebAssembly.

import packed from "./packed.js";

/** A refused input. The message is the command's. */
export class BadeggError extends Error {
  name = "BadeggError";
}

/** @typedef {(request: string, data: Uint8Array) => string | null} Adapter */

/** @type {{adapter: Adapter, answer: number}[]} */
const runs = [];
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** @type {Record<string, Function>} */
const imports = {
  /** @type {(context: number, request: number, data: number, size: number) => number} */
  ask_host(_context, request, data, size) {
    const run = runs[runs.length - 1];
    const text = decoder.decode(heap().subarray(request >>> 0, heap().indexOf(0, request >>> 0)));
    const answer = run.adapter(text, heap().slice(data >>> 0, (data >>> 0) + size));
    engine.free(run.answer);
    return (run.answer = answer === null ? 0 : copyIn(encoder.encode(answer)));
  },
  /** @type {(clock: number, precision: bigint, at: number) => number} */
  clock_time_get(_clock, _precision, at) {
    new DataView(engine.memory.buffer).setBigUint64(at >>> 0, BigInt(Math.round(performance.now() * 1e6)), true);
    return 0;
  },
};

// It has no files and no environment, so every other call to the system does nothing.
const system = new Proxy(imports, { get: (known, name) => known[String(name)] ?? (() => 0) });
const gzipped = new Blob([Uint8Array.from(atob(packed), (character) => character.charCodeAt(0))]);
const binary = await new Response(gzipped.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
const { instance } = await WebAssembly.instantiate(binary, { env: system, wasi_snapshot_preview1: system });

/** @type {any} */
export const engine = instance.exports;
engine._initialize();

/** It is replaced whenever the memory grows. */
export const heap = () => new Uint8Array(engine.memory.buffer);

/** @param {number} size */
export function allocate(size) {
  const at = size < 2 ** 31 ? engine.malloc(size) >>> 0 : 0;
  if (at === 0) throw new RangeError("there is not enough memory");
  return at;
}

/**
 * With a 0 after it.
 * @param {Uint8Array} bytes
 */
function copyIn(bytes) {
  const at = allocate(bytes.length + 1);
  const memory = heap();
  memory.set(bytes, at);
  memory[at + bytes.length] = 0;
  return at;
}

/** @param {ArrayBufferView | ArrayBufferLike | string} data */
export function bytesOf(data) {
  if (typeof data === "string") return encoder.encode(data);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (typeof data?.byteLength === "number") return new Uint8Array(data);
  throw new TypeError("the data must be a typed array, a buffer or text");
}

const PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

/** @param {unknown} value */
export function toJson(value) {
  return JSON.stringify(value ?? null, function (key, plain) {
    const own = this[key]; // Node's Buffer has been through its toJSON by now.
    if (own instanceof Uint8Array) return own.reduce((hex, byte) => hex + PAIRS[byte], "");
    return typeof own === "bigint" ? String(own) : own instanceof Map ? Object.fromEntries(own) : plain;
  });
}

/**
 * @param {string} verb
 * @param {object} options
 * @param {ArrayBufferView | ArrayBufferLike | string} data
 * @param {Adapter} [adapter]
 * @returns {[any, Uint8Array]}
 */
export function call(verb, options, data, adapter) {
  const parts = [encoder.encode(verb), encoder.encode(toJson(options)), bytesOf(data)];
  const held = [];
  let result = 0;
  if (adapter) runs.push({ adapter, answer: 0 });
  try {
    for (const part of parts) held.push(copyIn(part));
    result = engine.badegg_call(...held, parts[2].length, adapter ? engine.badegg_host_adapter() : 0, 0) >>> 0;
    if (result === 0) throw new RangeError("there is not enough memory");
    const [json, jsonSize, bytes, size, failed] = new Uint32Array(engine.memory.buffer, result, 5);
    const answer = JSON.parse(decoder.decode(heap().subarray(json, json + jsonSize)));
    if (failed) throw new BadeggError(answer.error);
    return [answer, heap().slice(bytes, bytes + size)];
  } finally {
    for (const at of [...held, adapter ? runs.pop()?.answer : 0]) engine.free(at);
    engine.badegg_free(result);
  }
}
