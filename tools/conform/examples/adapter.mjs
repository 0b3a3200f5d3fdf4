// An adapter in JavaScript, for Node.js. It reads Generation III records.

import { createInterface } from "node:readline";

/** @type {(letters: string) => string[]} */
const ordersOf = (letters) =>
  letters ? [...letters].flatMap((first) => ordersOf(letters.replace(first, "")).map((rest) => first + rest)) : [""];
const ORDERS = ordersOf("GAEM");

/**
 * Call your own decoder here.
 * @param {Buffer} stored
 * @returns {Record<string, number>}
 */
function read(stored) {
  const pid = stored.readUInt32LE(0);
  /** @type {(block: string, index: number) => number} */
  const word = (block, index) =>
    (stored.readUInt32LE(32 + 12 * ORDERS[pid % 24].indexOf(block) + 4 * index) ^ pid ^ stored.readUInt32LE(4)) >>> 0;
  return { pid, species: word("G", 0) & 0xffff, experience: word("G", 1), "ivs.hp": word("M", 1) & 31 };
}

for await (const line of createInterface({ input: process.stdin })) {
  const [verb, kind, hex] = line.split(" ");
  const values = verb === "read" && kind === "gen3" && read(Buffer.from(hex, "hex"));
  console.log(values ? ["ok", ...Object.entries(values).map((pair) => pair.join("="))].join(" ") : "unsupported");
}
