// The palette, the canvas and the form, with opening, saving and restoring.
import { call, catalog, complain, listFiles, messageOf } from "./api.js";
import { canvas, fit } from "./canvas.js";
import { copy, cut, onClipboard, paste } from "./clipboard.js";
import { button, choices } from "./controls.js";
import { h } from "./dom.js";
import {
  change,
  load,
  redo,
  requireKnown,
  selection,
  snapshot,
  state,
  undo,
  watchers,
} from "./draft.js";
import { importChoices, importNotes, showImport } from "./import-notes.js";
import { inspector } from "./inspector.js";
import {
  allKept,
  isInFolder,
  keep,
  keeping,
  keptElsewhere,
  latestKept,
  resume,
  setAside,
} from "./keeper.js";
import { arrange } from "./layout.js";
import { palette } from "./palette.js";
import { watchPanel } from "./watch-panel.js";

/** @typedef {{file?: string, bundled?: string, kept?: string, openvibe?: string[]}} Source */

const fileName = h("input", { "aria-label": "File name", spellcheck: "false", oninput: remember });
const opener = h("select", { "aria-label": "Scenario to open" });
const status = h("span", { class: "hint", role: "status" });

const UNSAVED = {
  "": "Not saved",
  browser: "Not saved; only this browser has it",
  tab: "Not saved; only this tab has it",
};

/** The file as it was last read or written, and the draft that there is no need to save. @type {Kept["saved"]} */
let saved = { file: "", stamp: "", snapshot: snapshot(state.draft) };

/** What was last kept, so that a mere click keeps nothing. */
let remembered = "";

/** Over a slow link, an earlier opening may be answered after a later one. */
let openings = 0;

/** The draft that this view is putting on the canvas. @type {Draft | undefined} */
let arriving;

const isUnsaved = () => snapshot(state.draft) !== saved.snapshot;

const content = () => ({ draft: state.draft, name: fileName.value, saved, unsaved: isUnsaved() });

function remember() {
  const now = JSON.stringify(content());
  if (now !== remembered) keep(content());
  remembered = now;
}

function showStatus() {
  if (isUnsaved()) status.textContent = UNSAVED[keeping.only];
  else if (Object.values(UNSAVED).includes(status.textContent ?? "")) status.textContent = "";
}

/** @param {Draft} draft @param {string} name @param {Omit<Kept["saved"], "snapshot"> & {snapshot?: string}} from */
function show(draft, name, from) {
  arriving = draft;
  const checked = load(draft);
  arriving = undefined;
  fileName.value = name;
  saved = { snapshot: snapshot(draft), ...from };
  remembered = JSON.stringify(content());
  status.textContent = "";
  showStatus();
  showImport();
  return checked;
}

/** @param {Source} what @returns {Promise<boolean>} false if the canvas has changed meanwhile */
async function read(what) {
  const [mine, before] = [++openings, snapshot(state.draft)];
  const { draft, stamp, imported } =
    what.file || what.bundled || what.openvibe
      ? await call("open", what)
      : { draft: { name: "", description: "", note: "", boxes: [] }, stamp: "" };
  if (mine !== openings || before !== snapshot(state.draft)) return false;
  show(draft, what.file ?? `my-${what.bundled ?? (imported ? "openvibe" : "scenario")}.yaml`, {
    file: what.file ?? "",
    stamp,
  });
  showImport(imported);
  if (imported) fit();
  return true;
}

/** @param {Kept} kept */
function takeUp(kept) {
  requireKnown(kept.draft?.boxes);
  resume(kept);
  show(kept.draft, kept.name, kept.saved);
}

/** @param {Source} what nothing, for an empty scenario */
export async function open(what) {
  if (isUnsaved() && !confirm("Discard the changes that are not saved?")) return;
  if (what.kept) {
    const kept = (await allKept()).find(({ id }) => id === what.kept);
    if (kept) takeUp(kept);
    else complain("That draft has changed in another tab; choose it again.");
  } else if (await read(what)) {
    keep(content());
  }
  await offerFiles(JSON.stringify(what));
}

