// The graph: boxes are dropped, moved and wired here.
import { boxInfo, complain } from "./api.js";
import { h } from "./dom.js";
import {
  INPUT,
  add,
  canLink,
  change,
  everyBox,
  levels,
  link,
  outputOf,
  remove,
  samePath,
  select,
  selection,
  state,
  watchers,
} from "./draft.js";
import { PORT_COLOURS, STYLE, face } from "./faces.js";
import { BOX } from "./layout.js";

/** @typedef {import("cytoscape").NodeSingular} GraphNode */

export const DRAGGED_TYPE = "application/x-mibox-box";

export const canvas = h("div", {
  class: "canvas",
  tabindex: 0,
  role: "application",
  "aria-label": "The graph. The arrow keys choose a box, and Delete removes it.",
});

/** @type {import("cytoscape").Core} */
let graph;

/** @param {string} role @param {string[]} path */
const key = (role, path) => `${role}${JSON.stringify(path)}`;

/** @param {GraphNode} node @returns {{level: Level, part?: Part, id: string}} */
const subject = (node) => node.scratch("subject");

/** Adds a box or a graph's input, with ports that follow it. @param {Level} level @param {Part} [part] */
function addNode(level, part) {
  const id = part?.id ?? INPUT;
  const path = [...level.path, id];
  const parent = level.path.length ? key("frame", level.path) : undefined;
  const data = {
    id: key("box", path),
    parent,
    label: parent ? "its input" : "recording",
    face: part && face(part),
  };
  const node = graph
    .add({
      data,
      classes: part ? "box" : "origin",
      position: { x: 0, y: 0, ...(part ? part.at : level.owner.origin) },
      selectable: false,
    })
    .scratch("subject", { level, part, id });
  const ports = [{ role: "out", type: outputOf(level, id), side: 1 }];
  if (part) ports.push({ role: "in", type: boxInfo(part.type).input, side: -1 });
  for (const { role, type, side } of ports) {
    const port = graph
      .add({
        data: {
          id: key(role, path),
          parent,
          colour: PORT_COLOURS[type],
          label: type === "any" ? "" : type,
        },
        classes: `port ${role}`,
        grabbable: false,
        selectable: false,
      })
      .scratch("subject", { level, part, id });
    const follow = () =>
      port.position({ x: node.position("x"), y: node.position("y") + (side * node.height()) / 2 });
    node.on("position", follow);
    follow();
  }
}

function draw() {
  graph.elements().remove();
  for (const level of levels()) {
    if (level.path.length && graph.$id(key("frame", level.path)).empty()) {
      const outer = level.path.slice(0, -1);
      graph
        .add({
          data: {
            id: key("frame", level.path),
            parent: outer.length ? key("frame", outer) : undefined,
            label: `inside ${level.path.at(-1)}`,
          },
          classes: "frame",
          selectable: false,
        })
        .scratch("subject", { level, id: "" });
      graph.add({
        data: {
          source: key("box", level.path),
          target: key("frame", level.path),
          colour: PORT_COLOURS.any,
        },
        classes: "loose",
      });
    }
    [undefined, ...level.boxes].forEach((part) => addNode(level, part));
    for (const part of level.boxes) {
      for (const id of part.from.filter((each) =>
        graph.$id(key("out", [...level.path, each])).nonempty(),
      )) {
        graph.add({
          data: {
            source: key("out", [...level.path, id]),
            target: key("in", [...level.path, part.id]),
            colour: PORT_COLOURS[outputOf(level, id)],
          },
        });
      }
    }
  }
}

function markBoxes() {
  for (const { path } of everyBox()) {
    const problem = state.problems.find((each) => samePath(each.path, path));
    graph
      .$id(key("box", path))
      .data("problem", `⚠ ${problem?.message}`)
      .toggleClass("faulty", Boolean(problem))
      .toggleClass("chosen", samePath(path, state.selected));
  }
}

/** Shows the whole graph, at no more than a little over its own size. */
export function fit() {
  graph.resize().fit(undefined, 30);
  graph.zoom(Math.min(graph.zoom(), 1.1)).center();
  if (state.draft.boxes.length === 0) graph.pan({ x: graph.width() / 4, y: 50 });
}

