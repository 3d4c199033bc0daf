// Keeps this tab's draft unasked: in the browser at once, and in the folder a moment later.
import { call } from "./api.js";
import { inBrowser, inTab } from "./storage.js";

const DELAY = 300;

/** The last version, and whether the folder has it. @type {{kept: Kept, written: boolean} | undefined} */
let last;
let timer = 0;
let sending = Promise.resolve();

/** Versions that the folder may hold, and that the last one replaces. @type {Set<string>} */
let replaced = new Set();

/** Where the last version is, if the folder would not take it. */
export const keeping = { only: /** @type {"" | "browser" | "tab"} */ (""), changed: () => {} };

export const isInFolder = () => last?.written ?? false;

/** @param {Kept} kept */
const key = ({ id }) => `draft/${id}`;

/** @param {Omit<Kept, "id" | "time" | "replaces">} content */
export function keep(content) {
  const time = Date.now();
  const id = `${time}-${Math.random().toString(36).slice(2)}`;
  const kept = structuredClone({ ...content, id, time, replaces: [...replaced] });
  if (last) inBrowser.remove(key(last.kept));
  hold(kept);
}

/** @param {Kept} kept */
function hold(kept) {
  last = { kept, written: false };
  inBrowser.set(key(kept), kept);
  inTab.set("draft", kept);
  clearTimeout(timer);
  timer = setTimeout(flush, DELAY);
}

/** In order, or an older version could arrive after the one that replaces it. */
function flush() {
  const [version, lineage] = [last, replaced];
  if (!version || version.written) return;
  const { kept } = version;
  lineage.add(kept.id);
  sending = sending.then(async () => {
    try {
      await call("keep-draft", kept);
      version.written = true;
      kept.replaces.filter((id) => id !== kept.id).forEach((id) => lineage.delete(id));
      inBrowser.remove(key(kept));
      keeping.only = "";
    } catch {
      if (version === last) keeping.only = inBrowser.get(key(kept)) ? "browser" : "tab";
    }
    keeping.changed();
  });
}

/** What is kept stays, and the next version replaces none of it. */
export function setAside() {
  flush();
  last = undefined;
  replaced = new Set();
}

/** Goes on from a kept draft, in place of the present one. @param {Kept} kept */
export function resume(kept) {
  if (last) inBrowser.remove(key(last.kept));
  [...kept.replaces, kept.id].forEach((id) => replaced.add(id));
  hold({ ...kept, replaces: [...replaced] });
}

/** The newest first. @returns {Promise<Kept[]>} */
export async function allKept() {
  /** @type {Kept[]} */
  const found = [
    ...(await call("kept-drafts")),
    ...inBrowser.keys("draft/").map(inBrowser.get),
  ].filter((kept) => Array.isArray(kept?.replaces) && kept.saved);
  const outdated = new Set(found.flatMap((kept) => kept.replaces.filter((id) => id !== kept.id)));
  return [...new Map(found.map((kept) => [kept.id, kept])).values()]
    .filter((kept) => !outdated.has(kept.id))
    .sort((a, b) => b.time - a.time);
}

/** Work that is not saved, and not on this canvas. */
export const keptElsewhere = async () =>
  (await allKept()).filter(
    ({ id, unsaved }) => unsaved && id !== last?.kept.id && !replaced.has(id),
  );

/** This tab's own after a reload, and otherwise the newest. @returns {Promise<Kept | undefined>} */
export const latestKept = async () => inTab.get("draft") ?? (await allKept())[0];

addEventListener("reconnected", flush);
