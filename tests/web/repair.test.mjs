// repair.html from a file:// address with no network, held to the command byte for byte. Screenshots go to build/web/.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { faintTexts, launch } from "./browser.mjs";
import { FOLDER, bytesFrom, contentsOf, playedSave, records, repaired, written } from "./saves.mjs";

const PAGE = new URL("../../build/site/repair.html", import.meta.url);
const inFolder = (folder) => Object.fromEntries(readdirSync(folder).map((n) => [n, readFileSync(join(folder, n))]));
const twoBadEggs = (stored) => [1, 9].forEach((i) => (stored[i][44 + i] ^= 4));
const noise = (stored) => stored[4].forEach((_, at, record) => at >= 32 && (record[at] = (at * at * 37 + 11) % 251));

test("the repair page", { skip: process.env.BADEGG_NO_SITE }, async (suite) => {
  const browser = await launch();
  suite.after(() => browser.close());
  const page = await browser.newPage();
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  const isOurs = (url) => /^(blob|data):/.test(url) || url === PAGE.href;
  page.on("request", (request) => isOurs(request.url()) || trouble.push(request.url()));

  const step = (title, body) =>
    suite.test(title, async (context) => {
      await page.goto(PAGE.href);
      await body(context);
      assert.deepEqual(trouble.splice(0), []);
    });
  const settled = () => page.waitForSelector("#progress", { state: "hidden" });
  const give = async (name, bytes) => {
    await page.setInputFiles("#file", written(name, bytes));
    await page.waitForFunction(
      (wanted) => document.getElementById("name").textContent === wanted || document.querySelector("#status .error"),
      name,
    );
    await settled();
  };
  const downloaded = async (act) => {
    if (!process.env.BADEGG_FIREFOX) return contentsOf((await Promise.all([page.waitForEvent("download"), act()]))[0]);
    // Playwright does not hear of Firefox's downloads, so the bytes are taken on their way there.
    await page.evaluate(() => void (self.saved = new Promise((keep) => (self.saveFile = (_, bytes) => keep([...bytes])))));
    await act();
    return Buffer.from(await page.evaluate(async () => JSON.stringify(await self.saved)).then(JSON.parse));
  };
  const from = (selector) => downloaded(() => page.click(selector));
  const same = (got, expected) => assert.ok(got.equals(expected), `${got.length} bytes differ from the command's`);

  await step("each Bad Egg gets the candidate that is chosen for it", async () => {
    for (const [game, generation] of [["emerald", 3], ["platinum", 4], ["b2w2", 5]]) {
      const save = playedSave(game, generation, 40, twoBadEggs);
      await give(`${game}.sav`, save);
      assert.equal(await page.textContent("#verdict"), "2 damaged Pokémon.");
      assert.equal(await page.locator(".slots li:not(:empty)").count(), 40);
      assert.equal(await page.locator(".slots .damaged").count(), 2);
      assert.equal(await page.locator("main img").count(), 0);
      const first = repaired(save, "--at", "party:2");
      same(await from("#mended"), repaired(first, "--at", "box:1:7"));
      await page.check('[name="at-box:1:7"][value="2"]');
      same(await from("#mended"), repaired(first, "--at", "box:1:7", "--pick", "2"));
      await page.check('[name="at-box:1:7"][value="0"]');
      same(await from("#mended"), first);
    }
    assert.match(await page.innerText(".slots li"), /<img src>/);
  });

  await step("a loss is shown first, and is never chosen for the user", async () => {
    const save = playedSave("frlg", 3, 5, noise);
    await give("noise.sav", save);
    assert.ok(await page.isDisabled("#mended"));
    assert.match(await page.innerText(".choice"), /empty the slot.*It loses what is left of/is);
    await page.check('[name="at-box:1:2"][value="1"]');
    assert.match(await page.innerText("#downloads"), /It loses.*with that loss/s);
    same(await from("#mended"), repaired(save, "--at", "box:1:2", "--pick", "1"));
  });

  await step("a wreck is rebuilt, and its Pokémon come out as extract writes them", async () => {
    const wreck = playedSave("hgss", 4, 70).subarray(0, 0x12000);
    await give("cut.sav", wreck);
    assert.match(await page.textContent("#verdict"), /The file is damaged/);
    same(await from("#mended"), repaired(wreck));
    const archive = written("rescued.zip", await from("#rescued"));
    execFileSync(process.env.PYTHON, ["-m", "zipfile", "-e", archive, join(FOLDER, "page")]);
    bytesFrom(["extract", "-", "-o", join(FOLDER, "command")], wreck);
    assert.ok(readdirSync(join(FOLDER, "page")).length >= 70);
    assert.deepEqual(inFolder(join(FOLDER, "page")), inFolder(join(FOLDER, "command")));
  });

  await step("a packed save is packed again, or comes out bare", async () => {
    const save = Buffer.from(bytesFrom(["new", "crystal", "-o", "-"]));
    save[0x2100] ^= 1;
    await give("crystal.sav.gz", gzipSync(save));
    same(await from("#mended"), repaired(gzipSync(save)));
    same(await from("#bare"), save);
  });

  await step("a record is pasted, or dropped, and what is none is refused by name", async () => {
    const [record] = records(4, 1);
    record[60] ^= 1;
    await page.getByText("Paste hex instead").click();
    await page.fill("#pasted", record.toString("base64"));
    await page.click("#read");
    same(await downloaded(() => page.getByText("Download this Pokémon").click()), repaired(record));
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["PK\x03\x04 and so on"], "<b>saves.zip"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    });
    assert.match(await page.textContent("#status .error"), /zip archive; unpack it first/);
    assert.ok(await page.isHidden("#report"));
  });

  await step("the keyboard is enough", async () => {
    const save = playedSave("rs", 3, 12, twoBadEggs);
    await give("ruby.sav", save);
    for (const key of ["Tab", "ArrowDown"]) await page.keyboard.press(key);
    for (let tabs = 0; tabs < 20 && (await page.evaluate(() => document.activeElement.id)) !== "mended"; tabs++)
      await page.keyboard.press("Tab");
    const expected = repaired(repaired(save, "--at", "party:2", "--pick", "2"), "--at", "box:1:7");
    same(await downloaded(() => page.keyboard.press("Enter")), expected);
  });

  await step("it fits a desktop and a phone, and can be read", async () => {
    await give("emerald.sav", playedSave("emerald", 3, 50, (stored) => (stored[9][53] ^= 4)));
    for (const width of [1100, 360]) {
      await page.setViewportSize({ width, height: 800 });
      assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= width);
      const path = fileURLToPath(new URL(`../../build/web/repair-${width}.png`, import.meta.url));
      await page.screenshot({ path, fullPage: true });
    }
    assert.deepEqual(await faintTexts(page), []);
  });

  await step("a full save is shown", async (context) => {
    const path = written("full.sav", playedSave("b2w2", 5, 723));
    const start = performance.now();
    await page.setInputFiles("#file", path);
    await page.waitForSelector(".slots li");
    context.diagnostic(`723 Pokémon were shown in ${Math.round(performance.now() - start)} ms`);
    assert.equal(await page.locator(".slots li:not(:empty)").count(), 723);
    assert.equal(await page.textContent("#verdict"), "Nothing is wrong.");
  });
});
