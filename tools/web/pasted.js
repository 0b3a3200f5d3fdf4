// A record as people paste it, or as a file.
"use strict";

const PARTY_RECORD_SIZE = 100;

/**
 * A line without its address and its column of text, which is no longer than the line has bytes.
 * @param {string} line
 * @param {boolean} isListing Whether a line before had an address.
 * @returns {{address?: string, words: string[]}}
 */
function splitRow(line, isListing) {
  const wordsOf = (/** @type {string} */ text) => text.split(/[\s,;[\]{}"-]+/).filter(Boolean);
  const [first = "", second] = wordsOf(line);
  const isAddress = first.endsWith(":") || /^\d{7}$/.test(first) || (first.length > 2 && second?.length === 2);
  if (!isAddress && !isListing) return { words: wordsOf(line) };
  const data = line.slice(line.indexOf(first) + first.length).replace(/\s[|>].*/, "");
  const text = [...data.matchAll(/\s{2,}(?=\S)/g)].find(
    (gap) => data.slice(gap.index).trim().length <= data.slice(0, gap.index).replace(/\s/g, "").length / 2,
  );
  return { address: first.replace(":", ""), words: wordsOf(data.slice(0, text?.index)) };
}

/**
 * The bytes of each word. One that is written as a number has its lowest byte last.
 * @param {string} text
 */
function pastedWords(text) {
  /** @type {number[][]} */
  const all = [];
  /** @type {number[][]} */
  let lastRow = [];
  let [isListing, isRepeating] = [false, false];
  for (const line of text.split(/[\r\n]+/).map((raw) => raw.trim())) {
    isRepeating ||= line === "*";
    if (/^(\*?$|#|\/\/|```|offset|\$ )/i.test(line)) continue;
    const { address, words } = splitRow(line.replace(/^[\w\s]*\[\d*\]\s*=/, ""), isListing);
    const end = isRepeating && lastRow.length > 0 ? Math.min(parseInt(address ?? "0", 16), 1000) : 0;
    while (all.flat().length < end) all.push(...lastRow);
    lastRow = words.map((word) => {
      const bytes = fromHex(word.replace(/^(0x|\$)/i, ""));
      if (!bytes) throw new RangeError(`${shown(word)} is not bytes in hex.`);
      return /^(0x|\$)/i.test(word) || address?.length === 7 ? [...bytes].reverse() : [...bytes];
    });
    all.push(...lastRow);
    [isListing, isRepeating] = [address !== undefined, false];
  }
  return all;
}

/**
 * @param {Uint8Array} bytes
 * @throws {RangeError} Unless they have the size of a box or party record.
 */
function asRecord(bytes) {
  if (bytes.length === RECORD_SIZE || bytes.length === PARTY_RECORD_SIZE) return bytes;
  if ([136, 220, 236].includes(bytes.length))
    throw new RangeError(`${bytes.length} bytes are a record of Generation IV or V. This page has only III.`);
  throw new RangeError(`A record is 80 bytes, or 100 with its party part, and this is ${bytes.length}.`);
}

/**
 * Reads hex with spaces, dashes, commas, 0x or $, and the listings of xxd, hexdump and hex editors.
 * @param {string} text
 * @returns {Uint8Array} A box or party record.
 * @throws {RangeError}
 */
function parsePastedHex(text) {
  if (text.length > 10_000) throw new RangeError("This is far too long for one record.");
  const words = pastedWords(text);
  const inOrder = asRecord(Uint8Array.from(words.flat()));
  // Bare words may be numbers too. Only the checksum tells.
  const asNumbers = Uint8Array.from(words.flatMap((word) => (word.length <= 4 ? [...word].reverse() : word)));
  const addsUp = (/** @type {Uint8Array} */ bytes) => checksumIsRight(bytes) || checksumIsRight(toPlain(bytes));
  return !addsUp(inOrder) && addsUp(asNumbers) ? asNumbers : inOrder;
}
