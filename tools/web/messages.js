// What the form says beside its controls.
"use strict";

/**
 * What the form calls a key: "Move 2", "IVs: Attack".
 * @param {string} key
 */
function labelOf(key) {
  const plainly = (/** @type {Node | null | undefined} */ node) =>
    (node?.textContent ?? "").replace(/^\s*(or|and) |, by rank|\((?!10 bytes|7 bytes).*\)/g, "").trim();
  const control = controls().find(({ name }) => name === key || name.startsWith(`${key}.`));
  if (!control) return key;
  const group = plainly(control.closest("fieldset")?.querySelector("legend"));
  if (control.name !== key) return group;
  const label = plainly(control.closest("label")?.[isCheckbox(control) ? "lastChild" : "firstChild"]);
  return /\.[a-z]/.test(key) ? `${group}: ${label}` : label;
}

/**
 * A sentence about keys, in the form's own words. What is in quotes was typed, and stays.
 * @param {string} sentence
 */
function inFormWords(sentence) {
  const worded = sentence
    .replace(/write "national_dex":/, "give the national number")
    .replace(/"[^"]*"|^[\w.]+|\b(pid|[a-z]+[_.][\w.]*\w)\b/g, (key) => (key.startsWith('"') ? key : labelOf(key)));
  return worded.charAt(0).toUpperCase() + worded.slice(1);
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
  const name = shownNames(key, values.origin_game)?.get(values[key]);
  return String((key in special ? special[key] : (name ?? values[key])) ?? "");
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
  if (isWord(value.trim())) return `id ${values[key]}`;
  return shownNames(key, values.origin_game)?.get(values[key]) ?? "";
}

/** Puts each error, warning or hint beside its control. @param {Draft} draft */
function annotateForm(draft) {
  for (const control of controls()) {
    const error = draft.input.problems.get(control.name);
    const warning = draft.warnings.find((text) => text.startsWith(`${control.name} `));
    const message = element(`${control.name}-message`);
    message.textContent = inFormWords(error ?? warning ?? "") || hintFor(draft, control);
    message.className = error ? "error" : warning ? "warning" : "";
    control.setAttribute("aria-invalid", String(Boolean(error)));
    if (control.type === "text") control.setAttribute("placeholder", settledText(draft, control.name));
  }
}
