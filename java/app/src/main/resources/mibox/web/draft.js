// The scenario being edited, with its history and its selection.
import { boxInfo, call, complain, notice } from "./api.js";
import { arrange, complete, isArranged, makeRoom } from "./layout.js";

export const INPUT = "input";

export const state = {
  /** @type {Draft} */
  draft: { name: "", description: "", note: "", boxes: [] },
  /** The path of a box, or none. @type {string[]} */
  selected: [],
  /** The ids of more boxes that are selected with it, in its graph. @type {string[]} */
  also: [],
  /** Those of its settings and links. @type {Problem[]} */
  problems: [],
  /** Whether the last check was answered. */
  checked: false,
  yaml: "",
  past: /** @type {string[]} */ ([]),
  future: /** @type {string[]} */ ([]),
};

/** "typed" leaves the form alone, and "checked" brings new problems. @typedef {"loaded" | "changed" | "typed" | "checked"} Cause */

/** @type {((cause: Cause) => void)[]} */
export const watchers = [];

let typingIn = "";
let checks = 0;

/** @param {string[]} a @param {string[]} b */
export const samePath = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** Every graph, each before those inside it. @returns {Level[]} */
export function levels(
  level = /** @type {Level} */ ({ path: [], boxes: state.draft.boxes, owner: state.draft }),
) {
  return [
    level,
    ...level.boxes.flatMap((owner) =>
      Object.values(owner.inner).flatMap((boxes) =>
        levels({ path: [...level.path, owner.id], boxes, owner }),
      ),
    ),
  ];
}

/** Every box, with its graph and its path. */
export const everyBox = () =>
  levels().flatMap((level) =>
    level.boxes.map((part) => ({ level, part, path: [...level.path, part.id] })),
  );

export const selection = () => everyBox().find(({ path }) => samePath(path, state.selected));

/** The selected boxes, in their graph's order. */
export function chosenBoxes() {
  const chosen = selection();
  return (
    chosen?.level.boxes.filter((box) => box === chosen.part || state.also.includes(box.id)) ?? []
  );
}

/** The draft as text, in which an emptied field is as one never filled. @param {Draft} draft */
export const snapshot = (draft) =>
  JSON.stringify(draft, (_, value) => (value === "" ? undefined : value));

/** What a score depends on: not the places, the comments or the title. @param {Draft} draft */
export function meaning(draft) {
  /** @param {Part[]} boxes @returns {unknown} */
  const essence = (boxes) =>
    boxes.map(({ id, type, from, settings, inner }) => [
      [id, type, from],
      Object.entries(settings)
        .map(([name, text]) => [name, text.trim()])
        .filter(
          ([name, text]) =>
            text && text !== boxInfo(type).settings.find((known) => known.name === name)?.initial,
        )
        .sort(),
      Object.values(inner).map(essence),
    ]);
  return JSON.stringify(essence(draft.boxes));
}

/** Refuses boxes from elsewhere that this designer cannot show. @param {any} boxes */
export function requireKnown(boxes) {
  /** @param {unknown} value */
  const isText = (value) => typeof value === "string";
  /** @param {any} point */
  const isPlace = (point) => !point || [point.x, point.y].every((end) => Math.abs(end) < 1e9);
  if (!Array.isArray(boxes)) throw new Error("These boxes are damaged.");
  for (const box of boxes) {
    const { id, type, note, from, settings, inner, at, origin } = box ?? {};
    if (
      !(Array.isArray(from) && settings && inner && isPlace(at) && isPlace(origin)) ||
      ![id, type, note, ...from, ...Object.values(settings)].every(isText)
    )
      throw new Error("These boxes are damaged.");
    if (!boxInfo(type)) throw new Error(`There is no box “${type}” here; install its plugin.`);
    Object.values(inner).forEach(requireKnown);
  }
}

/** @param {Cause} cause */
export const tell = (cause) => watchers.forEach((watcher) => watcher(cause));

/** @param {Cause} cause */
async function refresh(cause) {
  tell(cause);
  const mine = ++checks;
  const checked = await call("check", { draft: state.draft }).catch(complain);
  if (mine === checks) {
    Object.assign(state, checked ?? { problems: [] }, { checked: Boolean(checked) });
    tell("checked");
  }
}

addEventListener("reconnected", () => refresh("typed"));

/** Makes one step of the history; a run of keystrokes in one named field is a single step. @param {() => void} edit */
export function change(edit, field = "") {
  if (!field || field !== typingIn) state.past.push(JSON.stringify(state.draft));
  typingIn = field;
  state.future = [];
  notice.hidden = true;
  edit();
  complete(state.draft, levels());
  return refresh(field ? "typed" : "changed");
}

/** @param {string[]} from @param {string[]} to */
function travel(from, to) {
  const snapshot = from.pop();
  if (snapshot === undefined) return;
  to.push(JSON.stringify(state.draft));
  state.draft = JSON.parse(snapshot);
  typingIn = "";
  refresh("changed");
}

export const undo = () => travel(state.past, state.future);
export const redo = () => travel(state.future, state.past);

/** Boxes keep the places that they have. @param {Draft} draft */
export function load(draft) {
  Object.assign(state, { draft, selected: [], also: [], problems: [], past: [], future: [] });
  typingIn = "";
  complete(draft, levels());
  return refresh("loaded");
}

