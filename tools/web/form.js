// The form's controls, each named by its key in a description.
"use strict";

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

function controls() {
  return /** @type {Control[]} */ ([...element("description").querySelectorAll("[name]:not([type=radio])")]);
}

/**
 * @param {Control} control
 * @returns {control is HTMLInputElement & {type: "checkbox"}}
 */
function isCheckbox(control) {
  return control.type === "checkbox";
}

/** Gives each control an id, a place for its message, and the names that it takes. */
function prepareControls() {
  for (const control of controls()) {
    control.id = control.name;
    const message = create("small", { id: `${control.name}-message` });
    const label = /** @type {HTMLLabelElement} */ (control.closest("label"));
    const field = create("div", { className: `field ${label.className}` });
    label.replaceWith(field);
    field.append(label, message);
    control.setAttribute("aria-describedby", message.id);

    const names = namesFor(control.name);
    if (!names) continue;
    const options = [...names].map(([id, name]) => create("option", { value: name, text: name, title: String(id) }));
    if (control instanceof HTMLSelectElement) {
      control.append(...options);
    } else {
      field.appendChild(create("datalist", { id: `${control.name}-names` })).append(...options);
      control.setAttribute("list", `${control.name}-names`);
    }
  }
}

/** @param {boolean} asBytes */
function setNameMode(asBytes) {
  valued(asBytes ? "names-as-bytes" : "names-as-text").checked = true;
  for (const key of ["nickname", "ot_name", "nickname_bytes", "ot_name_bytes"]) {
    const isUnused = key.endsWith("_bytes") !== asBytes;
    valued(key).disabled = isUnused;
    valued(key).closest(".field")?.toggleAttribute("hidden", isUnused);
  }
}

/** Two ways to say one thing. Whichever is typed in takes over from the other. */
const RIVALS = [
  [["species"], ["national_dex"]],
  [["level"], ["experience"]],
  [["ability"], ["ability_slot"]],
  [["ot_id"], ["tid", "sid"]],
];

/** What the controls held before one took over, by its key. @type {Map<string, [string, string][]>} */
const displaced = new Map();

/** Emptying that control again gives the others back what they held. @param {string} key The one that was typed in. */
function clearRivals(key) {
  const sides = RIVALS.find((pair) => pair.flat().includes(key));
  if (!sides) return;
  const [own, rivals] = sides[0].includes(key) ? sides : [...sides].reverse();
  for (const other of [...own, ...rivals]) if (other !== key) displaced.delete(other);
  if (valued(key).value === "") {
    for (const [other, value] of displaced.get(key) ?? []) valued(other).value = value;
    displaced.delete(key);
  } else if (rivals.some((rival) => valued(rival).value !== "")) {
    const others = [...own, ...rivals].filter((other) => other !== key);
    displaced.set(key, others.map((other) => [other, valued(other).value]));
    // The other half of the OT ID must not be lost with it.
    for (const half of own) valued(half).value ||= valued(half).placeholder;
    for (const rival of rivals) valued(rival).value = "";
  }
}

/** A blank control leaves its key out. Spaces around a value are dropped, except in a name, which may hold them. */
function readForm() {
  /** @type {Record<string, string | boolean>} */
  const description = {};
  for (const control of controls().filter(({ disabled }) => !disabled)) {
    const isName = control.name === NICKNAME.key || control.name === OT_NAME.key;
    const value = isCheckbox(control) ? control.checked : isName ? control.value : control.value.trim();
    if (value) description[control.name] = value;
  }
  return valued("names-as-text").checked ? withUnchangedNames(description) : description;
}

/**
 * A name that still reads as its bytes did keeps them, and with them what follows its terminator.
 * @param {Record<string, string | boolean>} description
 */
function withUnchangedNames(description) {
  const language = new DescriptionReader(description).id("language", 255) ?? ENGLISH;
  for (const { key } of [NICKNAME, OT_NAME]) {
    const hex = valued(`${key}_bytes`).value.trim();
    const bytes = fromHex(hex);
    if (!bytes?.length || decodeName(bytes, language) !== valued(key).value) continue;
    delete description[key];
    description[`${key}_bytes`] = hex;
  }
  return description;
}

/**
 * The names that a key's number is shown by. Colosseum and XD number their places in their own way.
 * @param {string} key
 * @param {unknown} originGame
 */
function shownNames(key, originGame) {
  return key === "met_location" && originGame === COLOSSEUM ? undefined : namesFor(key);
}

/** Replaces all that the form holds. Ids are shown by name. @param {object} description */
function fillForm(description) {
  displaced.clear();
  const leaves = flatten(description);
  const game = leaves.get("origin_game");
  setNameMode(leaves.has("nickname_bytes"));
  for (const control of controls()) {
    const value = leaves.get(control.name) ?? "";
    // A closed section must not hide a value that matters, and a zero there only repeats the default.
    const section = control.closest("details");
    const isIdle = section !== null && value === 0 && control instanceof HTMLInputElement;
    const name = typeof value === "number" ? shownNames(control.name, game)?.get(value) : undefined;
    if (isCheckbox(control)) control.checked = Boolean(value);
    else control.value = isIdle ? "" : (name ?? String(value));
    if (section && value !== "" && value !== false && !isIdle) section.open = true;
  }
}

/** For this tab alone, so that a reload loses nothing. A browser may forbid it. */
function rememberForm() {
  const held = controls().map((control) => [control.name, isCheckbox(control) ? control.checked : control.value]);
  const form = { ...Object.fromEntries(held), asBytes: valued("names-as-bytes").checked };
  try {
    sessionStorage.setItem("badegg-builder", JSON.stringify(form));
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}

function recallForm() {
  try {
    const form = JSON.parse(sessionStorage.getItem("badegg-builder") ?? "{}");
    fillForm(form);
    setNameMode(Boolean(form.asBytes));
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    setNameMode(false);
  }
}
