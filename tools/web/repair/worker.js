// Runs in the worker, after the engine. tools/web/repair/exports.cpp has the two functions that it calls.
"use strict";

const engineStarted = /** @type {any} */ (self).startEngine();

self.onmessage = async ({ data: { request, file } }) => {
  try {
    const engine = await engineStarted;
    if (file) {
      const at = engine._page_parcel(file.length);
      engine.HEAPU8.set(file, at);
    }
    const answer = JSON.parse(engine.ccall("page_ask", "string", ["string"], [JSON.stringify(request)]));
    if ("size" in answer) {
      const at = engine._page_parcel(answer.size);
      answer.file = engine.HEAPU8.slice(at, at + answer.size);
    }
    self.postMessage(answer);
  } catch (error) {
    self.postMessage({ error: `this browser could not run the repair (${error})` });
  }
};