/** Puts back what was last on the canvas, or else the default scenario. */
export async function restoreDraft() {
  const mine = ++openings;
  const kept = await latestKept();
  if (mine !== openings) return;
  /** @type {Source} */
  let what = { bundled: "default" };
  try {
    if (kept) {
      takeUp(kept);
      what = { file: kept.saved.file };
    }
  } catch (failure) {
    complain(`The last draft is kept, but cannot be shown. ${messageOf(failure)}`);
  }
  if (what.bundled) await read(what);
  // With nothing to lose, the file is the truth; if that is gone, the draft stays.
  else if (what.file && !isUnsaved()) await read(what).catch(() => (saved.snapshot = ""));
  showStatus();
  await offerFiles(JSON.stringify(what));
}

/** Another view's draft belongs to no file, and costs none of the work that it displaces. */
function receive() {
  openings++;
  setAside();
  saved = { file: "", stamp: "", snapshot: snapshot(state.draft) };
  fileName.value = "my-scenario.yaml";
  showImport();
  status.textContent = "";
}

/** @param {string} [chosen] */
async function offerFiles(chosen) {
  const [{ scenarios, openvibe }, drafts] = await Promise.all([listFiles(), keptElsewhere()]);
  choices(
    [
      ...drafts.map(({ id, name, time }) => [
        JSON.stringify({ kept: id }),
        `${name} (not saved, ${d3.timeFormat("%-d %b %H:%M")(new Date(time))})`,
      ]),
      ...scenarios.map((file) => [JSON.stringify({ file }), file]),
      ...importChoices(openvibe),
      ...catalog.bundled.map((bundled) => [JSON.stringify({ bundled }), `${bundled} (bundled)`]),
    ],
    opener,
    chosen,
  );
}

async function save() {
  const [file, written] = [fileName.value.trim(), snapshot(state.draft)];
  const { stamp } = await call("save", {
    file,
    draft: state.draft,
    stamp: file === saved.file ? saved.stamp : "",
  });
  saved = { file, stamp, snapshot: written };
  remember();
  status.textContent = `Saved ${file}`;
  showStatus();
  await offerFiles(JSON.stringify({ file }));
}

function tidy() {
  change(() => arrange(state.draft));
  fit();
}

/** @param {Event} event */
const isTyping = ({ target }) =>
  target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;

/** @param {KeyboardEvent} event */
function shortcut(event) {
  const action = {
    s: save,
    ...(isTyping(event) ? {} : { z: event.shiftKey ? redo : undo, y: redo }),
  }[event.key.toLowerCase()];
  if (action && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    // A box's name takes effect only when its field reports a change.
    if (event.target instanceof HTMLInputElement && event.target.type === "text")
      event.target.dispatchEvent(new Event("change"));
    action();
  }
}

export function designView() {
  const [back, forward] = [button("Undo", undo), button("Redo", redo)];
  const takers = [button("Cut", cut), button("Copy", copy)];
  watchers.push((cause) => {
    back.disabled = state.past.length === 0;
    forward.disabled = state.future.length === 0;
    takers.forEach((taker) => (taker.disabled = !selection()));
    if (cause === "checked" || arriving === state.draft) return;
    if (cause === "loaded") receive();
    remember();
    showStatus();
  });
  keeping.changed = showStatus;
  remembered = JSON.stringify(content());
  addEventListener("beforeunload", (event) => {
    if (isUnsaved() && !isInFolder()) event.preventDefault();
  });
  const toolbar = h(
    "div",
    { class: "toolbar" },
    button("New", () => open({})),
    opener,
    button("Open", () => open(JSON.parse(opener.value))),
    h("hr"),
    fileName,
    button("Save", save, "primary"),
    status,
    h("span", { class: "spacer" }),
    takers,
    button("Paste", () => paste()),
    h("hr"),
    back,
    forward,
    button("Tidy", tidy),
  );

  const element = h(
    "section",
    { class: "design" },
    toolbar,
    palette(),
    canvas,
    inspector(),
    importNotes,
    watchPanel(),
  );
  addEventListener("keydown", (event) => element.hidden || shortcut(event));
  for (const type of /** @type {const} */ (["copy", "cut", "paste"]))
    document.addEventListener(type, (event) => {
      if (!element.hidden && !isTyping(event)) onClipboard(event);
    });
  function shown() {
    fit();
    return offerFiles();
  }
  return { element, shown };
}
