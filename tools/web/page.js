// The result and the buttons. Without a document, this script only defines its functions.
"use strict";

/** Its nickname is given as bytes, since it has a leftover FF that typed text would not. */
const SLAKING_EXAMPLE = {
  pid: "0x751F1BCB",
  ot_id: "0xB4C726BE",
  species: 366,
  level: 100,
  nickname_bytes: "CD C6 BB C5 C3 C8 C1 FF FF 00",
  ot_name_bytes: "BC BB CD BF A7 A5 FF",
  ot_gender: 0,
  language: 2,
  held_item: 186,
  friendship: 70,
  ability_slot: 0,
  moves: [38, 89, 247, 63],
  pp_ups: [3, 3, 3, 3],
  ivs: { hp: 31, atk: 31, def: 31, spe: 31, spa: 31, spd: 31 },
  evs: { hp: 4, atk: 252, def: 0, spe: 252, spa: 0, spd: 0 },
  ball: 4,
  origin_game: 3,
  met_location: 9,
  met_level: 0,
};

/** @param {Draft} draft */
function personalityText({ input, values, species, hasTrainer }) {
  if (input.problems.has("pid")) return "";
  const shininess = isShiny(values) ? "shiny" : "not shiny";
  const parts = [NATURE_NAMES.get(values.pid % 25), species && genderOf(species, values.pid), hasTrainer && shininess];
  return parts.filter(Boolean).join(", ");
}

/**
 * @param {Draft} draft
 * @returns {string[][]} A title and a value for each step.
 */
function stepsOf(draft) {
  const { values } = draft;
  const [pid, otId] = [values.pid, otIdOf(values)];
  const plain = buildPlainRecord(draft);
  const data = dataOf(plain);
  const [stored, sum] = [storedChecksum(plain), computeChecksum(data)].map((half) => `0x${hexDigits(half, 4)}`);
  const word = (/** @type {number} */ value) => `0x${hexDigits(value >>> 0, 8)}`;
  return [
    ...["Growth (G)", "Attacks (A)", "EVs (E)", "Misc (M)"].map((title, i) => [title, toHex(blockAt(data, i))]),
    ["Order", `PID mod 24 = ${pid % 24}: ${getSubstructureOrder(pid)}`],
    ["Checksum", stored === sum ? sum : `${stored}, as forced; the data add up to ${sum}`],
    ["Key", `${word(pid)} XOR ${word(otId)} = ${word(pid ^ otId)}`],
  ];
}

/**
 * A list item that leads to the control which the sentence is about.
 * @param {string} sentence
 * @param {string} className
 */
function remark(sentence, className) {
  const key = sentence.split(/[ :]/)[0];
  const control = controls().find(({ name }) => name === key || name.startsWith(`${key}.`));
  const link = create("a", { textContent: inFormWords(sentence), href: `#${control?.id ?? ""}` });
  link.addEventListener("click", (event) => {
    event.preventDefault();
    control?.closest("details")?.setAttribute("open", "");
    control?.focus();
  });
  return create("li", { className }, link);
}

/** @param {string[]} refusals Why there are no bytes, whatever the form holds. */
function update(...refusals) {
  const description = readForm();
  const draft = draftPokemon(description);
  const isSound = refusals.length + draft.input.problems.size === 0;
  // A form that has not been begun has no mistakes yet.
  if (Object.keys(description).length === 0) draft.input.problems.clear();
  const errors = [...refusals, ...draft.input.problems.values()];
  annotateForm(draft);
  rememberForm();
  element("personality").textContent = Object.keys(description).length > 0 ? personalityText(draft) : "";
  valued("output").value = isSound ? toHex(toStored(buildPlainRecord(draft))) : "";
  valued("copy").disabled = valued("download").disabled = !isSound;
  element("copied").textContent = "";
  const lack = errors.length > 0 ? `${errors.length} to put right` : "start with a species";
  element("to-result").textContent = isSound ? "Go to the 80 bytes" : `No bytes yet: ${lack}`;
  element("remarks").replaceChildren(
    ...(isSound ? draft.warnings.map((text) => remark(text, "warning")) : errors.map((text) => remark(text, "error"))),
  );
  const steps = isSound ? stepsOf(draft) : [];
  element("steps").replaceChildren(
    ...steps.flatMap(([title, value]) => [create("dt", { textContent: title }), create("dd", { textContent: value })]),
  );
}

