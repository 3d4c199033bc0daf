// The scenario being edited, with its history and its selection.
import { boxInfo, call, complain, notice } from "./api.js";
import { arrange } from "./layout.js";

export const INPUT = "input";

export const state = {
  /** @type {Draft} */
  draft: { name: "", description: "", note: "", boxes: [] },
  /** The path of a box, or none. @type {string[]} */
  selected: [],
  /** @type {Problem[]} */
  problems: [],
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

/** @param {Cause} cause */
const tell = (cause) => watchers.forEach((watcher) => watcher(cause));

/** @param {Cause} cause */
async function refresh(cause) {
  tell(cause);
  const mine = ++checks;
  const checked = await call("check", { draft: state.draft }).catch(complain);
  if (checked && mine === checks) {
    Object.assign(state, checked);
    tell("checked");
  }
}

/** Makes one step of the history; a run of keystrokes in one named field is a single step. @param {() => void} edit */
export function change(edit, field = "") {
  if (!field || field !== typingIn) state.past.push(JSON.stringify(state.draft));
  typingIn = field;
  state.future = [];
  notice.hidden = true;
  edit();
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

/** @param {Draft} draft */
export function load(draft) {
  arrange(draft);
  Object.assign(state, { draft, selected: [], problems: [], past: [], future: [] });
  return refresh("loaded");
}

/** @param {string[]} path */
export function select(path) {
  state.selected = path;
  typingIn = "";
  tell("changed");
}

/** The type that leaves a box or a graph's input. @param {Level} level @param {string} id */
export function outputOf(level, id) {
  const part = level.boxes.find((box) => box.id === id);
  return part ? boxInfo(part.type).output : level.path.length ? "any" : "signal";
}

/** @param {Level} level @param {string} id @param {Part} reader */
export function canLink(level, id, reader) {
  const [given, taken] = [outputOf(level, id), boxInfo(reader.type).input];
  return (
    id !== reader.id &&
    (given === taken || ([given, taken].includes("any") && ![given, taken].includes("signal")))
  );
}

/** @param {Level} level @param {string} id */
export const isFree = (level, id) =>
  ![INPUT, ...level.boxes.map((box) => box.id)].some(
    (taken) => taken.toLowerCase() === id.toLowerCase(),
  );

/** Adds a box with no link, and selects it. @param {Level} level @param {string} type @param {Point} at */
export function add(level, type, at) {
  const stem = type.replace(/[.=]/g, "-");
  let id = stem;
  for (let n = 2; !isFree(level, id); n++) id = `${stem}-${n}`;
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
    origin: { x: at.x + 300, y: at.y },
  };
  level.boxes.push(part);
  state.selected = [...level.path, id];
  return part;
}

/** Adds a box after the selected one, or inside it if it is an empty holder, or at the end; and links it where types allow. @param {string} type */
export function insert(type) {
  const chosen = selection();
  const inside = levels().find((level) => level.owner === chosen?.part && level.boxes.length === 0);
  const level = inside ?? chosen?.level ?? levels()[0];
  const above = (inside ? INPUT : (chosen?.part ?? level.boxes.at(-1))?.id) ?? INPUT;
  const readers = level.boxes.filter((box) => box.from.includes(above));
  const part = add(level, type, { x: 0, y: 0 });
  if (canLink(level, above, part)) {
    part.from = [above];
    level.boxes.splice(
      level.boxes.findIndex((box) => box.id === above) + 1,
      0,
      ...level.boxes.splice(-1),
    );
    for (const reader of readers.filter((box) => canLink(level, part.id, box)))
      reader.from = reader.from.map((id) => (id === above ? part.id : id));
  }
  arrange(state.draft);
}

/** @param {string} id @param {Part} reader */
export function link(id, reader) {
  reader.from = boxInfo(reader.type).joins ? [...new Set([...reader.from, id])] : [id];
}

/** Its readers take over its input where they can. @param {Level} level @param {Part} part */
export function remove(level, part) {
  level.boxes.splice(level.boxes.indexOf(part), 1);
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
  state.selected = [];
}

/** @param {Level} level @param {Part} part @param {string} id */
export function rename(level, part, id) {
  for (const box of level.boxes) box.from = box.from.map((each) => (each === part.id ? id : each));
  part.id = id;
  state.selected = [...level.path, id];
}
