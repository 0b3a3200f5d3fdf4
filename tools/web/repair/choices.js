// The repairs on offer, as radio buttons. Only one that the command would write unasked is chosen for the user.
"use strict";

const SHOWN_AT_FIRST = 5;

/** The number of the offer to start with, or 0 for none. @param {Offer[]} offers */
function defaultPick(offers) {
  return offers.findIndex(({ is_default }) => is_default) + 1;
}

/**
 * @param {boolean} certain
 * @param {string} chance
 */
function standing(certain, chance) {
  return certain ? "Certain." : sentence(`${chance} likely`);
}

/** @param {Offer[]} offers */
function adviceOn(offers) {
  if (defaultPick(offers) > 0) return `If in doubt, keep choice ${defaultPick(offers)}, which is chosen for you.`;
  return offers[0].loses
    ? "Choice 1 loses something, so it is up to you. If in doubt, leave it as it is, and keep your old file."
    : "No choice is sure enough to make for you. Pick the one that you remember; if in doubt, choice 1 is likeliest.";
}

/** @param {...(Node | string)} children */
function detailsOf(...children) {
  return create("details", {}, create("summary", {}, "Details"), ...children);
}

/**
 * A radio button for each offer, and one for none.
 * @template {Offer} Kind
 * @param {string} name
 * @param {Kind[]} offers
 * @param {(offer: Kind, number: number) => [string, ...Node[]]} describe Its label, and what stands under that.
 */
function choicesOf(name, offers, describe) {
  /** @type {(number: number, label: string, loses: string, ...details: Node[]) => HTMLDivElement} */
  const choice = (number, label, loses, ...details) => {
    const radio = create("input", { type: "radio", name, value: `${number}`, checked: number === defaultPick(offers) });
    radio.dataset.loses = loses;
    const text = create("span", {}, label, " ", create("strong", { className: "error" }, loses));
    return create("div", { className: "choice" }, create("label", {}, radio, text), ...details);
  };
  const choices = offers.map((offer, i) => {
    const [label, ...details] = describe(offer, i + 1);
    return choice(i + 1, `${i + 1}. ${label}`, offer.loses, ...details);
  });
  return [...choices, choice(0, "Leave it as it is.", "")];
}

/**
 * @param {string} title
 * @param {string[]} lines
 */
function listOf(title, lines) {
  if (lines.length === 0) return [];
  const list = create("ul", {}, ...lines.map((line) => create("li", {}, sentence(line))));
  return [create("p", {}, title), list];
}

/** @param {Plan[]} plans */
function planChoices(plans) {
  if (plans.length === 0) return [create("p", {}, "No save can be rebuilt. The Pokémon may still be got out below.")];
  const choices = choicesOf("plan", plans, ({ why, certain, chance, changes, unrecovered, loses, ...after }) => {
    const played = after.seconds === null ? "" : ` and ${playTime(after.seconds)} of play`;
    return [
      `Rebuild the save, with ${after.pokemon} sound Pokémon${played}. ${loses ? "" : standing(certain, chance)}`,
      detailsOf(
        create("p", {}, sentence(why)),
        ...listOf("What it changes:", changes),
        ...listOf("What it cannot bring back:", unrecovered),
      ),
    ];
  });
  return [create("p", {}, adviceOn(plans)), ...choices];
}

/**
 * A column for each of these candidates, and a row for each field that one of them changes.
 * @param {Damage} damage
 * @param {number[]} numbers
 */
function comparison({ found, candidates }, numbers) {
  const columns = numbers.map((number) => candidates[number - 1].changes);
  const keys = Object.keys(found).filter((key) => columns.some((changes) => key in changes));
  const titles = ["What", "Now", ...numbers.map((number) => `Choice ${number}`)];
  const rows = keys.map((key) => {
    const cells = columns.map((to) => create("td", { className: key in to ? "changed" : "" }, to[key] ?? "the same"));
    const title = create("th", { scope: "row" }, sentence(key).slice(0, -1));
    return create("tr", {}, title, create("td", {}, found[key]), ...cells);
  });
  const head = create("tr", {}, ...titles.map((title) => create("th", { scope: "col" }, title)));
  const region = { className: "compare", tabIndex: 0, role: "region", ariaLabel: "The choices, field by field" };
  return create(
    "details",
    { hidden: keys.length === 0 },
    create("summary", {}, "Compare the choices"),
    create("div", region, create("table", {}, head, ...rows)),
  );
}

/**
 * @param {Slot} slot
 * @param {Damage} damage
 */
function damageCard(slot, damage) {
  const { candidates } = damage;
  const choices = choicesOf(`at-${slot.at}`, candidates, ({ words, warning, shows_as, chance, loses }, number) => [
    `${shows_as}. ${sentence(words)} ${loses ? "" : standing(number === 1 && damage.certain, chance)}`,
    create("p", { className: "warning" }, warning),
  ]);
  const all = candidates.map((_, i) => i + 1);
  const shown = Math.max(SHOWN_AT_FIRST, defaultPick(candidates));
  const hidden = all.filter((number) => number > shown && !candidates[number - 1].loses);
  for (const number of hidden) choices[number - 1].hidden = true;
  const table = comparison(damage, all.filter((number) => !hidden.includes(number)));
  const more = create("button", { type: "button", hidden: hidden.length === 0 }, `Show ${hidden.length} less likely`);
  more.addEventListener("click", () => {
    for (const choice of choices) choice.hidden = false;
    table.replaceWith(comparison(damage, all));
    more.remove();
    choices[hidden[0] - 1].querySelector("input")?.focus();
  });
  return create(
    "fieldset",
    { id: `at-${slot.at}`, tabIndex: -1 },
    create("legend", {}, `${placeOf(slot)}: the game shows ${damage.shows_as}`),
    create("p", {}, candidates.length > 0 ? adviceOn(candidates) : "Nothing can be done for it."),
    ...choices,
    table,
    detailsOf(
      ...damage.findings.map((text) => create("p", {}, sentence(text))),
      create("ol", {}, ...candidates.map(({ why }) => create("li", {}, sentence(why)))),
    ),
    create("div", { className: "buttons" }, more),
  );
}

/** @param {ParentNode} within */
function chosenIn(within) {
  const radios = /** @type {HTMLInputElement[]} */ ([...within.querySelectorAll(".choice input:checked")]);
  return radios.filter(({ value }) => value !== "0");
}

/** The number of the candidate for each place. @param {ParentNode} within */
function picksIn(within) {
  return Object.fromEntries(chosenIn(within).map(({ name, value }) => [name.slice("at-".length), Number(value)]));
}
