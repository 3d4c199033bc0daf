// The graph: boxes are dropped, moved and wired here.
import { boxInfo, complain } from "./api.js";
import { h } from "./dom.js";
import {
  INPUT,
  add,
  canLink,
  change,
  chosenBoxes,
  everyBox,
  fitsIn,
  levels,
  link,
  outputOf,
  putIn,
  removeChosen,
  samePath,
  select,
  selection,
  state,
  watchers,
} from "./draft.js";
import { PORT_COLOURS, STYLE, face } from "./faces.js";
import { faults } from "./faults.js";
import { BOX, moveToFreePlace } from "./layout.js";

/** @typedef {import("cytoscape").NodeSingular} GraphNode */
/** @typedef {import("cytoscape").EdgeSingular} GraphEdge */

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
        graph
          .add({
            data: {
              source: key("out", [...level.path, id]),
              target: key("in", [...level.path, part.id]),
              colour: PORT_COLOURS[outputOf(level, id)],
            },
            classes: part.from.length > 1 ? "wire" : "wire branch",
          })
          .scratch("link", { level, source: id, reader: part });
      }
    }
  }
}

/** Whether a box stands where this one's fault would be written. @param {Part} part */
const hasNeighbour = ({ at }) =>
  Boolean(at && nodeAt(".box", { x: at.x + BOX.width, y: at.y }, BOX.height / 2));

function markBoxes() {
  const [problems, chosen] = [faults(), chosenBoxes()];
  for (const { path, part } of everyBox()) {
    const problem = problems.find((each) => samePath(each.path, path));
    graph
      .$id(key("box", path))
      .data("problem", `⚠ ${problem?.message}`)
      .toggleClass("faulty", Boolean(problem))
      .toggleClass("crowded", Boolean(problem) && hasNeighbour(part))
      .toggleClass("chosen", chosen.includes(part));
  }
}

/** Shows the whole graph, at no more than a little over its own size. */
export function fit() {
  graph.resize().fit(undefined, 30);
  graph.zoom(Math.min(graph.zoom(), 1.1)).center();
  if (state.draft.boxes.length === 0) graph.pan({ x: graph.width() / 4, y: 50 });
}

/** Fits the graph only if a selected box is out of sight. */
export function reveal() {
  const [seen, chosen] = [graph.extent(), graph.nodes(".chosen").boundingBox()];
  if (chosen.x1 < seen.x1 || chosen.x2 > seen.x2 || chosen.y1 < seen.y1 || chosen.y2 > seen.y2)
    fit();
}

/** @param {GraphEdge} edge @returns {Link} */
const linkOf = (edge) => edge.scratch("link");

/** A link's stretches are all level or upright. @param {GraphEdge} edge @param {Point} at */
function distance(edge, { x, y }) {
  const corners = [
    edge.source().position(),
    ...(edge.segmentPoints() ?? []),
    edge.target().position(),
  ];
  /** @param {number} value @param {number} a @param {number} b */
  const beyond = (value, a, b) => Math.max(0, Math.min(a, b) - value, value - Math.max(a, b));
  return Math.min(
    ...d3.pairs(corners, (a, b) => Math.hypot(beyond(x, a.x, b.x), beyond(y, a.y, b.y))),
  );
}

/** Marks and gives the nearest link that a box at this place would cover. @param {Point} [at] @param {(link: Link) => boolean} takes */
function aimAt(at, takes = () => true) {
  const wires = graph.edges(".wire").removeClass("aimed").toArray();
  const near = at
    ? wires.filter((edge) => takes(linkOf(edge)) && distance(edge, at) < BOX.height / 2)
    : [];
  const edge = at && d3.least(near, (each) => distance(each, at));
  return edge && linkOf(edge.addClass("aimed"));
}

/** The link that a box being moved would go into. A join's many inputs would be lost. @param {GraphNode} node */
function aimWith(node) {
  const { level, part } = subject(node);
  if (!part || part.from.length > 1) return undefined;
  return aimAt(
    node.position(),
    (link) =>
      link.level.boxes === level.boxes &&
      link.source !== part.id &&
      link.reader !== part &&
      fitsIn(link, part.type),
  );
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
    const at = rounded(node.position());
    if (part) part.at = at;
    else level.owner.origin = at;
  });
}

