// The installed npm archive, held to the command. ci/bindings npm --test runs this.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import * as badegg from "badegg";
import { records, saves } from "badegg/fast-check";
import fc from "fast-check";
import { engine } from "./node_modules/badegg/engine.js";

const root = process.env.BADEGG_ROOT;
const lines = (text) => text.trim().split("\n").map((line) => JSON.parse(line));
const vectors = readdirSync(`${root}/corpus/vectors`)
  .filter((name) => name.startsWith("gen"))
  .flatMap((name) => lines(readFileSync(`${root}/corpus/vectors/${name}`, "utf8")));
const command = (words, input) => spawnSync(process.env.BADEGG, words, { input, encoding: "utf8", maxBuffer: 1 << 28 });
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const mew = { species: "Mew", level: 30, moves: ["Pound"] };

function read(_generation, stored) {
  const view = new DataView(stored.buffer, stored.byteOffset);
  const [pid, id] = [view.getUint32(0, true), view.getUint32(4, true)];
  const orders = "GAEM GAME GEAM GEMA GMAE GMEA AGEM AGME AEGM AEMG AMGE AMEG EGAM EGMA EAGM EAMG EMGA EMAG MGAE MGEA MAGE MAEG MEGA MEAG";
  const word = (block) => view.getUint32(32 + 12 * orders.split(" ")[pid % 24].indexOf(block), true) ^ pid ^ id;
  return { pid, species: word("G") & 0xffff, ball: (word("M") >>> 27) & 15, ot_gender: word("M") >>> 31 };
}

test("every vector reads as in the command", () => {
  console.warn = () => {};
  for (const generation of [2, 3, 4, 5]) {
    const cases = vectors.filter(({ id }) => id[1] === String(generation));
    for (const { id, input } of cases) writeFileSync(id, input, "hex");
    const options = { generation, form: "stored" };
    for (const verb of ["decode", "check"]) {
      const printed = command([verb, "--json", "--gen", generation, "--form", "stored", ...cases.map(({ id }) => id)]);
      const ours = cases.map(({ id }) => badegg[verb](readFileSync(id), { name: id, ...options }));
      assert.deepEqual(ours, lines(printed.stdout));
    }
    for (const { input } of cases) assert.equal(hex(badegg.encode(badegg.decode(input, options))), input);
  }
});

test("bulk decryption agrees with the games", () => {
  for (const [generation, size] of [[3, 80], [4, 136], [5, 136]]) {
    const cases = vectors.filter(
      (one) => one.id[1] === String(generation) && one.input.length === 2 * size && !one.traits.includes("an open record"),
    );
    const stored = Buffer.from(cases.map(({ input }) => input).join(""), "hex");
    const [plain, flags] = badegg.decryptBoxes(generation, stored);
    assert.deepEqual([...flags], cases.map((one) => Number(one.checksum_ok)));
    cases.forEach((one, i) => one.plain && assert.equal(hex(plain.subarray(i * size, (i + 1) * size)), one.plain));
    assert.equal(hex(badegg.decryptBoxes(generation, stored, stored)[0]), hex(plain));
  }
});

test("build, repair and edit are the command's", () => {
  const egg = badegg.build(mew);
  assert.equal(hex(egg), command(["build"], JSON.stringify(mew)).stdout.replace(/\s/g, "").toLowerCase());
  egg[40] ^= 4;
  const stored = ({ candidates }) => candidates.map((one) => one.stored);
  assert.deepEqual(stored(badegg.repair(egg)), stored(JSON.parse(command(["repair", "-", "--json"], egg).stdout)));
  const edited = badegg.encode({ trainer: { money: 77 }, records: [] }, { into: badegg.save(4, egg) });
  assert.equal(badegg.decode(edited).trainer.money, 77);
});

test("a refusal has the command's message, and the engine goes on", () => {
  for (const [verb, data] of [["decode", "abc"], ["build", '{"species": "Mwe"}'], ["encode", "[".repeat(1e5)]]) {
    const message = command([verb, "-"], data).stderr.replace("badegg: -: ", "").trim();
    assert.throws(() => badegg[verb](data), { name: "BadeggError", message });
  }
  assert.throws(() => badegg.decode(new Uint8Array(2 ** 26 + 1)), /64 MiB/);
  assert.throws(() => badegg.decode(5), TypeError);
  assert.throws(() => badegg.assertReads(3, badegg.build(mew), { species: 150 }), /species: expected 151, got 150/);
});

test("a failure shrinks to what it needs", () => {
  fc.assert(fc.property(records(3, { kind: "wild" }), (stored) => badegg.assertReads(3, stored, read(3, stored))));
  const holds = (stored) => read(3, stored).species < 300 || read(3, stored).ball < 12;
  const { counterexample } = fc.check(fc.property(records(3), holds), { seed: 1, numRuns: 2000 });
  assert.equal(fc.stringify(counterexample[0]), "<species 300, ball 12>");
  fc.assert(fc.property(saves(5), (save) => badegg.decode(save).game === save.game), { numRuns: 5 });
});

test("conform runs in process", () => {
  const report = badegg.conform(3, { read, resave: (save) => save, load: () => assert.fail() });
  assert.deepEqual([report.passes, report.complete, Object.keys(report.judged).length], [true, true, 3]);
  const wrong = (generation, stored) => ({ ball: read(3, stored).ball + 16 * read(generation, stored).ot_gender });
  assert.throws(() => badegg.assertConforms(3, { read: wrong, failFast: true }), /FAIL gen3\/ball.*too wide/s);
});

test("memory stays flat, and the package is under 3 MB", () => {
  const stored = badegg.build(mew);
  const nextFree = (rounds) => {
    for (let i = 0; i < rounds; i++) {
      badegg.decode(stored);
      assert.throws(() => badegg.decode("abc"));
    }
    const at = engine.malloc(1 << 27); // Too large for any gap, so it lies past all that is in use.
    engine.free(at);
    return at;
  };
  assert.ok(-nextFree(100) + nextFree(10000) < 10000);
  const sizes = readdirSync("node_modules/badegg").map((name) => statSync(`node_modules/badegg/${name}`).size);
  assert.ok(sizes.reduce((sum, size) => sum + size) < 3e6);
});

test("the manual's example runs", () => {
  writeFileSync("my-codec.js", `const read = ${read};\nexport const decode = (stored) => read(3, stored);`);
  writeFileSync("example.js", readFileSync(`${root}/README.md`, "utf8").match(/```js\n(.*?)```/s)[1]);
  assert.equal(spawnSync(process.execPath, ["example.js"], { env: {} }).status, 0);
});
