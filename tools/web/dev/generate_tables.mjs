// Writes ../tables.js from the codec's fact tables. Run it after changing one: node tools/web/dev/generate_tables.mjs
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const TABLES_SCRIPT = new URL("../tables.js", import.meta.url);

/**
 * @param {string} name
 * @returns {Record<string, string>[]} The rows, by column name.
 */
function readTable(name) {
  const text = readFileSync(new URL(`../../../codec/game/tables/${name}.tsv`, import.meta.url), "utf8");
  const [header, ...rows] = text
    .split("\n")
    .filter(Boolean)
    .map((line) => line.split("\t"));
  return rows.map((cells) => Object.fromEntries(header.map((column, i) => [column, cells[i] ?? ""])));
}

/**
 * @param {string} constant
 * @param {string} type
 * @param {[string, unknown][]} entries Ids and values. One that lacks either is left out.
 */
function mapSource(constant, type, entries) {
  const lines = entries
    .filter(([id, value]) => id && value)
    .map(([id, value]) => `  [${id}, ${JSON.stringify(value)}],`);
  return `/** @type {Map<number, ${type}>} */\nconst ${constant} = new Map([\n${lines.join("\n")}\n]);\n`;
}

/** @param {Record<string, string>} row */
function species(row) {
  return {
    name: row.name,
    national: Number(row.national),
    growth: row.growth_rate,
    genderRatio: Number(row.gender_ratio),
    abilities: [Number(row.ability1), Number(row.ability2)],
    friendship: Number(row.base_friendship),
  };
}

export function tablesSource() {
  const moves = readTable("moves").filter((row) => row.pp_gen3);
  const charset = readTable("gen3_charset");
  return [
    '// Generated from codec/game/tables/ by dev/generate_tables.mjs. Do not edit.\n"use strict";\n',
    mapSource(
      "SPECIES",
      "Species",
      readTable("gen3_species").map((row) => [row.index, species(row)]),
    ),
    mapSource(
      "MOVE_NAMES",
      "string",
      moves.map((row) => [row.id, row.name]),
    ),
    mapSource(
      "BASE_PP",
      "number",
      moves.map((row) => [row.id, Number(row.pp_gen3)]),
    ),
    mapSource(
      "ITEM_NAMES",
      "string",
      readTable("gen3_items").map((row) => [row.id, row.name]),
    ),
    mapSource(
      "LOCATION_NAMES",
      "string",
      readTable("gen3_locations").map((row) => [row.id, row.name]),
    ),
    mapSource(
      "ABILITY_NAMES",
      "string",
      readTable("abilities").map((row) => [row.gen3_id, row.name]),
    ),
    mapSource(
      "NATURE_NAMES",
      "string",
      readTable("natures").map((row) => [row.id, row.name]),
    ),
    mapSource(
      "INTERNATIONAL_GLYPHS",
      "string",
      charset.map((row) => [row.byte, row.international]),
    ),
    mapSource(
      "JAPANESE_GLYPHS",
      "string",
      charset.map((row) => [row.byte, row.japanese]),
    ),
  ].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(TABLES_SCRIPT, tablesSource());
