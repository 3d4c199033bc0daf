// Why it works: where and at what frequencies the classes differ.
import { axes, colour, colourBar, dash, legend, span } from "./chart.js";
import { card, h } from "./dom.js";
import { inRhythms } from "./r-squared-plots.js";
import { UNPLACED, placeable, scalpMap, spelt } from "./scalp.js";

const MOST_SETS = 4;

/** A filter's stop band lies further below the peak, and would flatten all else. */
const DECIBELS_SHOWN = 30;

/** How far a pattern's power differs between classes. @param {{powers: number[]}} pattern */
const contrast = ({ powers }) => Math.max(...powers) / Math.min(...powers);

/** @param {PatternSet} set @param {string[]} classes */
function patternRow({ name, channels, patterns }, classes) {
  const shown = patterns.length > 8 ? [...patterns.slice(0, 4), ...patterns.slice(-4)] : patterns;
  const maps = shown.map((pattern) => {
    const peak = d3.maxIndex(pattern.values, Math.abs);
    const values = pattern.values.map((value) => value / pattern.values[peak]);
    const weakest = classes[d3.minIndex(pattern.powers)];
    return h(
      "figure",
      { class: "map" },
      scalpMap(`A pattern that peaks at ${channels[peak]}`, channels, values, 1),
      h(
        "figcaption",
        {},
        h("strong", {}, spelt(channels[peak])),
        h("br"),
        `${contrast(pattern).toFixed(1)}× weaker in ${weakest}`,
      ),
    );
  });
  return h(
    "div",
    { class: "whole" },
    h("h3", {}, name),
    h("div", { class: "plots maps" }, maps, colourBar(1, "share of the peak")),
  );
}

/** @param {Evaluation} result */
export function patternMaps({ patterns, classes }) {
  if (!patterns?.sets.length) return false;
  if (!placeable(patterns.sets[0].channels)) return card("Spatial patterns", UNPLACED);
  const best = d3
    .sort(patterns.sets, (set) => -Math.max(...set.patterns.map(contrast)))
    .slice(0, MOST_SETS);
  const origin = patterns.own
    ? "Where the source behind each spatial filter shows on the scalp."
    : "This decoder has no fixed spatial filters, so these are the sources that a plain CSP finds in the same trials and channels.";
  const cut =
    patterns.sets.length > MOST_SETS
      ? ` These are the clearest ${MOST_SETS} of ${patterns.sets.length} sets.`
      : "";
  return card(
    "Spatial patterns",
    `${origin} A pattern has no size or sign of its own, so each is scaled to its peak. Hand imagery weakens a source near C3 or C4, opposite the hand; one at the forehead or the rim is eyes or muscles. They are fitted on all training trials, so their ratios flatter.${cut}`,
    h(
      "div",
      { class: "plots" },
      patterns.sets.filter((set) => best.includes(set)).map((set) => patternRow(set, classes)),
    ),
  );
}

/** @param {Spectra} spectra @param {number} channel */
function spectrum({ hertz, channels, decibels }, channel) {
  const all = decibels.flatMap((own) => own[channel]);
  const floor = Math.max(...all) - DECIBELS_SHOWN;
  const { svg, line } = axes(
    `The classes' spectra at ${channels[channel]}`,
    [240, 200],
    { domain: [hertz[0], hertz[hertz.length - 1]], title: "Hz" },
    { domain: span(all.map((value) => Math.max(floor, value))), title: "dB of µV²/Hz" },
  );
  decibels.forEach((own, c) =>
    line(
      hertz.map((f, i) => [f, own[channel][i] < floor ? NaN : own[channel][i]]),
      colour(c),
    ).attr("stroke-dasharray", dash(c)),
  );
  return h("figure", {}, h("figcaption", {}, spelt(channels[channel])), svg.node());
}

/** Each class against the other, or against the mean of all. @param {Spectra} spectra @param {string[]} classes */
function rhythmMaps({ hertz, channels, decibels }, classes) {
  const rhythms = decibels.map((own) =>
    own.map((values) => d3.mean(values.filter((_, i) => inRhythms(hertz[i]))) ?? 0),
  );
  const two = classes.length === 2;
  const differences = (two ? [rhythms[0]] : rhythms).map((own) =>
    own.map(
      (value, c) => value - (two ? rhythms[1][c] : (d3.mean(rhythms, (each) => each[c]) ?? 0)),
    ),
  );
  const limit = d3.max(differences.flat(), Math.abs) || 1;
  return h(
    "div",
    { class: "plots maps" },
    differences.map((values, c) =>
      h(
        "figure",
        { class: "map" },
        scalpMap(`Where ${classes[c]} differs`, channels, values, limit),
        h("figcaption", {}, h("strong", {}, classes[c]), ` minus ${two ? classes[1] : "the mean"}`),
      ),
    ),
    colourBar(limit, "dB at 8-30 Hz"),
  );
}

/** @param {Evaluation} result */
export function classSpectra({ spectra, classes }) {
  if (!spectra) return false;
  return card(
    "Class spectra",
    `Mean power within the trials' window${spectra.averaged ? ", against the average reference" : ""}. Imagery lowers the mu (8-13 Hz) and beta (15-30 Hz) rhythms.`,
    legend(classes),
    h(
      "div",
      { class: "plots" },
      spectra.shown.map((channel) => spectrum(spectra, channel)),
      placeable(spectra.channels) && rhythmMaps(spectra, classes),
    ),
  );
}

/** @param {Projection} projection */
function projectionRow({ name, points, curve }) {
  const [across, up] = [0, 1].map((axis) => ({
    domain: span(points.map((point) => point.at[axis])),
    title: `MMI ${axis + 1}`,
  }));
  const scatter = axes("Trials in the learnt projection", [480, 280], across, up);
  for (const point of points) {
    const dot = scatter.dot(...point.at, point.class, point.held_out ? 90 : 26);
    if (point.held_out) dot.attr("stroke", "white");
    else dot.attr("opacity", 0.25);
  }
  const learning = axes(
    "The learning curve",
    [400, 280],
    { domain: [1, Math.max(2, curve.length)], title: "epoch" },
    { domain: span([0, ...curve]), title: "information in training (nats)" },
  );
  learning.line(curve.map((value, i) => [i + 1, value]));
  return h(
    "div",
    { class: "whole" },
    h("h3", {}, name),
    h("div", { class: "plots" }, scatter.svg.node(), learning.svg.node()),
  );
}

/** @param {Evaluation} result */
export function projectionPlots({ projections = [], classes }) {
  return (
    projections.length > 0 &&
    card(
      "The MMI projection",
      "From the first fold, as each learns its own. Large marks are held-out trials, and faint ones are those it learnt from. If only the faint ones separate, it has overfitted.",
      legend(classes),
      projections.map(projectionRow),
    )
  );
}
