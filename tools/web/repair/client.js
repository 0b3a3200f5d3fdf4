// The engine, which works off the main thread. tools/web/repair/view.cpp makes the answers.
"use strict";

/**
 * @typedef {object} Slot
 * @property {string} at What the command's --at takes.
 * @property {boolean} damaged
 * @property {string} species
 * @property {string} [nickname]
 * @property {number} [level]
 * @property {boolean} [egg]
 * @property {string} [place] Outside a save.
 */
/**
 * @typedef {object} View
 * @property {string} description
 * @property {string} caveat
 * @property {string} [note] About the save of a state.
 * @property {boolean} is_save
 * @property {boolean} is_hack
 * @property {boolean} loads
 * @property {boolean} needs_plan
 * @property {boolean} has_bare_save
 * @property {string} [source] Of a save state that holds both.
 * @property {{name: string, id: number, seconds: number}} [trainer]
 * @property {{text: string, is_damage: boolean}[]} findings
 * @property {{title: string, slots: (Slot | null)[]}[]} groups
 */
/** @typedef {{why: string, loses: string, chance: string, is_default: boolean}} Offer */
/** @typedef {{certain: boolean, pokemon: number, seconds: number | null}} Outlook */
/** @typedef {Offer & Outlook & {changes: string[], unrecovered: string[]}} Plan */
/** @typedef {{shows_as: string, words: string, warning: string, slot: Slot | null}} Outcome */
/** @typedef {Offer & Outcome & {changes: Record<string, string>}} Candidate */
/**
 * @typedef {object} Damage
 * @property {string} shows_as
 * @property {string} extension
 * @property {boolean} certain
 * @property {string[]} findings
 * @property {Record<string, string>} found The value of each field that some candidate changes.
 * @property {Candidate[]} candidates
 */

class Engine {
  /** Answers come in the order of the requests. @type {((answer: any) => void)[]} */
  #waiting = [];
  #script = URL.createObjectURL(
    new Blob([`${element("engine").textContent};${element("worker").textContent}`], { type: "text/javascript" }),
  );
  #worker = this.#start();

  #start() {
    const worker = new Worker(this.#script);
    worker.onmessage = ({ data }) => this.#waiting.shift()?.(data);
    return worker;
  }

  /** Drops the work in hand. Its promises are never kept. */
  abandon() {
    if (this.#waiting.splice(0).length === 0) return;
    this.#worker.terminate();
    this.#worker = this.#start();
  }

  /**
   * @param {object} request
   * @param {Uint8Array} [file]
   * @returns {Promise<any>} Rejected with the cause of a refusal.
   */
  ask(request, file) {
    return new Promise((resolve, reject) => {
      this.#waiting.push((answer) => ("error" in answer ? reject(new Error(answer.error)) : resolve(answer)));
      this.#worker.postMessage({ request, file });
    });
  }
}
