// Runs in the worker, after the engine. tools/web/repair/verbs.cpp has what it can ask.
"use strict";

const engineStarted = /** @type {any} */ (self).startEngine();

/**
 * @param {any} engine
 * @param {{verb: string}} request
 * @param {Uint8Array} file
 */
function callEngine(engine, { verb, ...options }, file) {
  const data = engine._malloc(file.length + 1);
  if (data !== 0) engine.HEAPU8.set(file, data);
  const types = ["string", "string", "number", "number", "number", "number"];
  const values = [verb, JSON.stringify(options), data, file.length, 0, 0];
  const result = data && engine.ccall("badegg_call", "number", types, values);
  engine._free(data);
  if (result === 0) return { error: "there is not enough memory" };
  const [json, jsonSize, bytes, size] = engine.HEAPU32.subarray(result / 4);
  const answer = JSON.parse(new TextDecoder().decode(engine.HEAPU8.subarray(json, json + jsonSize)));
  answer.file = engine.HEAPU8.slice(bytes, bytes + size);
  engine._badegg_free(result);
  return answer;
}

self.onmessage = async ({ data: { request, file } }) => {
  try {
    self.postMessage(callEngine(await engineStarted, request, file ?? new Uint8Array()));
  } catch (error) {
    self.postMessage({ error: `this browser could not run the repair (${error})` });
  }
};
