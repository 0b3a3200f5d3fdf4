// The form's controls, each named by its key in a description.
"use strict";

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

/** @param {string} id */
function element(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/** An element that has a value. @param {string} id */
function valued(id) {
  return /** @type {HTMLInputElement} */ (element(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 */
function create(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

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

/** A blank control leaves its key out. Spaces around a value are dropped, except in a name, which may hold them. */
function readForm() {
  /** @type {Record<string, string | boolean>} */
  const description = {};
  for (const control of controls().filter(({ disabled }) => !disabled)) {
    const isName = control.name === NICKNAME.key || control.name === OT_NAME.key;
    const value = isCheckbox(control) ? control.checked : isName ? control.value : control.value.trim();
    if (value) description[control.name] = value;
  }
  return description;
}

/** Replaces all that the form holds. Ids are shown by name. @param {object} description */
function fillForm(description) {
  const leaves = flatten(description);
  setNameMode(leaves.has("nickname_bytes"));
  for (const control of controls()) {
    const value = leaves.get(control.name) ?? "";
    // A closed section must not hide a value that matters, and a zero there only repeats the default.
    const section = control.closest("details");
    const isIdle = section !== null && value === 0 && control instanceof HTMLInputElement;
    const name = typeof value === "number" ? namesFor(control.name)?.get(value) : undefined;
    if (isCheckbox(control)) control.checked = Boolean(value);
    else control.value = isIdle ? "" : (name ?? String(value));
    if (section && value !== "" && value !== false && !isIdle) section.open = true;
  }
}

/**
 * What a control comes to, as its placeholder shows it.
 * @param {Draft} draft
 * @param {string} key
 */
function settledText({ input, values, species, hasSpecies, nickname, otName }, key) {
  const hasNickname = hasSpecies || input.has("nickname") || input.has("nickname_bytes");
  /** @type {Record<string, unknown>} */
  const special = {
    pid: `0x${hexDigits(values.pid, 8)}`,
    ot_id: `0x${hexDigits(otIdOf(values), 8)}`,
    species: species?.name,
    national_dex: species?.national,
    level: species && levelOf(species, values.experience),
    ability: species && ABILITY_NAMES.get(species.abilities[values.ability_slot]),
    nickname: hasNickname ? decodeName(nickname, values.language) : "",
    nickname_bytes: hasNickname ? toHex(nickname) : "",
    ot_name: decodeName(otName, values.language),
    ot_name_bytes: toHex(otName),
  };
  return String((key in special ? special[key] : (namesFor(key)?.get(values[key]) ?? values[key])) ?? "");
}

/**
 * The other spelling of an id: the number of a name, or the name of a number.
 * @param {Draft} draft
 * @param {Control} control
 */
function hintFor({ values, species, sources }, { name: key, value }) {
  if (key === "species" && species)
    return `${species.name}: stored index ${values.species}, national number ${species.national}`;
  if (sources.get(key) !== key || !namesFor(key)) return "";
  return isWord(value.trim()) ? `id ${values[key]}` : (namesFor(key)?.get(values[key]) ?? "");
}

/** Puts each error, warning or hint beside its control. @param {Draft} draft */
function annotateForm(draft) {
  for (const control of controls()) {
    const error = draft.input.problems.get(control.name);
    const warning = draft.warnings.find((text) => text.startsWith(`${control.name} `));
    const message = element(`${control.name}-message`);
    message.textContent = error ?? warning ?? hintFor(draft, control);
    message.className = error ? "error" : warning ? "warning" : "";
    control.setAttribute("aria-invalid", String(Boolean(error)));
    if (control.type === "text") control.setAttribute("placeholder", settledText(draft, control.name));
  }
}
