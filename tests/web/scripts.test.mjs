import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import test from "node:test";
import { TABLES_SCRIPT, tablesSource } from "../../tools/web/dev/generate_tables.mjs";
import { loadPage } from "../../tools/web/dev/load_page.mjs";
import { bytesFrom, records, written } from "./saves.mjs";
import { SLAKING, VECTORS, hex, spaced } from "./support.mjs";

const page = loadPage();

test("the page's tables are the codec's", () => {
  assert.ok(readFileSync(TABLES_SCRIPT, "utf8") === tablesSource(), "run node tools/web/dev/generate_tables.mjs");
});

test("the Slaking comes out as in the format's worked example, step by step", () => {
  const { values } = page.draftPokemon(SLAKING);
  const blocks = [page.buildGrowthBlock, page.buildEVBlock, page.buildMiscBlock, page.buildAttacksBlock].map((build) =>
    build(values),
  );
  assert.deepEqual(blocks.map(hex), [
    "6e01ba00d0121300ff460000",
    "04fc00fc0000000000000000",
    "00098021ffffff3f00000000",
    "26005900f7003f0018101808",
  ]);
  assert.equal(page.getSubstructureOrder(0x751f1bcb), "GEMA");
  assert.equal(page.computeChecksum(Buffer.concat(blocks)), 0xd871);
  assert.equal(hex(page.encryptData(Buffer.concat(blocks), 0x751f1bcb, 0xb4c726be)), VECTORS[0].input.slice(64));
  assert.equal(hex(page.buildPokemonStruct(SLAKING)), VECTORS[0].input);
});

test("a block is built from a description too, or refused", () => {
  assert.equal(hex(page.buildGrowthBlock(SLAKING)), "6e01ba00d0121300ff460000");
  assert.equal(hex(page.buildAttacksBlock(SLAKING)), "26005900f7003f0018101808");
  for (const build of [page.buildGrowthBlock, page.buildAttacksBlock, page.buildEVBlock, page.buildMiscBlock])
    assert.throws(() => build({ ...SLAKING, level: 101 }), /level must/);
});

test("the form of a damaged record is guessed as the command guesses it", () => {
  const flipped = records(3, 32).flatMap((record, i) =>
    [i, 32 + i, 256 + 12 * i].map((bit) => Uint8Array.from(record, (byte, at) => byte ^ (at === bit >> 3 ? 1 << bit % 8 : 0))),
  );
  const stored = [...flipped, ...VECTORS.map(({ input }) => Buffer.from(input.slice(0, 160), "hex"))];
  for (const extension of [".bin", ".ek3", ".pk3"]) {
    const all = stored.flatMap((bytes) => [bytes, page.toPlain(bytes)]);
    const paths = all.map((bytes, i) => written(`${i}${extension}`, bytes));
    const documents = bytesFrom(["decode", "--json", "--gen", "3", ...paths]).toString().trim().split("\n");
    all.forEach((bytes, i) => assert.equal(page.guessForm(bytes, paths[i]).form, JSON.parse(documents[i]).form, hex(bytes)));
  }
});

test("the error names every bad key", () => {
  const bad = { ...SLAKING, level: NaN, ivs: { atk: 32 }, constructor: 1 };
  assert.throws(
    () => page.buildPokemonStruct(bad),
    /ivs\.atk must be a whole number 0-31.*level must.*constructor is an unknown/,
  );
  assert.throws(() => page.buildPokemonStruct({ ...SLAKING, generation: 4 }), /generation must be 3/);
  assert.throws(() => page.buildPokemonStruct(null), /must be an object/);
});

test("every vector, sound or not, is described so that it builds again", () => {
  for (const { id, input } of VECTORS) {
    const pokemon = page.readPlainRecord(page.toPlain(page.parsePastedHex(input)));
    assert.equal(hex(page.buildPokemonStruct(page.describePokemon(pokemon))), input, id);
  }
});

test("hex is read as people paste it", () => {
  const { input } = VECTORS[0];
  const rows = input.match(/.{32}/g);
  for (const text of [
    ` ${spaced(input)}\r\n`,
    `{${input.replace(/../g, "0x$&, ")}}`,
    input.replace(/../g, "$$$&\t"),
    spaced(input).replaceAll(" ", "-"),
    input.replace(/(..)(..)(..)(..)/g, "$4$3$2$1 "),
    rows.map((row, i) => `0x${i}0  ${spaced(row)}`).join("\n"),
    rows.map((row, i) => `000000${i}0: ${row.replace(/..../g, "$& ")}`).join("\n"),
  ]) {
    assert.equal(hex(page.parsePastedHex(text)), input, text);
  }
  for (const record of [input, `${input}${"7c".repeat(20)}`, `${input.slice(0, 32)}${"00".repeat(64)}`]) {
    for (const [tool, ...options] of [["xxd"], ["xxd", "-g1"], ["xxd", "-i"], ["hexdump"], ["hexdump", "-C"]]) {
      const listing = execFileSync(tool, options, { input: Buffer.from(record, "hex"), encoding: "utf8" });
      assert.equal(hex(page.parsePastedHex(listing)), record, listing);
    }
  }
  assert.throws(() => page.parsePastedHex(input.slice(2)), /this is 79/);
  assert.throws(() => page.parsePastedHex(`${input} OO`), /"OO" is not bytes/);
});
