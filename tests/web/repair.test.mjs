// repair.html from a file:// address with no network, held to the command byte for byte. Screenshots go to build/web/.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { faintTexts, launch } from "./browser.mjs";
import { FOLDER, bytesFrom, contentsOf, emeraldState, playedSave, records, repaired, written } from "./saves.mjs";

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
      assert.equal(await page.locator(".slots .mended").count(), 2);
      assert.equal(await page.locator("main img").count(), 0);
      const first = repaired(save, "--at", "party:2");
      same(await from("#mended"), repaired(first, "--at", "box:1:7"));
      await page.check('[name="at-box:1:7"][value="2"]');
      same(await from("#mended"), repaired(first, "--at", "box:1:7", "--pick", "2"));
      await page.check('[name="at-box:1:7"][value="0"]');
      same(await from("#mended"), first);
      assert.deepEqual(await page.locator(".slots strong").allInnerTexts(), ["Mended", "Damaged"]);
      assert.match(await page.innerText("#after-download"), /1 mended, 1 still a Bad Egg.*Close the emulator/s);
    }
    assert.match(await page.innerText(".slots li"), /<img src>/);
  });

  await step("a loss is shown first, and is never chosen for the user", async () => {
    const save = playedSave("frlg", 3, 5, noise);
    await give("noise.sav", save);
    assert.ok(await page.isDisabled("#mended"));
    assert.match(await page.innerText(".choice"), /slot is emptied.*It loses what is left of/is);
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

  await step("it speaks of moves and not of bits, and warns of a glitch", async () => {
    assert.match(await page.innerText("header"), /do not save, and do not start a new game/);
    await give("words.sav", playedSave("emerald", 3, 83, (stored) => stored.slice(3).forEach((one, i) => (one[32 + (i % 48)] ^= 64))));
    const shown = await page.innerText("main");
    assert.match(shown, /First move: Tackle, not .*If in doubt/s);
    assert.doesNotMatch(shown, /\bbit\b|0x|checksum|section|--[a-z]|pp\.\d/i);
    const { y, height } = await page.locator("#mended").boundingBox();
    assert.ok(y > 0 && y + height < page.viewportSize().height, "the download is in view");
    for (const more of await page.getByRole("button", { name: /less likely/ }).elementHandles()) await more.click();
    await page.locator(".choice", { hasText: "species would be a glitch" }).first().getByRole("radio").check();
    await from("#mended");
    assert.match(await page.innerText("#downloaded"), /can crash the game/);
    await from("#rescued");
    assert.match(await page.innerText("#after-download"), /\.pk3.*save editor/s);
  });

  await step("a state shows its running game whatever has become of its save", async () => {
    const junk = Buffer.from(Array.from({ length: 0x20000 }, (_, i) => (i * i * 37 + (i >> 7)) % 251));
    for (const [name, save] of [["blank.ss1", Buffer.alloc(0x20000, 0xff)], ["noise.ss1", junk]]) {
      await give(name, emeraldState(save));
      assert.match(await page.innerText("#note"), /in-game save.*running game/);
      assert.equal(await page.locator(".slots li:not(:empty)").count(), 1);
    }
    await page.click("#source-save");
    await page.waitForSelector("#status .error");
    assert.ok(await page.isChecked("#source-memory"));
    assert.ok((await from("#rescued")).length > 100);
  });

  await step("the latest file is the one that is shown", async () => {
    await give("same.sav", playedSave("rs", 3, 4));
    await page.setInputFiles("#file", written("same.sav", playedSave("rs", 3, 12, twoBadEggs)));
    await page.getByText("2 damaged Pokémon.").waitFor();
    const [large, small] = [written("large.bin", Buffer.alloc(64 << 20, 7)), written("small.sav", playedSave("dp", 4, 4))];
    for (const path of [large, small]) await page.setInputFiles("#file", path);
    await page.getByRole("heading", { name: "small.sav" }).waitFor();
    await page.waitForTimeout(500);
    assert.equal(await page.innerText("#status"), "");
    assert.ok(await page.getByRole("heading", { name: "small.sav" }).isVisible());
  });

  await step("a flip that the save's own checksum notices has its candidates too", async () => {
    for (const [game, generation] of [["emerald", 3], ["platinum", 4], ["bw", 5]]) {
      const save = Buffer.from(playedSave(game, generation, 6));
      const record = records(generation, 6)[4];
      for (let at = -1; (at = save.indexOf(record, at + 1)) >= 0; ) save[at + 45] ^= 4;
      await give(`${game}.sav`, save);
      await page.check('[name="at-box:1:2"][value="2"]');
      const [{ stored }] = JSON.parse(bytesFrom(["decode", "--json", "-", "--at", "box:1:2"], await from("#mended"))).records;
      assert.notEqual(stored, record.toString("hex"));
      await page.check('[name="at-box:1:2"][value="1"]');
      assert.ok((await from("#mended")).includes(record));
      for (const id of ["#before", "#after"]) {
        await page.check(id);
        assert.ok(await page.$$eval(".slots a", (all) => all.every(({ hash }) => document.getElementById(hash.slice(1)))));
      }
    }
  });

  await step("a picture, a ROM and two files are each named", async () => {
    await give("cat.jpg", Buffer.concat([Buffer.from("ffd8ffe000104a464946", "hex"), Buffer.alloc(211286, 9)]));
    assert.match(await page.innerText("#status"), /JPEG picture/);
    const header = Buffer.alloc(0x200);
    header.write("24ffae51", 0xc0, "hex");
    header.write("56cf", 0x15c, "hex");
    truncateSync(written("game.nds", header), 128 << 20);
    await page.setInputFiles("#file", join(FOLDER, "game.nds"));
    await page.getByText("Nintendo DS ROM").waitFor();
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      for (const name of ["a.sav", "b.sav"]) dataTransfer.items.add(new File(["x"], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    });
    await page.getByText("2 files: a.sav, b.sav").waitFor();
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
