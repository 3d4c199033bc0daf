// The boxes on offer. One is dragged to the canvas, or pressed to follow the selected box.
import { catalog } from "./api.js";
import { DRAGGED_TYPE, fit } from "./canvas.js";
import { fill, h } from "./dom.js";
import { change, insert } from "./draft.js";
import { PORT_COLOURS } from "./faces.js";
import { search } from "./search.js";

/** @type {Record<string, string>} */
const FAMILIES = {
  signal: "Signal",
  spatial: "Spatial filters",
  riemann: "Riemannian",
  features: "Features",
  formula: "Formulas",
  select: "Selection",
  neutral: "Neutral vectors",
  classify: "Classifiers",
  transfer: "From other people",
  policy: "Gates and policies",
  live: "Sources and sinks",
  cbox: "Plugins in C",
};

/** @param {BoxInfo} box */
function entry(box) {
  const onclick = () => {
    change(() => insert(box.type));
    fit();
  };
  const item = h(
    "button",
    {
      type: "button",
      draggable: "true",
      tabindex: -1,
      title: box.help,
      "data-type": box.type,
      onclick,
      ondragstart: (event) => event.dataTransfer.setData(DRAGGED_TYPE, box.type),
    },
    h("strong", {}, box.type),
    h("small", {}, `${box.input} → ${box.output}`),
  );
  item.style.borderLeftColor = PORT_COLOURS[box.output];
  return item;
}

/** The list is one stop of the Tab key, and the arrow keys move within it. @param {KeyboardEvent} event */
function move(event) {
  const items = [.../** @type {HTMLElement} */ (event.currentTarget).querySelectorAll("button")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const next = items.at((items.findIndex((item) => item === event.target) + step) % items.length);
  items.forEach((item) => (item.tabIndex = item === next ? 0 : -1));
  next?.focus();
}

function byFamily() {
  const order = Object.keys(FAMILIES);
  return d3
    .sort(
      d3.groups(catalog.boxes, (box) => box.family),
      ([family]) => order.indexOf(family),
    )
    .flatMap(([family, boxes]) => [h("h3", {}, FAMILIES[family] ?? family), ...boxes.map(entry)]);
}

export function palette() {
  const list = h("div", { class: "entries" });
  list.addEventListener("keydown", move);
  const query = h("input", {
    type: "search",
    placeholder: "Search boxes",
    "aria-label": "Search boxes",
    oninput: show,
  });
  function show() {
    const sought = query.value.trim();
    const found = sought ? search(catalog.boxes, sought).map(entry) : byFamily();
    fill(list, found, found.length === 0 && h("p", { class: "hint" }, "No box matches."));
    list.querySelector("button")?.setAttribute("tabindex", "0");
  }
  show();
  return h("aside", { class: "palette", "aria-label": "Boxes" }, query, list);
}
