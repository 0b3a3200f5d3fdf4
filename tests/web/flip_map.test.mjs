import assert from "node:assert/strict";
import test from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { faintTexts, launch } from "./browser.mjs";
import { bytesFrom, records, written } from "./saves.mjs";

test("the map of flips cuts no label, keeps its header in sight, and can be read", async (suite) => {
  const browser = await launch();
  suite.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(pathToFileURL(written("map.html", bytesFrom(["flips", "-", "--html", "-"], records(3, 1)[0]))).href);
  assert.match(await page.innerText("table"), /\+0-31 nickname = "<img src>", its bits 32-63.*flags\.bad_egg = /s);
  assert.equal(await page.$$eval("td, th", (all) => all.filter((td) => td.scrollWidth > td.clientWidth).length), 0);
  const top = async () => (await page.locator("thead th").first().boundingBox()).y;
  const before = await top();
  assert.equal(await page.$eval(".map", (map) => ((map.scrollTop = 300), map.scrollTop)), 300);
  assert.equal(await top(), before);
  await page.setViewportSize({ width: 360, height: 700 });
  assert.equal(await page.$eval(".map", (map) => ((map.scrollLeft = 300), map.scrollLeft)), 300);
  for (const label of [".cells th", ".fields div"]) {
    const { x, width } = await page.locator(label).first().boundingBox();
    assert.ok(x >= 0 && x + width <= 360, label);
  }
  assert.deepEqual(await faintTexts(page), []);
  await page.screenshot({ path: fileURLToPath(new URL("../../build/web/flips.png", import.meta.url)) });
});
