import { readFileSync } from "node:fs";
import { createContext, runInContext } from "node:vm";

export const PAGE = new URL("../index.html", import.meta.url);

/**
 * Runs the page's scripts, in its order, in a context that has no document.
 * @returns {any} An object that answers with the scripts' global functions and constants.
 */
export function loadPage() {
  const context = createContext();
  for (const [, source] of readFileSync(PAGE, "utf8").matchAll(/<script src="([^"]+)"/g)) {
    runInContext(readFileSync(new URL(source, PAGE), "utf8"), context, { filename: source });
  }
  /** @type {Record<string, unknown>} */
  const found = {};
  return new Proxy(found, { get: (_, name) => (found[String(name)] ??= runInContext(String(name), context)) });
}
