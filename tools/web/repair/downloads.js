// What the choices come to, and the files that hold it.
"use strict";

/** For each place that has a card, the candidate that is chosen there, if any. */
function chosenCandidates() {
  const picks = picksIn(element("damage"));
  return new Map([...visit.damage].map(([at, { candidates }]) => [at, candidates[picks[at] - 1]]));
}

/** "2 mended, 1 still a Bad Egg". */
function tally() {
  const chosen = [...chosenCandidates().values()];
  const emptied = chosen.filter((one) => one && !one.slot).length;
  const mended = chosen.filter((one) => one?.slot).length;
  const left = (visit.current ? damagedSlots(visit.current).length : 0) - mended - emptied;
  const parts = [
    chosenIn(element("plans")).length > 0 && "the save rebuilt",
    mended > 0 && `${mended} mended`,
    emptied > 0 && `${emptied} emptied`,
    left > 0 && `${left} still ${left === 1 ? "a Bad Egg" : "Bad Eggs"}`,
    visit.current?.needs_plan && "the save as a whole still damaged",
  ];
  return parts.filter(Boolean).join(", ");
}

/** What is lost or risked by the choices. */
function cautions() {
  const losses = chosenIn(document).map(({ dataset }) => dataset.loses ?? "");
  const risks = [...chosenCandidates().values()].map((one) => (one?.warning ? `${one.shows_as}: ${one.warning}` : ""));
  return { losses: losses.filter(Boolean), risks: risks.filter(Boolean) };
}

function showOutcome() {
  const { losses, risks } = cautions();
  element("losses").replaceChildren(...[...losses, ...risks].map((text) => create("li", {}, text)));
  element("mended").textContent = `Download the mended copy${losses.length > 0 ? ", with that loss" : ""}`;
  valued("mended").disabled = !visit.isReady || chosenIn(document).length === 0;
  element("tally").textContent = visit.isReady && tally() ? sentence(tally()) : "";
  showGrid();
}

/**
 * @param {{verb: string, picks?: object}} request
 * @param {string} name
 * @param {string[]} more What else to say of the file.
 */
function download(request, name, ...more) {
  const isSave = request.verb === "bare" || (request.verb === "mended" && Boolean(visit.original?.is_save));
  element("after-download").hidden = false;
  element("how-save").hidden = element("how-records").hidden = true;
  attempt(async () => {
    showProgress("Making the file…");
    const { file, count, warnings = [] } = await engine.ask(request);
    if (visit.isReady) showProgress("");
    if (count === 0) throw new Error("no Pokémon can be read in this file");
    saveFile(name, file);
    const said = [`made ${name}${count ? `, with ${count} Pokémon` : ""}`, ...more, ...warnings].filter(Boolean);
    Object.assign(element("downloaded"), { textContent: said.map(sentence).join(" "), className: "" });
    element(isSave ? "how-save" : "how-records").hidden = false;
    element("after-download").focus();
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
    download({ verb: "mended", picks: picksIn(card) }, nameWith("-mended", `.${extension}`), ...cautions().risks);
  });
  card.addEventListener("change", enable);
  card.querySelector(".buttons")?.prepend(button);
  enable();
}

function downloadMended() {
  // A save that comes out of a state or a text is written bare.
  const isBare = visit.name === "pasted" || /state/.test(visit.original?.description ?? "");
  const request = { verb: "mended", picks: picksIn(element("damage")) };
  download(request, nameWith("-mended", isBare ? ".sav" : undefined), tally(), ...cautions().risks);
}
