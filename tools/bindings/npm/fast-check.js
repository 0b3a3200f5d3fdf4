// Arbitraries for fast-check. A failing record shrinks to the fields that it needs, and shows as those.

import fc from "fast-check";
import { call } from "./engine.js";
import { record, save } from "./index.js";

/** @typedef {import("./index.js").Made} Made */

// Without noBias, most words would be small, and most records nearly the simplest.
const biased = fc.integer({ min: 0, max: 0xffffffff });
const word = fc.noBias?.(biased) ?? /** @type {any} */ (biased).noBias();

/**
 * @param {number} count
 * @param {(choices: DataView) => Made} make
 * @returns {fc.Arbitrary<Made>}
 */
function madeFrom(count, make) {
  return fc.tuple(...Array(count).fill(word)).map((words) => {
    const choices = new DataView(new ArrayBuffer(4 * count));
    words.forEach((one, i) => choices.setUint32(4 * i, Number(one)));
    const made = make(choices);
    return Object.defineProperty(made, fc.toStringMethod, { value: () => `<${made.description}>` });
  });
}

/**
 * Stored records: "ordinary" as play makes them, "wild" with any value in any field, or "damaged" in one bit.
 * @param {number} generation
 * @param {{kind?: import("./index.js").RecordKind, party?: boolean}} [options]
 */
export function records(generation, options) {
  const [{ choices }] = call("record", { generation, ...options }, "");
  return madeFrom(choices, (words) => record(generation, words, options));
}

/**
 * Saves that the game would load, or "hostile" ones that are cut short or lie under right checksums.
 * @param {number} generation
 * @param {{kind?: import("./index.js").SaveKind}} [options]
 */
export const saves = (generation, options) => madeFrom(1, (words) => save(generation, words, options));