/** @param {Point} point */
const rounded = ({ x, y }) => ({ x: Math.round(x), y: Math.round(y) });

/** @param {GraphNode} node */
function onMoved(node) {
  const { part } = subject(node);
  const link = aimWith(node);
  change(() => {
    if (!link || !part) return keepPlaces();
    putIn(link, () => {
      keepPlaces();
      return part;
    });
  });
}

/** With Shift, a box joins or leaves those selected in its graph. @param {GraphNode} node @param {boolean} more */
function onTap(node, more) {
  const { level, id } = subject(node);
  const held = more && selection()?.level.boxes === level.boxes ? chosenBoxes() : [];
  const ids = held.map((part) => part.id);
  selectAll(level, ids.includes(id) ? ids.filter((each) => each !== id) : [id, ...ids]);
}

/** @param {Level} level @param {string[]} ids */
const selectAll = (level, [first, ...others]) =>
  select(first === undefined ? [] : [...level.path, first], others);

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
  } else if (event.key.toLowerCase() === "a" && (event.ctrlKey || event.metaKey)) {
    const level = chosen?.level ?? levels()[0];
    selectAll(
      level,
      level.boxes.map((part) => part.id),
    );
  } else if (event.key !== "Delete" && event.key !== "Backspace") {
    return;
  } else if (edge.isEdge()) {
    const reader = /** @type {Part} */ (subject(edge.target()).part);
    change(() => (reader.from = reader.from.filter((id) => id !== subject(edge.source()).id)));
  } else if (chosen) {
    change(removeChosen);
  }
  event.preventDefault();
}

/** @param {DragEvent} event */
function pointOf({ clientX, clientY }) {
  const { left, top } = canvas.getBoundingClientRect();
  return rounded({
    x: (clientX - left - graph.pan().x) / graph.zoom(),
    y: (clientY - top - graph.pan().y) / graph.zoom(),
  });
}

/** @param {DragEvent} event */
function onDrop(event) {
  const type = event.dataTransfer?.getData(DRAGGED_TYPE);
  const at = pointOf(event);
  const link = aimAt(at);
  aimAt();
  if (!type) return;
  event.preventDefault();
  if (link && fitsIn(link, type)) {
    change(() => putIn(link, () => add(link.level, type, at)));
    return;
  }
  const frame = nodeAt(".frame", at, BOX.height / 2);
  const level = frame ? subject(frame).level : levels()[0];
  change(() => {
    const part = add(level, type, at);
    if (link) moveToFreePlace(state.draft, [part], at);
  });
  if (link) {
    const { input, output } = boxInfo(type);
    complain(
      `${type} takes ${input} and gives ${output}, so it cannot stand between ${link.source} and ${link.reader.id}.`,
    );
  }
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
  graph.on("tapstart", () => {
    canvas.focus();
    // Or Ctrl-C would copy text that was marked earlier.
    getSelection()?.removeAllRanges();
  });
  graph.on("tapstart", ".out", (event) => wireFrom(event.target));
  graph.on("tap", ".box", (event) => onTap(event.target, event.originalEvent?.shiftKey));
  graph.on("tap", (event) => event.target === graph && select([]));
  graph.on("tap", "edge", ({ target: edge }) => {
    if (edge.hasClass("loose")) return;
    const { level, id } = subject(edge.source());
    dispatchEvent(new CustomEvent("link-chosen", { detail: [...level.path, id] }));
  });
  graph.on("drag", ".box", (event) => aimWith(event.target));
  // A frame frees each of its boxes, and one step of the history is enough.
  graph.on("dragfreeon", (event) => onMoved(event.target));
  canvas.addEventListener("keydown", onKey);
  canvas.addEventListener("dragover", (event) => {
    event.preventDefault();
    aimAt(pointOf(event));
  });
  canvas.addEventListener("dragleave", () => aimAt());
  canvas.addEventListener("drop", onDrop);
  watchers.push((cause) => {
    if (cause !== "checked") draw();
    markBoxes();
    if (cause === "loaded") fit();
  });
}
