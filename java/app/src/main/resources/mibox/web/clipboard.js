// Copies, cuts and pastes boxes with all that they hold, also between scenarios and tabs.
import { complain } from "./api.js";
import { reveal } from "./canvas.js";
import {
  INPUT,
  canLink,
  change,
  chosenBoxes,
  freeName,
  insertionPoint,
  removeChosen,
  requireKnown,
  selection,
  state,
} from "./draft.js";
import { moveToFreePlace, placeOf } from "./layout.js";
import { inBrowser } from "./storage.js";

/** For the Paste button, which may not read the system's clipboard unasked. */
let copied = "";

/** The chosen boxes as text, or none. */
function take() {
  const boxes = chosenBoxes();
  if (boxes.length === 0) return "";
  copied = JSON.stringify({ "mibox-boxes": boxes });
  inBrowser.set("clipboard", copied);
  return copied;
}

export function copy() {
  const text = take();
  // The system's clipboard is an extra: the buttons work without it.
  if (text) navigator.clipboard?.writeText(text).catch(() => {});
}

export function cut() {
  copy();
  change(removeChosen);
}

/** @param {string} text @returns {Part[] | undefined} */
function boxesIn(text) {
  try {
    return JSON.parse(text)["mibox-boxes"];
  } catch {
    return undefined;
  }
}

/** They keep their links to each other, and to any box here that has the name they read. @param {Part[]} parts */
function add(parts) {
  const { level } = insertionPoint();
  const beside = selection()?.level.boxes === level.boxes ? selection()?.part.id : undefined;
  const here = [INPUT, ...level.boxes.map((box) => box.id)];
  const near = beside || level.path.length ? placeOf(level, beside ?? INPUT) : parts[0].at;
  moveToFreePlace(state.draft, parts, near ?? { x: 0, y: 0 }, !beside && level.path.length > 0);
  const names = new Map();
  for (const part of parts) {
    names.set(part.id, (part.id = freeName(level, part.id)));
    level.boxes.push(part);
  }
  for (const part of parts) {
    part.from = part.from.flatMap(
      (id) => names.get(id) ?? (here.includes(id) && canLink(level, id, part) ? id : []),
    );
  }
  state.selected = [...level.path, parts[0].id];
  state.also = parts.slice(1).map((part) => part.id);
}

/** @param {string} text */
export function paste(text = inBrowser.get("clipboard") ?? copied) {
  const parts = boxesIn(text);
  if (!parts?.length) {
    complain("There is no box to paste. Select one, and copy it first.");
    return;
  }
  requireKnown(parts);
  change(() => add(parts));
  reveal();
}

/** @param {ClipboardEvent} event */
export function onClipboard(event) {
  if (event.type === "paste") {
    paste(event.clipboardData?.getData("text/plain"));
  } else if (getSelection()?.toString() || !selection()) {
    return;
  } else {
    event.clipboardData?.setData("text/plain", take());
    if (event.type === "cut") change(removeChosen);
  }
  event.preventDefault();
}