/** The record that was last pasted or opened. @type {{bytes: Uint8Array, name: string} | undefined} */
let given;

/** @param {object} description */
function load(description) {
  fillForm(description);
  update();
}

/** @param {object} description */
function startOver(description) {
  if (given) valued("pasted-form").value = "";
  given = undefined;
  element("pasted-message").textContent = "";
  load(description);
}

/** Carries the names over to the other mode. A name with an error cannot cross, so the mode then stays. */
function switchNameMode() {
  const asBytes = valued("names-as-bytes").checked;
  setNameMode(!asBytes);
  const draft = draftPokemon(readForm());
  const moves = [NICKNAME, OT_NAME].map(({ key }) => (asBytes ? [key, `${key}_bytes`] : [`${key}_bytes`, key]));
  const stuck = moves.find(([from]) => valued(from).value !== "" && draft.input.problems.has(from));
  if (stuck) return valued(stuck[0]).focus();
  for (const [from, to] of moves) {
    const isGiven = draft.input.has(from) || draft.input.has(to);
    valued(to).value = isGiven ? settledText(draft, to) : "";
  }
  setNameMode(asBytes);
  update();
}

/**
 * @param {Uint8Array} bytes
 * @param {string} name Of their file.
 * @returns {string} What the user should know about the reading.
 */
function fillFromRecord(bytes, name) {
  // A form that was chosen for one record says nothing of the next.
  if (given && toHex(given.bytes) !== toHex(bytes)) valued("pasted-form").value = "";
  const chosen = valued("pasted-form").value;
  const { form, isCertain } = chosen ? { form: chosen, isCertain: true } : guessForm(bytes, name);
  const plain = form === "stored" ? toPlain(bytes) : bytes;
  load(describePokemon(readPlainRecord(plain)));
  given = { bytes, name };
  return [
    `Read as ${form} bytes.`,
    isCertain ? "" : "The checksum does not settle that: choose the other if the values look wrong.",
    checksumIsRight(plain) ? "" : "The checksum is wrong and was kept: clear “Forced checksum” to mend it.",
    bytes.length > RECORD_SIZE ? "The party part was left out." : "",
  ]
    .filter(Boolean)
    .join(" ");
}

/** @param {() => Uint8Array} read */
function take(read, name = "") {
  const message = element("pasted-message");
  try {
    Object.assign(message, { textContent: fillFromRecord(read(), name), className: "" });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    Object.assign(message, { textContent: error.message, className: "error" });
    update("What you gave was not read. The form still holds what it did: edit it to see those bytes again.");
  }
}

async function openFile() {
  const [file] = valued("file").files ?? [];
  if (!file) return;
  const bytes = new Uint8Array(await file.slice(0, 1 << 20).arrayBuffer());
  const isText = bytes.length > 0 && bytes.every((byte) => byte >= 9 && byte < 0x7f);
  take(() => (isText ? parsePastedHex(new TextDecoder().decode(bytes)) : asRecord(bytes)), file.name);
  valued("file").value = "";
}

async function copy() {
  try {
    await navigator.clipboard.writeText(valued("output").value);
    element("copied").textContent = "Copied.";
  } catch {
    valued("output").select();
    element("copied").textContent = "The browser would not copy. The bytes are selected for you.";
  }
}

function download() {
  const draft = draftPokemon(readForm());
  const name = draft.species ? folded(draft.species.name) : `species-${draft.values.species}`;
  saveFile(`${name}-${hexDigits(draft.values.pid, 8)}.pk3`, buildPlainRecord(draft));
}

function start() {
  prepareControls();
  recallForm();
  element("description").addEventListener("submit", (event) => event.preventDefault());
  element("description").addEventListener("input", ({ target }) => {
    const { type, name } = /** @type {Control} */ (target);
    if (type === "radio") return switchNameMode();
    clearRivals(name);
    update();
  });
  element("example").addEventListener("click", () => startOver(SLAKING_EXAMPLE));
  element("clear").addEventListener("click", () => startOver({}));
  element("fill").addEventListener("click", () => take(() => parsePastedHex(valued("pasted").value)));
  element("pasted-form").addEventListener("change", () => {
    const { bytes, name } = given ?? {};
    if (bytes) take(() => bytes, name);
  });
  element("file").addEventListener("change", openFile);
  element("copy").addEventListener("click", copy);
  element("download").addEventListener("click", download);
  update();
}

if (typeof document !== "undefined") document.addEventListener("DOMContentLoaded", start);
