// Random descriptions, good and bad, from a seed.
const STATS = ["hp", "atk", "def", "spe", "spa", "spd"];
const JUNK = [
  -1,
  0.5,
  32,
  101,
  256,
  65536,
  2 ** 32,
  "",
  " 5",
  "0x",
  "1e2",
  "Slakin",
  "0x1FFFFFFFFFFFFFFFFF",
  true,
  null,
  [],
  {},
  [7],
  { x: 1 },
];
const ODD_TEXT = ["'", "…", "“", "«", "„", "{PK}", "{K}", "{", "\\x0A", "\\xff", "\\x", "#", "😀", "\n", "A", "あ"];

export function descriptionsFrom(seed, page) {
  let state = seed;
  const below = (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
  const oneIn = (times) => below(times) === 0;
  const pick = (choices) => [...choices][below([...choices].length)];
  const some = (choices) => choices.filter(() => oneIn(2));
  const list = (most, make) => Array.from({ length: below(most + 1) }, make);
  const number = (bound, lowest = 0) => {
    const value = lowest + (oneIn(4) ? pick([0, bound - 1]) : below(bound));
    return pick([value, value, String(value), `0x${value.toString(16)}`]);
  };
  const flag = () => pick([true, false, 0, 1]);
  const members = (names, make) => Object.fromEntries(some(names).map((name) => [name, make()]));
  const id = (key, bound) => {
    const [known, name] = pick(page.namesFor(key));
    return oneIn(12) ? number(bound) : pick([known, name, name.toUpperCase(), name.toLowerCase().replace(" ", "-")]);
  };
  const group = (names, bound) => pick([number(bound), some(names), members(names, flag)]);
  const text = (size, language) =>
    list(size, () => (oneIn(30) ? pick(ODD_TEXT) : pick(page.glyphsOf(language).values()))).join("");
  const bytes = (size) =>
    Array.from({ length: oneIn(6) ? below(12) : size }, () =>
      (oneIn(4) ? 255 : below(256)).toString(16).padStart(2, "0"),
    ).join(pick(["", " "]));

  const common = {
    generation: () => 3,
    level: () => number(100, 1),
    held_item: () => id("held_item", 65536),
    friendship: () => number(256),
    moves: () => list(4, () => id("moves", 65536)),
    pp_ups: () => list(4, () => number(4)),
    ivs: () => members(STATS, () => number(32)),
    evs: () => members(STATS, () => number(256)),
    contest: () => members(["cool", "beauty", "cute", "smart", "tough", "sheen"], () => number(256)),
    ball: () => id("ball", 16),
    origin_game: () => id("origin_game", 16),
    met_location: () => id("met_location", 256),
    met_level: () => number(128),
    ot_gender: () => id("ot_gender", 2),
    ot_id: () => number(2 ** 32),
    ability_slot: () => number(2),
    markings: () => group(["circle", "square", "triangle", "heart"], 256),
    pokerus: () => pick([number(256), members(["days", "strain"], () => number(16))]),
    ribbons: () =>
      pick([group(["cool", "champion", "sky", "world"], 2 ** 32), ["Cute Ribbon Hyper", "cute"], { tough: "Master" }]),
    nickname: (language) => text(language === 1 ? 6 : 11, language),
    ot_name: (language) => text(language === 1 ? 6 : 8, oneIn(8) ? 2 : language),
  };
  const rare = {
    pid: () => number(2 ** 32),
    tid: () => number(65536),
    sid: () => number(65536),
    nature: () => id("nature", 25),
    gender: () => id("gender", 3),
    shiny: flag,
    experience: () => number(pick([2000, 2000000, 2 ** 32])),
    pp: () => list(4, () => (oneIn(4) ? null : number(256))),
    nickname_bytes: () => bytes(10),
    ot_name_bytes: () => bytes(7),
    flags: () => group(["bad_egg", "has_species", "egg", "refused_by_box"], 256),
    is_egg: flag,
    fateful: flag,
    unused: () => members(["header", "growth"], () => number(65536)),
    forced_checksum: () => number(65536),
    party: () => ({ hp: number(65536), mail_index: number(256), status: group(["burn", "poison"], 4096) }),
  };

  function spoil(object) {
    const key = pick([...Object.keys(object), "levle"]);
    if (typeof object[key] === "object" && object[key] !== null && oneIn(2)) spoil(object[key]);
    else if (key !== "generation") object[key] = structuredClone(pick(JUNK));
  }

  return () => {
    const [index, species] = pick(page.SPECIES);
    const description = oneIn(4)
      ? { national_dex: species.national }
      : { species: pick([index, species.name, species.name, number(440)]) };
    const language = oneIn(2) ? 2 : (description.language = pick([1, 1, 2, 3, 4, 5, 6, 7]));
    if (oneIn(8)) description.ability = oneIn(4) ? id("ability", 256) : pick(species.abilities);
    for (const [key, make] of Object.entries(common)) if (oneIn(2)) description[key] = make(language);
    for (const [key, make] of Object.entries(rare)) if (oneIn(8)) description[key] = make();
    while (oneIn(4)) spoil(description);
    return JSON.parse(JSON.stringify(description));
  };
}
