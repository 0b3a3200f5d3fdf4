// Saves and records for the pages, made by the command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const FOLDER = mkdtempSync(join(tmpdir(), "badegg-pages-"));
process.on("exit", () => rmSync(FOLDER, { recursive: true }));

/** What the command writes to standard output. It must succeed. */
export function bytesFrom(words, input) {
  const { stdout, stderr, status } = spawnSync(process.env.BADEGG, words, { input, maxBuffer: 1 << 26 });
  assert.equal(status, 0, `badegg ${words.join(" ")}: ${stderr}`);
  return stdout;
}

export function written(name, bytes) {
  writeFileSync(join(FOLDER, name), bytes);
  return join(FOLDER, name);
}

export const repaired = (bytes, ...options) => bytesFrom(["repair", "-", "-o", "-", ...options], bytes);

/** Stored records that differ in species and PID. The first is nicknamed. */
export function records(generation, count) {
  const descriptions = Array.from({ length: count }, (_, i) => ({
    generation,
    national_dex: 1 + ((i * 7) % 386),
    pid: (0x12345678 + i * 0x9e3779b1) % 2 ** 32,
    level: 5 + (i % 90),
    moves: ["Tackle"],
    ...(i === 0 && generation !== 4 ? { nickname: "<img src>" } : {}),
  }));
  const lines = bytesFrom(["build"], descriptions.map((one) => JSON.stringify(one)).join("\n")).toString();
  return lines.trim().split("\n").map((line) => Buffer.from(line.replaceAll(" ", ""), "hex"));
}

/** Three in the party, and the rest in the boxes. `harm` may change them first. */
export function playedSave(game, generation, count, harm = () => {}) {
  const stored = records(generation, count);
  harm(stored);
  const hex = stored.map((record) => record.toString("hex")).join("\n");
  const document = JSON.parse(bytesFrom(["decode", "--json", "--gen", `${generation}`, "--form", "stored", "-"], hex));
  document.records = document.records.map(({ fields }, i) => ({
    fields,
    where: i < 3 ? `party:${i + 1}` : `box:${Math.floor((i - 3) / 30) + 1}:${((i - 3) % 30) + 1}`,
  }));
  const empty = written("empty.sav", bytesFrom(["new", game, "-o", "-"]));
  return bytesFrom(["encode", "--into", empty, "-o", "-"], JSON.stringify(document));
}

export const contentsOf = async (download) => readFileSync(await download.path());

/** An mGBA state in its plain form, with one Pokémon in the party and this save. */
export function emeraldState(save) {
  const state = Buffer.alloc(0x61000 + 32);
  state.writeUInt32LE(0x01000007);
  state.write("POKEMON EMERBPEE", 0x10);
  state[0x21000 + 0x244e9] = 1;
  bytesFrom(["build", "--party", "-o", "-"], '{"species": "Mudkip", "moves": ["Tackle"]}').copy(state, 0x21000 + 0x244ec);
  [2, save.length, state.length].forEach((word, i) => state.writeUInt32LE(word, 0x61000 + 4 * i));
  return Buffer.concat([state, save]);
}
