// The steps from a file to its downloads.
"use strict";

const MOST_BYTES = 64 << 20;

/** @type {Engine} */
let engine;

/**
 * `current` is `original` after the chosen plan. `turn` counts up when work in hand is no longer wanted.
 * @typedef {object} Visit
 * @property {string} name
 * @property {Uint8Array} bytes
 * @property {View} [original]
 * @property {View} [current]
 * @property {Map<string, Damage>} damage By place, as far as it has been worked out.
 * @property {number} turn
 * @property {boolean} isReady
 */

/** @type {Visit} */
const visit = { name: "", bytes: new Uint8Array(), damage: new Map(), turn: 0, isReady: false };

/**
 * @param {string} text Empty once the work is done.
 * @param {number} [share] How much of it is done, if that is known.
 */
function showProgress(text, share) {
  Object.assign(element("status-text"), { textContent: text, className: "" });
  element("progress").hidden = text === "";
  if (share === undefined) element("progress").removeAttribute("value");
  else element("progress").setAttribute("value", String(share));
}

/**
 * Runs a step, and shows the cause if it is refused.
 * @param {() => Promise<unknown>} step
 */
function attempt(step, messageId = "status-text") {
  step().catch((error) => {
    showProgress("");
    Object.assign(element(messageId), { textContent: sentence(error.message), className: "error" });
  });
}

/** @param {View} view */
function verdictOf(view) {
  const count = damagedSlots(view).length;
  const isBroken = view.findings.some(({ is_damage }) => is_damage) && !view.is_hack;
  const parts = [isBroken ? "The file is damaged." : "", count > 0 ? `${count} damaged Pokémon.` : ""].filter(Boolean);
  if (parts.length > 0) return { textContent: parts.join(" "), className: "error" };
  if (view.needs_plan) return { textContent: "No damage, but a choice to make.", className: "warning" };
  if (view.caveat) return { textContent: view.caveat, className: "" };
  const isPart = view.source || view.note;
  return { textContent: isPart ? "Nothing is wrong in this part." : "Nothing is wrong.", className: "good" };
}

/** @param {View} view */
function showSummary(view) {
  element("name").textContent = visit.name;
  element("description").textContent = view.description;
  Object.assign(element("verdict"), verdictOf(view));
  element("findings").replaceChildren(
    ...view.findings.map(({ text, is_damage }) =>
      create("li", { className: is_damage ? "" : "warning" }, sentence(text)),
    ),
  );
  element("technical").hidden = view.findings.length === 0;
  element("note").textContent = view.note ?? "";
  element("sources").hidden = !view.source;
  if (view.source) valued(`source-${view.source}`).checked = true;
  element("whole").hidden = element("after-download").hidden = true;
  element("contents").hidden = view.groups.length === 0;
  const needsMending = view.is_save && !view.is_hack && (view.needs_plan || damagedSlots(view).length > 0);
  element("downloads").hidden = element("moments").hidden = !needsMending;
  element("others").hidden = view.is_hack && !view.has_bare_save;
  element("rescued").hidden = view.is_hack;
  element("bare").hidden = !view.has_bare_save;
  for (const id of ["plans", "damage", "downloaded"]) element(id).replaceChildren();
  valued("after").checked = true;
  element("report").hidden = false;
}

function showGrid() {
  const view = (valued("after").checked && visit.current) || visit.original;
  const chosen = view === visit.current ? chosenCandidates() : new Map();
  if (valued("before").checked) for (const at of chosen.keys()) chosen.set(at, undefined);
  if (view) showContents(view, chosen);
}

/** Lists the damaged Pokémon that are left after a plan, one by one. @param {number} plan */
async function follow(plan) {
  const turn = ++visit.turn;
  visit.isReady = false;
  visit.damage.clear();
  element("damage").replaceChildren();
  showOutcome();
  /** @type {View} */
  const view = await engine.ask({ verb: "follow", plan });
  if (turn !== visit.turn) return;
  visit.current = plan === 0 ? visit.original : view;
  showGrid();
  // A save that the game does not load cannot be mended slot by slot.
  const slots = view.is_save && !view.loads ? [] : damagedSlots(view);
  for (const [done, slot] of slots.entries()) {
    showProgress(`Working out what damaged Pokémon ${done + 1} of ${slots.length} was…`, done / slots.length);
    /** @type {Damage} */
    const damage = await engine.ask({ verb: "candidates", at: slot.at });
    if (turn !== visit.turn) return;
    visit.damage.set(slot.at, damage);
    const card = element("damage").appendChild(damageCard(slot, damage));
    if (!view.is_save) offerOnItsOwn(card, damage.extension);
  }
  visit.isReady = true;
  showOutcome();
  showProgress("");
}

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 * @param {string} [source]
 */
