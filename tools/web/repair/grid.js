// The trainer, the party and the boxes.
"use strict";

/** @param {View} view */
function damagedSlots({ groups }) {
  return groups.flatMap(({ slots }) => slots.flatMap((slot) => (slot?.damaged ? [slot] : [])));
}

/** "Box 3, slot 12". @param {Slot} slot */
function placeOf({ at, place }) {
  if (place) return place.startsWith("0x") ? `At ${place}` : sentence(place).slice(0, -1);
  const [area, ...numbers] = at.split(":");
  const title = { party: "Party", daycare: "Day care", battlebox: "Battle Box", fused: "Inside Kyurem" }[area];
  return `${title ?? `Box ${numbers[0]}`}, slot ${numbers.at(-1)}`;
}

/** @param {string} text */
function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1).replaceAll(" -> ", " → ") + (text.endsWith(".") ? "" : ".");
}

/** "12:05". @param {number} seconds */
function playTime(seconds) {
  const minutes = Math.floor(seconds / 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}

/**
 * @param {Slot | null} slot
 * @param {Map<string, Candidate | undefined>} chosen For each place that has a card.
 */
function cellOf(slot, chosen) {
  if (!slot) return create("li", { ariaLabel: "Empty" });
  const pick = chosen.get(slot.at);
  const emptied = { species: "", nickname: "", level: 0, egg: false };
  const { species, nickname, level, egg } = pick ? (pick.slot ?? emptied) : slot;
  const { place } = slot;
  const isNicknamed = !egg && nickname?.toUpperCase() !== species.toUpperCase();
  const details = [isNicknamed && nickname, egg ? "Egg" : level && `Lv ${level}`, place].filter(Boolean).join(", ");
  const cell = create("li", {}, species, create("small", {}, details));
  if (!slot.damaged) return cell;
  const state = !pick ? "Damaged" : pick.slot ? "Mended" : "Emptied";
  const ariaLabel = `${state}: ${placeOf(slot)}`;
  const mark = chosen.has(slot.at) ? create("a", { href: `#at-${slot.at}`, ariaLabel }, state) : state;
  cell.prepend(create("strong", {}, mark));
  return Object.assign(cell, { className: pick ? "mended" : "damaged" });
}

/**
 * @param {View} view
 * @param {Map<string, Candidate | undefined>} chosen
 */
function showContents({ trainer, groups, is_save }, chosen) {
  const played = playTime(trainer?.seconds ?? 0);
  const missing = is_save ? "The trainer cannot be read." : "";
  element("trainer").textContent = trainer ? `Trainer ${trainer.name}, ID ${trainer.id}, played ${played}` : missing;
  const used = groups.filter(({ slots }) => slots.some(Boolean));
  const empty = groups.filter((group) => !used.includes(group)).map(({ title }) => title.split(":")[0]);
  element("groups").replaceChildren(
    ...used.map(({ title, slots }) => {
      const cells = slots.map((slot) => cellOf(slot, chosen));
      return create("div", {}, create("h3", {}, title), create("ol", { className: "slots" }, ...cells));
    }),
    create("p", {}, is_save && empty.length > 0 ? `No Pokémon in: ${empty.join(", ")}.` : ""),
  );
}
