// How the rhythms fall and rise after the cue.
import { INK, axes, colourBar, fillContours } from "./chart.js";
import { card, counted, h } from "./dom.js";
import { spelt } from "./scalp.js";

/** Per cent. It is the same in every report, so that people and days can be compared. */
const FULL_CHANGE = 100;
const ERD_TITLE = "ERD/ERS";

/** The cells' outer edges. @param {number[]} middles */
function cellEnds(middles) {
  const half = (middles[1] - middles[0]) / 2;
  return [middles[0] - half, middles[middles.length - 1] + half];
}

/** @param {Erd} erd @param {string} name @param {number[][]} change by frequency and time */
function erdMap({ times, hertz }, name, change) {
  const [across, up] = [times, hertz].map(cellEnds);
  const { svg, x, y, line } = axes(
    `ERD/ERS of ${name}`,
    [316, 200],
    { domain: across, title: "seconds from the cue" },
    { domain: up, title: "Hz" },
  );
  const [width, height] = [x(across[1]) - x(across[0]), y(up[1]) - y(up[0])];
  const group = svg
    .append("g")
    .attr(
      "transform",
      `translate(${x(across[0])},${y(up[0])}) scale(${width / times.length},${height / hertz.length})`,
    );
  fillContours(
    group,
    change.flat().map((value) => value / FULL_CHANGE),
    times.length,
  );
  const tip = group.append("title");
  group.on("pointermove", (event) => {
    const [across, up] = d3.pointer(event, svg.node());
    const t = d3.bisectCenter(times, x.invert(across));
    const f = d3.bisectCenter(hertz, y.invert(up));
    tip.text(
      `${d3.format("+")(change[f][t])} % at ${Math.round(hertz[f])} Hz, ${times[t].toFixed(2)} s`,
    );
  });
  line(
    up.map((end) => [0, end]),
    INK,
    1,
  ).attr("stroke-dasharray", "4 3");
  return svg.node();
}

/** @param {Evaluation} result */
export function erdPlots({ erd, spectra, classes }) {
  if (!erd || !spectra) return false;
  const needs = `a baseline: ${erd.baseline} s of unbroken signal before the cue, in which no other attempt goes on`;
  const absent = classes.filter((_, c) => erd.classes[c].percent.length === 0);
  if (absent.length === classes.length) {
    return card(
      ERD_TITLE,
      `There are no maps, as too few trials have ${needs}. An attempt is taken to last at least 4 s, so leave 6 s or more from cue to cue.`,
    );
  }
  const rows = erd.classes.map(({ trials, percent }, c) => {
    const all = spectra.trials[c];
    return (
      percent.length > 0 &&
      h(
        "div",
        { class: "whole" },
        h(
          "h3",
          {},
          classes[c],
          h(
            "span",
            { class: "hint" },
            ` ${trials < all ? `${trials} of ` : ""}${counted(all, "trial")}`,
          ),
        ),
        h(
          "div",
          { class: "screening erd" },
          percent.map((change, i) => {
            const channel = spelt(spectra.channels[spectra.shown[i]]);
            return h(
              "figure",
              {},
              h("figcaption", {}, channel),
              erdMap(erd, `${classes[c]} at ${channel}`, change),
            );
          }),
          colourBar(FULL_CHANGE, "change in power (%)", 172),
        ),
      )
    );
  });
  return card(
    ERD_TITLE,
    `Mean power against that of the ${erd.baseline} s before the cue. Hand imagery lowers the mu and beta rhythms (ERD, blue), most of all opposite the hand, and beta often overshoots afterwards (ERS, red). A trial is left out if a gap or another attempt lies this near its cue.`,
    rows,
    absent.length > 0 &&
      h(
        "p",
        { class: "hint remark" },
        `There is no map of ${absent.join(" or ")}, as too few trials have a cue of their own and ${needs}.`,
      ),
  );
}
