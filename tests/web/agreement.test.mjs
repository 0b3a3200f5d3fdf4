// The page is a second implementation, and is held to the first.
import assert from "node:assert/strict";
import test from "node:test";
import { fileURLToPath } from "node:url";
import { loadPage } from "../../tools/web/dev/load_page.mjs";
import { descriptionsFrom } from "./descriptions.mjs";
import { badegg, hex } from "./support.mjs";

const page = loadPage();
const SEED = Number(process.env.BADEGG_SEED ?? 1);

/** The keys that the command's sentences are about, for each description of a list. */
function keysByDescription(sentences, count) {
  const keys = Array.from({ length: count }, () => []);
  for (const sentence of sentences) {
    const [, number, key] = sentence.match(/^description (\d+): ([^ :]+)/);
    keys[number - 1].push(key);
  }
  return keys.map((list) => list.sort());
}

/** Returns how many were built. The command builds all of a list or nothing, so the two kinds go to it apart. */
function compare(descriptions) {
  const drafts = descriptions.map((description) => ({ description, draft: page.draftPokemon(description) }));
  const { problems = [] } = badegg(["build", "--json"], JSON.stringify(descriptions));
  const badKeys = keysByDescription(
    problems.map(({ text }) => text),
    drafts.length,
  );
  drafts.forEach(({ description, draft }, i) => {
    assert.deepEqual([...draft.input.problems.keys()].sort(), badKeys[i], JSON.stringify(description));
  });

  const good = drafts.filter((_, i) => badKeys[i].length === 0);
  const { records, warnings } = badegg(["build", "--json"], JSON.stringify(good.map(({ description }) => description)));
  const oddKeys = keysByDescription(warnings, good.length);
  good.forEach(({ description, draft }, i) => {
    assert.equal(hex(page.buildPokemonStruct(description)), records[i], JSON.stringify(description));
    assert.deepEqual(
      [...draft.warnings].map((text) => text.split(" ")[0]).sort(),
      oddKeys[i],
      JSON.stringify(description),
    );
  });
  return good.length;
}

test(`random descriptions give the same bytes, bad keys and warnings (BADEGG_SEED=${SEED})`, (context) => {
  const count = 1500;
  const built = compare(Array.from({ length: count }, descriptionsFrom(SEED, page)));
  context.diagnostic(`${built} built, ${count - built} refused`);
  assert.ok(built > count / 5 && count - built > count / 5, "both kinds must be common");
});

test("every level of every growth curve has the same experience", () => {
  const examples = new Map([...page.SPECIES].map(([index, { growth }]) => [growth, index]));
  const levels = Array.from({ length: 100 }, (_, i) => i + 1);
  assert.equal(compare([...examples.values()].flatMap((species) => levels.map((level) => ({ species, level })))), 600);
});

test("badegg conform finds no fault", (context) => {
  const adapter = fileURLToPath(new URL("../../tools/web/dev/adapter.mjs", import.meta.url));
  const { cases, failures } = badegg([
    "conform",
    "--json",
    "--seed",
    String(SEED),
    "--seconds",
    "3",
    "--",
    process.execPath,
    adapter,
  ]);
  context.diagnostic(`${cases} cases`);
  assert.deepEqual(failures, []);
  assert.ok(cases > 0);
});
