// A view for each kind of link. Each takes what flows, and whether that begins anew.
import { INK, axes, colour, dash, span } from "./chart.js";
import { choices, field, tick } from "./controls.js";
import { fill, h, percent } from "./dom.js";
import { traceView } from "./trace-view.js";
import { matrixMap, powerMap } from "./watch-maps.js";

const RANGES = ["1-4", "4-8", "8-13", "13-30", "8-30", "1-45", "45-65"];
const COURSE_SECONDS = 20;
const PAGE = 7;

/** @typedef {{element: HTMLElement, show: (flow: Flow, fresh: boolean) => void}} View */

/** @param {string} title @param {HTMLElement} plot @param {HTMLElement[]} controls */
const pane = (title, plot, ...controls) =>
  h("div", { class: "pane" }, h("div", { class: "toolbar" }, h("h3", {}, title), controls), plot);

/** @param {HTMLElement} plot @returns {[number, number]} */
const sizeOf = (plot) => [Math.max(200, plot.clientWidth), Math.max(120, plot.clientHeight)];

/** Changes a list only if its options have, so that it can stay open. @param {HTMLSelectElement} select @param {string[]} labels */
export function offer(select, labels) {
  if (select.dataset.offered === JSON.stringify(labels)) return;
  select.dataset.offered = JSON.stringify(labels);
  choices(
    labels.map((label, i) => [`${i}`, label]),
    select,
  );
}

/** Every channel in grey, under the chosen one or their median. @param {Density} spectrum @param {number} chosen @param {[number, number]} size */
function spectrumPlot({ step, density }, chosen, size) {
  const levels = density.map((bins) => bins.slice(1).map((each) => 10 * Math.log10(each)));
  const median = levels[0].map((_, k) => d3.median(levels, (bins) => bins[k]) ?? NaN);
  const finite = levels.flat().filter(Number.isFinite);
  const top = 10 * Math.ceil((d3.max(finite) ?? 0) / 10);
  const bottom = Math.max(
    10 * Math.ceil((d3.max(median.filter(Number.isFinite)) ?? top) / 10) - 80,
    Math.min(top - 20, 10 * Math.floor((d3.min(finite) ?? 0) / 10)),
  );
  const plot = axes(
    "The spectrum",
    size,
    { domain: [0, step * median.length], title: "Hz" },
    { domain: [bottom, top], title: "dB of 1 µV²/Hz" },
  );
  /** @param {number[]} bins @returns {[number, number][]} */
  const points = (bins) => [
    ...bins.map(
      (level, k) =>
        /** @type {[number, number]} */ ([(k + 1) * step, level >= bottom ? level : NaN]),
    ),
    [0, NaN],
  ];
  plot.line(levels.flatMap(points), "#c3ccd6", 1);
  plot.line(points(levels[chosen] ?? median), colour(0), 2);
  return plot.svg.node();
}

/** @returns {View} */
function waveView() {
  const traces = traceView("Channels", "each about its mean");
  const channel = h("select", { "aria-label": "Channel of the spectrum" });
  const range = choices(
    RANGES.map((each) => [each, `${each} Hz`]),
    h("select", { "aria-label": "Range of the scalp map" }),
    "8-13",
  );
  const plot = h("div", { class: "plot" });
  const scalp = powerMap();
  /** @type {{sites: string[], spectrum: Density} | null} */
  let latest = null;

  function draw() {
    scalp.element.hidden = !latest;
    if (!latest) return void fill(plot);
    const { step, density } = latest.spectrum;
    fill(plot, spectrumPlot(latest.spectrum, Number(channel.value) - 1, sizeOf(plot)));
    const [low, high] = range.value.split("-").map(Number);
    scalp.show(
      latest.sites,
      density.map(
        (bins) => step * d3.sum(bins.filter((_, k) => k * step >= low && k * step < high)),
      ),
    );
  }
  channel.addEventListener("change", draw);
  range.addEventListener("change", draw);
  return {
    element: h(
      "div",
      { class: "watch-view of-wave" },
      traces.element,
      pane("Spectrum", plot, channel),
      pane("Power", scalp.element, range),
    ),
    show({ kind, names, sites, wave }, fresh) {
      const whole = kind === "window";
      traces.show(
        names.map((name) => ({ name, state: "sound" })),
        wave,
        { fresh: fresh || whole, whole },
      );
      offer(channel, ["median", ...names]);
      if (!wave.spectrum && !fresh) return;
      latest = wave.spectrum && { sites, spectrum: wave.spectrum };
      draw();
    },
  };
}

