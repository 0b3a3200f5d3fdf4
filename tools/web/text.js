// Names to and from the game's character set, and bytes to and from hex.
"use strict";

const TERMINATOR = 0xff;

/** French and German have their own quotation marks at 0xB1 and 0xB2. */
const QUOTES = new Map([
  [3, "«»"],
  [5, "„“"],
]);

/** @param {number} language */
function glyphsOf(language) {
  if (language === JAPANESE) return JAPANESE_GLYPHS;
  const quotes = QUOTES.get(language);
  return quotes ? new Map([...INTERNATIONAL_GLYPHS, [0xb1, quotes[0]], [0xb2, quotes[1]]]) : INTERNATIONAL_GLYPHS;
}

/**
 * @param {number} value
 * @param {number} digits
 */
function hexDigits(value, digits) {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/** @param {Uint8Array} bytes */
function toHex(bytes) {
  return Array.from(bytes, (byte) => hexDigits(byte, 2)).join(" ");
}

/**
 * @param {string} text Pairs of hex digits, with or without spaces between them.
 * @returns {Uint8Array | undefined}
 */
function fromHex(text) {
  if (text.replace(/[0-9a-f]{2}| /gi, "") !== "") return undefined;
  return Uint8Array.from(text.match(/[0-9a-f]{2}/gi) ?? [], (pair) => parseInt(pair, 16));
}

/**
 * The text up to the terminator. A byte that has no glyph is written as an escape, such as \x0A.
 * @param {Uint8Array} bytes
 * @param {number} language
 */
function decodeName(bytes, language) {
  const glyphs = glyphsOf(language);
  const end = bytes.includes(TERMINATOR) ? bytes.indexOf(TERMINATOR) : bytes.length;
  return Array.from(bytes.subarray(0, end), (byte) => glyphs.get(byte) ?? `\\x${hexDigits(byte, 2)}`).join("");
}

/**
 * The text, a terminator if there is room, then zeros.
 * @param {string} text
 * @param {number} language
 * @param {number} size Of the field.
 * @param {number} limit How many characters fit.
 * @throws {RangeError} If the text does not fit, or has a character that the game lacks.
 */
function encodeName(text, language, size, limit = size) {
  const codes = new Map([...glyphsOf(language)].map(([code, glyph]) => [glyph, code]));
  if (language === JAPANESE) codes.set("…", 0xb0);
  else codes.set("'", 0xb4);

  const bytes = new Uint8Array(size);
  let length = 0;
  for (const [character] of text.matchAll(/\\x[0-9a-fA-F]{2}|\{[^{}]{1,2}\}|./gsu)) {
    const code = character.startsWith("\\x") ? parseInt(character.slice(2), 16) : codes.get(character);
    const charset = language === JAPANESE ? "Japanese" : "international";
    if (code === undefined) throw new RangeError(`the ${charset} character set has no "${character}"`);
    if (code === TERMINATOR) throw new RangeError("the terminator cannot be part of a name");
    if (length === limit) throw new RangeError(`longer than the ${limit} characters that fit`);
    bytes[length++] = code;
  }
  return bytes.fill(TERMINATOR, length, length + 1);
}