/** @param {string[]} path @param {string[]} also */
export function select(path, also = []) {
  Object.assign(state, { selected: path, also });
  typingIn = "";
  tell("changed");
}

/** The type that leaves a box or a graph's input. @param {Level} level @param {string} id */
export function outputOf(level, id) {
  const part = level.boxes.find((box) => box.id === id);
  return part ? boxInfo(part.type).output : level.path.length ? "any" : "signal";
}

/** @param {string} given @param {string} taken */
const agree = (given, taken) =>
  given === taken || ([given, taken].includes("any") && ![given, taken].includes("signal"));

/** @param {Level} level @param {string} id @param {Part} reader */
export const canLink = (level, id, reader) =>
  id !== reader.id && agree(outputOf(level, id), boxInfo(reader.type).input);

/** @param {Level} level @param {string} id */
export const isFree = (level, id) =>
  ![INPUT, ...level.boxes.map((box) => box.id)].some(
    (taken) => taken.toLowerCase() === id.toLowerCase(),
  );

/** The name, or the first like it that no box has. @param {Level} level @param {string} name */
export function freeName(level, name) {
  let id = name;
  for (let n = 2; !isFree(level, id); n++) id = `${name.replace(/-\d+$/, "")}-${n}`;
  return id;
}

/** Adds a box with no link, and selects it. @param {Level} level @param {string} type @param {Point} [at] */
export function add(level, type, at) {
  const id = freeName(level, type.replace(/[.=]/g, "-"));
  const holders = boxInfo(type).settings.filter((setting) => !setting.schema);
  /** @type {Part} */
  const part = {
    id,
    type,
    from: [],
    note: "",
    settings: {},
    inner: Object.fromEntries(holders.map(({ name }) => [name, []])),
    at,
    origin: at && holders.length ? { x: at.x + 300, y: at.y } : undefined,
  };
  level.boxes.push(part);
  Object.assign(state, { selected: [...level.path, id], also: [] });
  return part;
}

/** After the selected box, or inside it if it is an empty holder, or at the end. */
export function insertionPoint() {
  const chosen = selection();
  const inside = levels().find((level) => level.owner === chosen?.part && level.boxes.length === 0);
  const level = inside ?? chosen?.level ?? levels()[0];
  return { level, above: (inside ? INPUT : (chosen?.part ?? level.boxes.at(-1))?.id) ?? INPUT };
}

/** Links a box between another and some of its readers. @param {Level} level @param {Part} part @param {string} above @param {Part[]} readers */
function putAfter(level, part, above, readers) {
  part.from = [above];
  level.boxes.splice(level.boxes.indexOf(part), 1);
  level.boxes.splice(level.boxes.findIndex((box) => box.id === above) + 1, 0, part);
  for (const reader of readers)
    reader.from = reader.from.map((id) => (id === above ? part.id : id));
}

/** Adds a box at the insertion point, and links it where types allow. @param {string} type */
export function insert(type) {
  const arranged = isArranged(state.draft);
  const { level, above } = insertionPoint();
  const part = add(level, type);
  const readers = level.boxes.filter(
    (box) => box.from.includes(above) && canLink(level, part.id, box),
  );
  if (canLink(level, above, part)) putAfter(level, part, above, readers);
  if (arranged) arrange(state.draft);
}

/** Whether a box of this type can stand in a link. @param {Link} link @param {string} type */
export function fitsIn({ level, source, reader }, type) {
  const { input, output } = boxInfo(type);
  return agree(outputOf(level, source), input) && agree(output, boxInfo(reader.type).input);
}

/** Puts a box into a link, and closes the gap that it leaves. @param {Link} link @param {() => Part} take gives the box, in the link's graph */
export function putIn({ level, source, reader }, take) {
  const arranged = isArranged(state.draft);
  const part = take();
  bypass(level, part);
  putAfter(level, part, source, [reader]);
  if (arranged) arrange(state.draft);
  else makeRoom(state.draft, level, part);
}

/** @param {string} id @param {Part} reader */
export function link(id, reader) {
  reader.from = boxInfo(reader.type).joins ? [...new Set([...reader.from, id])] : [id];
}

/** Its readers take over its input where they can. @param {Level} level @param {Part} part */
function bypass(level, part) {
  for (const box of level.boxes) {
    box.from = [
      ...new Set(
        box.from.flatMap((id) =>
          id === part.id
            ? part.from.slice(0, 1).filter((earlier) => canLink(level, earlier, box))
            : id,
        ),
      ),
    ];
  }
}

/** @param {Level} level @param {Part} part */
export function remove(level, part) {
  level.boxes.splice(level.boxes.indexOf(part), 1);
  bypass(level, part);
  Object.assign(state, { selected: [], also: [] });
}

export function removeChosen() {
  const level = selection()?.level;
  if (level) chosenBoxes().forEach((part) => remove(level, part));
}

/** @param {Level} level @param {Part} part @param {string} id */
export function rename(level, part, id) {
  for (const box of level.boxes) box.from = box.from.map((each) => (each === part.id ? id : each));
  part.id = id;
  state.selected = [...level.path, id];
}
