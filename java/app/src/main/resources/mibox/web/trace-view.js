// Traces with gain and time controls, for the operator and for a watched link.
import { GREY, colour } from "./chart.js";
import { choices, field } from "./controls.js";
import { fill, h } from "./dom.js";

const GAINS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];
const SECONDS = [1, 2, 5, 10, 20];
const COLOURS = { sound: colour(0), unsound: colour(1), unknown: GREY };

/** @typedef {{name: string, state: keyof COLOURS, badge?: {text: string, kind: string}}} Row */

/** @param {string} label of the list of channels @param {string} remark on what is shown */
export function traceView(label, remark) {
  const gain = choices([["0", "auto"], ...GAINS.map((each) => [`${each}`, `${each} µV`])]);
  const time = choices(
    SECONDS.map((each) => [`${each}`, `${each} s`]),
    h("select"),
    "5",
  );
  const scale = h("span", { class: "hint scale" });
  const names = h("ul", { "aria-label": label });
  const canvas = h("canvas", { role: "img", "aria-label": "The last seconds of signal" });
  const axis = h("div", { class: "time-axis", "aria-hidden": "true" });
  const element = h(
    "div",
    { class: "trace-view" },
    h("div", { class: "toolbar" }, field("Gain", gain), field("Time", time), scale),
    h(
      "div",
      { class: "rows", tabindex: 0, role: "group", "aria-label": "Traces" },
      h("div", { class: "traces" }, names, h("div", {}, canvas)),
    ),
    axis,
  );

  /** @type {Worker | undefined} */
  let painter;
  let longest = Infinity;
  let listed = "";
  /** @param {PainterOrder} order */
  const tell = (order) => painter?.postMessage(order);

  function applyControls() {
    const seconds = Math.min(Number(time.value), longest);
    tell({ gain: Number(gain.value), seconds });
    const ticks = d3.ticks(0, seconds, 5).map((ago) => {
      const style = `right: ${(100 * ago) / seconds}%`;
      return h("span", { style }, ago ? `−${ago} s` : "now");
    });
    fill(axis, ticks);
  }
  gain.addEventListener("change", applyControls);
  time.addEventListener("change", applyControls);

  function start() {
    painter = new Worker("trace-painter.js", { type: "module" });
    const offscreen = canvas.transferControlToOffscreen();
    painter.postMessage({ canvas: offscreen }, [offscreen]);
    painter.addEventListener("message", ({ data }) => {
      const text = `Rows are ${Number(data.toPrecision(3))} µV apart; ${remark}.`;
      if (scale.textContent !== text) scale.textContent = text;
    });
    // A hidden canvas has no size, and is not painted.
    new ResizeObserver(([{ contentRect }]) => {
      tell({ size: [contentRect.width, contentRect.height, devicePixelRatio] });
      axis.style.width = `${contentRect.width}px`;
    }).observe(canvas);
    applyControls();
  }

  /** @param {Row[]} rows */
  function list(rows) {
    if (listed === JSON.stringify(rows)) return;
    listed = JSON.stringify(rows);
    tell({ colours: rows.map(({ state }) => COLOURS[state]) });
    const items = rows.map(({ name, badge }) =>
      h(
        "li",
        {},
        h("span", { title: name }, name),
        badge && h("span", { class: `quality ${badge.kind}` }, badge.text),
      ),
    );
    fill(names, items);
  }

  /**
   * Adds points to those before, unless they are `fresh`. If they are `whole`, no more will follow.
   * @param {Row[]} rows @param {Stretch & {marks?: CueMark[]}} stretch
   * @param {{fresh: boolean, whole?: boolean}} how
   */
  function show(rows, { rate, next, points, marks = [] }, { fresh, whole }) {
    if (!painter) start();
    const length = whole ? points.length / rate : Infinity;
    if (length !== longest) {
      longest = length;
      applyControls();
    }
    list(rows);
    tell({ rate, next, points, marks, fresh });
  }
  return { element, show };
}