async function openBytes(name, bytes, source) {
  engine.abandon();
  const turn = ++visit.turn;
  if (!source) element("report").hidden = true;
  showProgress(`Reading ${name}…`);
  /** @type {View} */
  const view = await engine.ask({ verb: "open", name, source }, bytes);
  if (turn !== visit.turn) return;
  Object.assign(visit, { name, bytes, isReady: false, original: view, current: undefined, damage: new Map() });
  showSummary(view);
  showOutcome();
  if (!source) element("name").focus();
  if (view.groups.length === 0) {
    visit.isReady = true;
    return showProgress("");
  }
  if (!view.needs_plan) return follow(0);
  showProgress("Looking for ways to repair the save…");
  const { plans } = await engine.ask({ verb: "plans" });
  if (turn !== visit.turn) return;
  element("plans").replaceChildren(...planChoices(plans));
  element("whole").hidden = false;
  return follow(defaultPick(plans));
}

/** If that part cannot be read, the other stays. @param {string} source */
async function switchTo(source) {
  const [earlier, wasReady] = [visit.original?.source, visit.isReady];
  try {
    await openBytes(visit.name, visit.bytes, source);
  } catch (error) {
    valued(`source-${earlier}`).checked = true;
    if (!wasReady) await openBytes(visit.name, visit.bytes, earlier);
    throw new Error(`that part cannot be read: ${/** @type {Error} */ (error).message}`);
  }
}

/** @param {File[]} files */
async function openFiles(files) {
  if (files.length === 0) return;
  engine.abandon();
  const [turn, [file]] = [++visit.turn, files];
  element("report").hidden = true;
  if (files.length > 1)
    throw new Error(`these are ${files.length} files: ${files.map(({ name }) => name).join(", ")}. Give one at a time`);
  showProgress(`Reading ${file.name}…`);
  const isTooLarge = file.size > MOST_BYTES;
  const bytes = new Uint8Array(await (isTooLarge ? file.slice(0, 0x1000) : file).arrayBuffer());
  if (turn !== visit.turn) return;
  if (!isTooLarge) return openBytes(file.name, bytes);
  await engine.ask({ verb: "name" }, bytes); // Its start may say what it is.
  throw new Error(`${file.name} is larger than the limit of 64 MiB`);
}

function takeDrops() {
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      const files = [...event.dataTransfer.files];
      if (type === "drop") attempt(() => openFiles(files));
    });
  }
}

function start() {
  /** @type {(id: string, type: string, handle: (value: string) => unknown) => void} */
  const on = (id, type, handle) =>
    element(id).addEventListener(type, ({ target }) => handle(/** @type {HTMLInputElement} */ (target).value));
  const pasted = () => new TextEncoder().encode(valued("pasted").value);
  engine = new Engine();
  takeDrops();
  on("file", "change", () => {
    attempt(() => openFiles([...(valued("file").files ?? [])]));
    valued("file").value = ""; // Or choosing the same name again would do nothing.
  });
  on("read", "click", () => attempt(() => openBytes("pasted", pasted())));
  on("sources", "change", (source) => attempt(() => switchTo(source)));
  on("plans", "change", (plan) => attempt(() => follow(Number(plan))));
  on("damage", "change", showOutcome);
  on("moments", "change", showGrid);
  on("mended", "click", downloadMended);
  on("rescued", "click", () => download({ verb: "rescued" }, nameWith("-pokemon", ".zip")));
  on("bare", "click", () => download({ verb: "bare" }, nameWith("-bare", ".sav")));
}

document.addEventListener("DOMContentLoaded", start);
