// The form in headless Chromium, from a file:// address with no network. Screenshots go to build/web/.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { fileURLToPath } from "node:url";
import { PAGE } from "../../tools/web/dev/load_page.mjs";
import { faintTexts, launch } from "./browser.mjs";
import { written } from "./saves.mjs";
import { VECTORS, badegg, hex, spaced } from "./support.mjs";

const SLAKING_HEX = spaced(VECTORS[0].input);
const SLAKING_PLAIN =
  VECTORS[0].input.slice(0, 64) +
  "6e01ba00d0121300ff46000026005900f7003f001810180804fc00fc000000000000000000098021ffffff3f00000000";

test("the form", async (suite) => {
  const browser = await launch();
  const context = await browser.newContext({ offline: true, permissions: ["clipboard-read", "clipboard-write"] });
  const page = await context.newPage();
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("requestfailed", (request) => trouble.push(request.url()));

  const field = (name) => page.locator(`[name="${name}"]`);
  const message = (name) => page.locator(`[id="${name}-message"]`).textContent();
  const output = () => page.inputValue("#output");
  const step = (title, body) =>
    suite.test(title, async () => {
      await page.goto(PAGE.href);
      await page.getByRole("button", { name: "Load the Slaking example" }).click();
      await body();
      assert.deepEqual(trouble.splice(0), []);
    });
  const paste = async (text) => {
    await page.fill("#pasted", text);
    await page.click("#fill");
    return page.textContent("#pasted-message");
  };

  await step("the example gives its bytes, its steps, a copy and a .pk3", async () => {
    assert.equal(await output(), SLAKING_HEX);
    assert.ok(await page.isChecked("#names-as-bytes"));
    assert.ok(!(await page.isVisible("#steps")));
    await page.getByText("Show the steps").click();
    assert.match(await page.innerText("#steps"), /6E 01 BA 00.*GEMA.*0xD871.*0xC1D83D75/s);
    await page.click("#copy");
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), SLAKING_HEX);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    assert.equal(download.suggestedFilename(), "slaking-751F1BCB.pk3");
    assert.equal(hex(readFileSync(await download.path())), SLAKING_PLAIN);
  });

  await step("a choice of form reads the record again, and is not kept for the next", async () => {
    await page.getByText("Fill the form from hex or a file").click();
    const damaged = `ca${VECTORS[0].input.slice(2)}`;
    assert.match(await paste(damaged), /Read as stored/);
    await page.selectOption("#pasted-form", "plain");
    assert.notEqual(await output(), spaced(damaged));
    await page.selectOption("#pasted-form", "stored");
    assert.equal(await output(), spaced(damaged));
    await page.setInputFiles("#file", written("sound.pk3", Buffer.from(SLAKING_PLAIN, "hex")));
    await page.getByText("Read as plain").waitFor();
    assert.equal(await output(), SLAKING_HEX);
    await page.click("#clear");
    assert.equal(await page.textContent("#pasted-message"), "");
    await page.reload();
    assert.equal(await page.locator(".error:not(:empty), [aria-invalid=true]").count(), 0);
  });

  await step("typing a digit and deleting it leaves a pasted record as it was", async () => {
    await page.getByText("Fill the form from hex or a file").click();
    await paste(SLAKING_HEX);
    for (const key of ["level", "ot_id", "national_dex"]) {
      await field(key).press("7");
      assert.notEqual(await output(), SLAKING_HEX);
      await field(key).press("Backspace");
      assert.equal(await output(), SLAKING_HEX, key);
    }
  });

  await step("an error stands beside its field, and there is no hex until it is gone", async () => {
    await field("ivs.atk").fill("32");
    await field("moves.1").fill("Earthquak");
    assert.match(await message("ivs.atk"), /0-31, not "32"/);
    assert.match(await message("moves.1"), /did you mean "Earthquake"/);
    assert.equal(await field("ivs.atk").getAttribute("aria-invalid"), "true");
    assert.equal(await output(), "");
    assert.ok((await page.isDisabled("#copy")) && (await page.isDisabled("#download")));
    await field("ivs.atk").fill(" 31 ");
    await field("moves.1").fill("89");
    assert.equal(await message("moves.1"), "Earthquake");
    assert.equal(await output(), SLAKING_HEX);
  });

  await step("nature, gender and shininess follow the PID", async () => {
    assert.equal(await page.textContent("#personality"), "Adamant, male, not shiny");
    await field("pid").fill("0x92790000"); // The two halves of the OT ID XOR to 0x9279.
    assert.equal(await page.textContent("#personality"), "Quiet, female, shiny");
    await field("pid").fill("");
    await field("nature").selectOption("Timid");
    assert.match(await page.textContent("#personality"), /^Timid, /);
  });

  await step("the names carry over between bytes and text, and typed text stays text", async () => {
    await page.check("#names-as-text");
    assert.equal(await field("nickname").inputValue(), "SLAKING");
    assert.equal(await output(), SLAKING_HEX);
    await field("level").fill("0"); // An error elsewhere must not cost the leftover byte.
    await page.check("#names-as-bytes");
    await field("level").fill("100");
    assert.equal(await output(), SLAKING_HEX);
    await page.check("#names-as-text");
    await field("nickname").fill("<b>A</b>");
    await page.check("#names-as-bytes");
    assert.equal(await field("nickname_bytes").inputValue(), "85 D6 86 BB 85 BA D6 86 FF 00");
    await field("species").fill("<img src=x>");
    assert.match(await message("species"), /"<img src=x>"/);
    assert.equal(await page.locator("img, b").count(), 0);
  });

  await step("pasted hex fills the form, and every bit comes back", async () => {
    await page.click("#clear");
    assert.equal(await output(), "");
    await page.getByText("Fill the form from hex").click();
    assert.match(await paste(`${SLAKING_PLAIN}${"00".repeat(20)}`), /plain.*party part was left out/);
    assert.equal(await field("species").inputValue(), "Slaking");
    assert.match(await paste("CB 1B"), /this is 2/);
    assert.equal(await output(), "");
    assert.match(await paste("00".repeat(136)), /Generation IV or V/);
    await page.setInputFiles("#file", written("slaking.pk3", Buffer.from(SLAKING_PLAIN, "hex")));
    await page.getByText("Read as plain bytes").waitFor();
    assert.equal(await output(), SLAKING_HEX);

    await page.selectOption("#pasted-form", "stored");
    const inputs = VECTORS.filter((_, i) => i % 10 === 0).map(({ input }) => input);
    inputs.push("00".repeat(80), "ff".repeat(80), inputs[0].replace("71d80000", "00000000")); // A wrong checksum of 0.
    const outputs = await page.evaluate(
      (all) =>
        all.map((input) => {
          document.getElementById("pasted").value = input;
          document.getElementById("fill").click();
          return document.getElementById("output").value;
        }),
      inputs,
    );
    assert.deepEqual(outputs, inputs.map(spaced));
  });

  await step("changing one field of a pasted record changes only that field", async () => {
    await page.getByText("Fill the form from hex").click();
    const fields = async () => badegg(["decode", "--json", "--form", "stored", "-"], await output()).records[0].fields;
    await paste(SLAKING_HEX);
    const before = await fields();
    for (const [key, typed, changed] of [
      ["species", "Poochyena", { species: 286 }],
      ["national_dex", "25", { species: 25 }],
      ["moves.0", "Pound", { moves: [1, 89, 247, 63] }],
      ["level", "50", { experience: 156250 }],
      ["ot_name", "MAY", { ot_name: "MAY", ot_name_bytes: "c7bbd3ff000000" }],
    ]) {
      await paste(SLAKING_HEX);
      await page.check("#names-as-text");
      await field(key).fill(typed);
      assert.deepEqual(await fields(), { ...before, ...changed }, key);
    }
    await paste(SLAKING_HEX);
    await field("species").fill("Zigzagoon");
    await field("experience").fill("1000001"); // Between two levels, so that it is this that gives way.
    await field("level").fill("10");
    await field("species").fill("Rattata");
    await field("ability").fill("Guts");
    assert.deepEqual(await fields(), { ...before, species: 19, experience: 1000, ability_slot: 1 });
  });

  await step("a name that does not fit keeps its error, and messages use the form's words", async () => {
    await page.check("#names-as-text");
    await field("nickname").fill("ELEVENCHARS");
    await page.click("#names-as-bytes");
    assert.ok(await page.isChecked("#names-as-text"));
    assert.match(await message("nickname"), /^Nickname: longer than/);
    assert.equal(await output(), "");
    await field("moves.1").fill("999");
    assert.equal(await message("moves.1"), "Move 2 999 is outside the tables, so PP 2 must be given");
    await field("ivs.spa").fill("ivs.atk");
    assert.equal(await message("ivs.spa"), 'IVs: Sp. Atk must be a whole number 0-31, not "ivs.atk"');
  });

  await step("the steps show a forced checksum, Colosseum's places are numbers, and a reload keeps all", async () => {
    await page.getByText("Header flags and unused bits").click();
    await field("forced_checksum").fill("0x1234");
    assert.match(await page.textContent("#steps"), /0x1234, as forced; the data add up to 0xD871/);
    await field("origin_game").fill("15");
    await field("met_location").fill("9");
    assert.equal(await message("met_location"), "");
    const bytes = await output();
    await page.getByText("Fill the form from hex").click();
    await paste(bytes);
    assert.equal(await field("met_location").inputValue(), "9");
    await page.reload();
    assert.equal(await output(), bytes);
  });

  await step("the keyboard is enough, and every control has a label", async () => {
    for (const key of ["Tab", "Enter", "Tab", "Tab"]) await page.keyboard.press(key); // Clear, then on to the species.
    await page.keyboard.type("mew");
    await page.keyboard.press("Enter");
    assert.match(await output(), /^(.. ){8}C7 BF D1 FF (.. ){67}..$/);
    const unlabelled = await page.$$eval(
      "form input, form select",
      (all) => all.filter((control) => !control.labels.length).length,
    );
    assert.equal(unlabelled, 0);
  });

  await step("it fits a desktop and a phone", async () => {
    for (const details of await page.locator("details").all())
      await details.evaluate((element) => (element.open = true));
    await field("evs.def").fill("200");
    for (const width of [1280, 360]) {
      await page.setViewportSize({ width, height: 800 });
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      await page.screenshot({
        path: fileURLToPath(new URL(`../../build/web/${width}.png`, import.meta.url)),
        fullPage: true,
      });
    }
    assert.deepEqual(await faintTexts(page), []);
  });

  await browser.close();
});
