// The steps from a file to its downloads.
"use strict";

const MOST_BYTES = 64 << 20;

/** @type {Engine} */
let engine;

/**
 * `current` is `original` after the chosen plan. `turn` counts up when work in hand is no longer wanted.
 * @type {{name: string, bytes: Uint8Array, original?: View, current?: View, turn: number, isReady: boolean}}
 */
const visit = { name: "", bytes: new Uint8Array(), turn: 0, isReady: false };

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
  return { textContent: view.source ? "Nothing is wrong in this part." : "Nothing is wrong.", className: "good" };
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
  element("sources").hidden = !view.source;
  if (view.source) valued(`source-${view.source}`).checked = true;
  element("whole").hidden = element("moments").hidden = true;
  element("contents").hidden = view.groups.length === 0;
  element("downloads").hidden = view.is_hack && !view.has_bare_save;
  element("mended").hidden = !view.is_save || view.is_hack;
  element("rescued").hidden = view.is_hack;
  element("bare").hidden = !view.has_bare_save;
  for (const id of ["plans", "damage", "downloaded"]) element(id).replaceChildren();
  valued("before").checked = true;
  element("report").hidden = false;
}

function showGrid() {
  const view = valued("after").checked ? visit.current : visit.original;
  if (view) showContents(view, view === visit.current);
}

function showLosses() {
  const chosen = chosenIn(document);
  const losses = chosen.flatMap(({ dataset }) => (dataset.loses ? [create("li", {}, dataset.loses)] : []));
  element("losses").replaceChildren(...losses);
  element("mended").textContent = losses.length > 0 ? "The mended copy, with that loss" : "The mended copy";
  valued("mended").disabled = !visit.isReady || chosen.length === 0;
}

/**
 * @param {object} request
 * @param {string} name
 */
function download(request, name) {
  attempt(async () => {
    showProgress("Making the file…");
    const { file, count, warnings = [] } = await engine.ask(request);
    if (visit.isReady) showProgress("");
    if (count === 0) throw new Error("no Pokémon can be read in this file");
    saveFile(name, file);
    const said = [`made ${name}${count ? `, with ${count} Pokémon` : ""}`, ...warnings].map(sentence).join(" ");
    Object.assign(element("downloaded"), { textContent: said, className: "" });
  }, "downloaded");
}

/** The file's name with more before its extension, or with another. @param {string} more */
function nameWith(more, extension = /\.\w+$/.exec(visit.name)?.[0] ?? "") {
  return visit.name.replace(/\.\w+$/, "") + more + extension;
}

/**
 * Outside a save there is nowhere to put a mended Pokémon but a file of its own.
 * @param {HTMLElement} card
 * @param {string} extension
 */
function offerOnItsOwn(card, extension) {
  const button = create("button", { type: "button", className: "main" }, "Download this Pokémon, mended");
  const enable = () => (button.disabled = chosenIn(card).length === 0);
  button.addEventListener("click", () => {
    download({ verb: "mended", picks: picksIn(card) }, nameWith("-mended", `.${extension}`));
  });
  card.addEventListener("change", enable);
  card.querySelector(".buttons")?.prepend(button);
  enable();
}

/** Lists the damaged Pokémon that are left after a plan, one by one. @param {number} plan */
async function follow(plan) {
  const turn = ++visit.turn;
  visit.isReady = false;
  element("damage").replaceChildren();
  showLosses();
  /** @type {View} */
  const view = await engine.ask({ verb: "follow", plan });
  if (turn !== visit.turn) return;
  visit.current = plan === 0 ? visit.original : view;
  element("moments").hidden = plan === 0;
  showGrid();
  // A save that the game does not load cannot be mended slot by slot.
  const slots = view.is_save && !view.loads ? [] : damagedSlots(view);
  for (const [done, slot] of slots.entries()) {
    showProgress(`Working out what damaged Pokémon ${done + 1} of ${slots.length} was…`, done / slots.length);
    /** @type {Damage} */
    const damage = await engine.ask({ verb: "candidates", at: slot.at });
    if (turn !== visit.turn) return;
    const card = element("damage").appendChild(damageCard(slot, damage));
    if (!view.is_save) offerOnItsOwn(card, damage.extension);
  }
  visit.isReady = true;
  showLosses();
  showProgress("");
}

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 * @param {string} [source]
 */
async function openBytes(name, bytes, source) {
  engine.abandon();
  Object.assign(visit, { name, bytes, turn: visit.turn + 1, isReady: false, current: undefined });
  if (!source) element("report").hidden = true;
  showProgress(`Reading ${name}…`);
  /** @type {View} */
  const view = (visit.original = await engine.ask({ verb: "open", name, source }, bytes));
  showSummary(view);
  showGrid();
  showLosses();
  if (!source) element("name").focus();
  if (view.groups.length === 0) {
    visit.isReady = true;
    return showProgress("");
  }
  if (!view.needs_plan) return follow(0);
  showProgress("Looking for ways to repair the save…");
  const { plans } = await engine.ask({ verb: "plans" });
  element("plans").replaceChildren(...planChoices(plans));
  element("whole").hidden = false;
  return follow(defaultPick(plans));
}

/** @param {FileList | null | undefined} files */
function openFirst(files) {
  const file = files?.[0];
  if (!file) return;
  attempt(async () => {
    element("report").hidden = true;
    if (file.size > MOST_BYTES) throw new Error(`${file.name} is larger than the limit of 64 MiB`);
    await openBytes(file.name, new Uint8Array(await file.arrayBuffer()));
  });
}

function takeDrops() {
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop") openFirst(event.dataTransfer.files);
    });
  }
}

function start() {
  /** @type {(id: string, type: string, handle: (value: string) => unknown) => void} */
  const on = (id, type, handle) =>
    element(id).addEventListener(type, ({ target }) => handle(/** @type {HTMLInputElement} */ (target).value));
  const pasted = () => new TextEncoder().encode(valued("pasted").value);
  // A save that comes out of a state or a text is written bare.
  const isBare = () => visit.name === "pasted" || /state/.test(visit.original?.description ?? "");
  engine = new Engine();
  takeDrops();
  on("file", "change", () => openFirst(valued("file").files));
  on("read", "click", () => attempt(() => openBytes("pasted", pasted())));
  on("sources", "change", (source) => attempt(() => openBytes(visit.name, visit.bytes, source)));
  on("plans", "change", (plan) => attempt(() => follow(Number(plan))));
  on("damage", "change", showLosses);
  on("moments", "change", showGrid);
  on("mended", "click", () => {
    download({ verb: "mended", picks: picksIn(element("damage")) }, nameWith("-mended", isBare() ? ".sav" : undefined));
  });
  on("rescued", "click", () => download({ verb: "rescued" }, nameWith("-pokemon", ".zip")));
  on("bare", "click", () => download({ verb: "bare" }, nameWith("-bare", ".sav")));
}

document.addEventListener("DOMContentLoaded", start);
