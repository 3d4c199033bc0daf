// What the browser remembers for this folder. It may refuse, which costs only the memory.
import { catalog } from "./api.js";

/** Another folder may have had this port. */
const PREFIX = `${catalog.folder_id}/`;

/** @template T @param {() => T} use */
function attempt(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** @param {() => Storage} area */
const shelf = (area) => ({
  /** @param {string} key @returns {any} */
  get: (key) => attempt(() => JSON.parse(area().getItem(PREFIX + key) ?? "")),
  /** Whether it is stored. @param {string} key @param {unknown} value */
  set: (key, value) =>
    attempt(() => {
      area().setItem(PREFIX + key, JSON.stringify(value));
      return true;
    }) ?? false,
  /** @param {string} key */
  remove: (key) => attempt(() => area().removeItem(PREFIX + key)),
  /** @param {string} start */
  keys: (start) =>
    (attempt(() => Object.keys(area())) ?? [])
      .filter((key) => key.startsWith(PREFIX + start))
      .map((key) => key.slice(PREFIX.length)),
});

export const inBrowser = shelf(() => localStorage);
export const inTab = shelf(() => sessionStorage);