/** The innermost such node at a place. @param {string} selector @param {Point} at */
function nodeAt(selector, { x, y }, margin = 0) {
  return graph
    .nodes(selector)
    .toArray()
    .findLast(
      (node) =>
        Math.abs(node.position("x") - x) < node.outerWidth() / 2 + margin &&
        Math.abs(node.position("y") - y) < node.outerHeight() / 2 + margin,
    );
}

/** Follows the pointer from an output until it is let go. @param {GraphNode} port */
function wireFrom(port) {
  const { level, id } = subject(port);
  level.boxes
    .filter((part) => canLink(level, id, part))
    .forEach((part) => graph.$id(key("in", [...level.path, part.id])).addClass("welcome"));
  const pointer = graph.add({
    data: { id: "pointer" },
    classes: "pointer",
    position: { ...port.position() },
  });
  graph.add({
    data: { source: port.id(), target: "pointer", colour: port.data("colour") },
    classes: "loose",
  });
  graph.on("tapdrag", (event) => pointer.position(event.position));
  graph.one("tapend", (event) => {
    graph.off("tapdrag");
    pointer.remove();
    graph.nodes().removeClass("welcome");
    const target = nodeAt(".box", event.position, 14);
    const reader = target && subject(target).part;
    if (!reader || (reader.id === id && level.boxes.includes(reader))) return;
    if (!level.boxes.includes(reader))
      complain("A link cannot cross the edge of a box that holds others.");
    else if (canLink(level, id, reader)) change(() => link(id, reader));
    else
      complain(
        `${reader.id} takes ${boxInfo(reader.type).input}, but ${id} gives ${outputOf(level, id)}.`,
      );
  });
}

function keepPlaces() {
  graph.nodes(".box, .origin").forEach((node) => {
    const { level, part } = subject(node);
    if (part) part.at = { ...node.position() };
    else level.owner.origin = { ...node.position() };
  });
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const chosen = selection();
  const edge = graph.edges(":selected").first();
  const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
  if (step) {
    const paths = everyBox().map(({ path }) => path);
    select(
      paths.at((paths.findIndex((path) => samePath(path, state.selected)) + step) % paths.length) ??
        [],
    );
  } else if (event.key !== "Delete" && event.key !== "Backspace") {
    return;
  } else if (edge.isEdge()) {
    const reader = /** @type {Part} */ (subject(edge.target()).part);
    change(() => (reader.from = reader.from.filter((id) => id !== subject(edge.source()).id)));
  } else if (chosen) {
    change(() => remove(chosen.level, chosen.part));
  }
  event.preventDefault();
}

/** @param {DragEvent} event */
function onDrop(event) {
  const type = event.dataTransfer?.getData(DRAGGED_TYPE);
  if (!type) return;
  event.preventDefault();
  const { left, top } = canvas.getBoundingClientRect();
  const at = {
    x: (event.clientX - left - graph.pan().x) / graph.zoom(),
    y: (event.clientY - top - graph.pan().y) / graph.zoom(),
  };
  const frame = nodeAt(".frame", at, BOX.height / 2);
  change(() => add(frame ? subject(frame).level : levels()[0], type, at));
}

/** Call once the canvas is in the page. */
export function mount() {
  graph = cytoscape({
    container: canvas,
    style: STYLE,
    minZoom: 0.3,
    maxZoom: 2,
    boxSelectionEnabled: false,
  });
  graph.on("tapstart", () => canvas.focus());
  graph.on("tapstart", ".out", (event) => wireFrom(event.target));
  graph.on("tap", ".box", (event) =>
    select([...subject(event.target).level.path, subject(event.target).id]),
  );
  graph.on("tap", (event) => event.target === graph && select([]));
  graph.on("tap", "edge", ({ target: edge }) => {
    if (edge.hasClass("loose")) return;
    const { level, id } = subject(edge.source());
    dispatchEvent(new CustomEvent("link-chosen", { detail: [...level.path, id] }));
  });
  // A frame frees each of its boxes, and one step of the history is enough.
  graph.on("dragfreeon", () => change(keepPlaces));
  canvas.addEventListener("keydown", onKey);
  canvas.addEventListener("dragover", (event) => event.preventDefault());
  canvas.addEventListener("drop", onDrop);
  watchers.push((cause) => {
    if (cause !== "checked") draw();
    markBoxes();
    if (cause === "loaded") fit();
  });
}
