import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

export const SLAKING = JSON.parse(readFileSync(new URL("../data/build_slaking.json", import.meta.url), "utf8"));

/** What the game's own code made of records that it built. The first is the Slaking. */
export const VECTORS = readFileSync(new URL("../../corpus/vectors/gen3_game.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

export const hex = (bytes) => Buffer.from(bytes).toString("hex");
export const spaced = (digits) => digits.toUpperCase().match(/../g).join(" ");

/** Runs the command, which must print one line of JSON. */
export function badegg(words, input) {
  const { stdout, stderr, error } = spawnSync(process.env.BADEGG, words, {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });
  if (!stdout) throw error ?? new Error(stderr);
  return JSON.parse(stdout);
}