/** @returns {View} */
function matrixView() {
  const [matrix, scalp] = [matrixMap(), powerMap()];
  let scaled = false;
  const scaling = tick("as correlations", scaled, (checked) => (scaled = checked));
  return {
    element: h(
      "div",
      { class: "watch-view of-matrix" },
      pane("Covariance", matrix.element, scaling),
      pane("Power: its diagonal", scalp.element),
    ),
    show({ names, sites, values }) {
      const n = names.length;
      const powers = names.map((_, c) => values[c * n + c]);
      const correlations = () =>
        values.map((value, i) => value / Math.sqrt(powers[i % n] * powers[Math.floor(i / n)]) || 0);
      matrix.show(names, scaled ? correlations() : values, "");
      scalp.show(sites, powers);
    },
  };
}

/** @param {string} name @param {number} index @param {number[]} extent of the bar, from 0 to 1 @param {string} text */
function bar(name, index, [from, to], text) {
  const style = `left: ${100 * from}%; width: ${100 * (to - from)}%; background: ${colour(index)}`;
  return h(
    "li",
    {},
    h("span", { title: name }, name),
    h("span", { class: "track" }, h("span", { style })),
    h("span", {}, text),
  );
}

/** Every feature by its number. @param {number[]} values @param {[number, number]} size */
function profilePlot(values, size) {
  const plot = axes(
    "All features",
    size,
    { domain: [1, values.length], title: "feature" },
    { domain: span(values), title: "value" },
  );
  plot.line(
    values.map((value, i) => [i + 1, value]),
    INK,
    1,
  );
  return plot.svg.node();
}

/** Probabilities, or features a page at a time. @param {boolean} shares @returns {View} */
function valuesView(shares) {
  const page = h("select");
  const paging = field("Show", page);
  const bars = h("ul", { class: "watch-bars" });
  const [course, profile] = [h("div", { class: "plot" }), h("div", { class: "plot" })];
  const all = pane("All features", profile);
  /** @type {{time: number, values: number[]}[]} */
  let past = [];
  page.addEventListener("change", () => (past = []));
  return {
    element: h(
      "div",
      { class: "watch-view of-values" },
      pane(shares ? "Probabilities" : "Features", bars, paging),
      pane(`The last ${COURSE_SECONDS} s`, course),
      all,
    ),
    show({ names, values, time }, fresh) {
      const size = shares ? names.length : PAGE;
      const firsts = d3.range(0, names.length, size);
      offer(
        page,
        firsts.map((first) => `${first + 1} to ${Math.min(first + size, names.length)}`),
      );
      paging.hidden = all.hidden = firsts.length === 1;
      const first = size * Number(page.value);
      const shown = values.slice(first, first + size);
      past = past.filter((each) => !fresh && each.time > time - COURSE_SECONDS && each.time < time);
      past.push({ time, values: shown });

      const seen = past.flatMap((each) => each.values);
      const along = d3.scaleLinear(shares ? [0, 1] : span([0, ...seen]), [0, 1]);
      fill(
        bars,
        shown.map((value, i) =>
          bar(
            names[first + i],
            i,
            [along(Math.min(0, value)), along(Math.max(0, value))],
            shares ? percent(value, 0) : d3.format(".3g")(value),
          ),
        ),
      );
      const plot = axes(
        "The values over time",
        sizeOf(course),
        { domain: [-COURSE_SECONDS, 0], title: "seconds from now" },
        shares ? { domain: [0, 1], title: "probability" } : { domain: span(seen), title: "value" },
      );
      shown.forEach((_, i) =>
        plot
          .line(
            past.map((each) => [each.time - time, each.values[i]]),
            colour(i),
          )
          .attr("stroke-dasharray", dash(i)),
      );
      fill(course, plot.svg.node());
      if (!all.hidden) fill(profile, profilePlot(values, sizeOf(profile)));
    },
  };
}

/** @type {Partial<Record<Flow["kind"], View>>} */
const made = {};

/** A signal and its windows share a view, and so a gain. @param {Flow["kind"]} kind */
export function viewOf(kind) {
  if (kind === "signal" || kind === "window") return (made.signal ??= waveView());
  return (made[kind] ??= kind === "matrix" ? matrixView() : valuesView(kind === "decision"));
}
