// Times the installed npm archive. ci/bindings npm --bench runs this. Exits 1 under 60% of an aim.

import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import * as badegg from "badegg";

const AIM = 3;

/** @param {() => unknown} work */
function best(work, calls = 1, rounds = calls === 1 ? 30 : 3) {
  const times = Array.from({ length: rounds }, () => {
    const start = performance.now();
    for (let i = 0; i < calls; i++) work();
    return (performance.now() - start) / 1000 / calls;
  });
  return Math.min(...times);
}

for (const generation of [3, 4]) {
  const stored = randomBytes(100_000 * (generation === 3 ? 80 : 136));
  const out = new Uint8Array(stored.length);
  const script = `${process.env.BADEGG_ROOT}/bench/package.py`;
  const inC = Number(execFileSync("python3", [script, String(generation)], { encoding: "utf8" }));
  const [ready, fresh] = [out, undefined].map((to) => best(() => badegg.decryptBoxes(generation, stored, to)) / inC);
  console.log(
    `decryptBoxes, Generation ${generation}: ${ready.toFixed(2)} times the C function's time (aim: ${AIM}),`,
    `and ${fresh.toFixed(2)} into a new array`,
  );
  if (ready > AIM / 0.6) process.exitCode = 1;
}

const record = badegg.record(3, Buffer.from("seed"));
const save = badegg.save(3, Buffer.from("seed"));
const works = {
  "decode of a record": () => badegg.decode(record),
  "decode of a save": () => badegg.decode(save),
  build: () => badegg.build({ species: "Mew", level: 30, moves: ["Pound"] }),
  assertReads: () => badegg.assertReads(3, record, { pid: Buffer.from(record).readUInt32LE() }),
  record: () => badegg.record(3, record),
};
for (const [name, work] of Object.entries(works)) console.log(`${name}: ${Math.round(1e6 * best(work, 200))} µs`);
const before = process.resourceUsage().maxRSS;
best(works["decode of a record"], 1_000_000, 1);
console.log(`a million decodes: ${process.resourceUsage().maxRSS - before} KiB more at the peak`);
