// Which channels and frequencies tell two classes apart.
import { INK, axes, colourBar, shade } from "./chart.js";
import { card, fill, h } from "./dom.js";
import { UNPLACED, electrode, placeable, scalpMap, spelt } from "./scalp.js";

/** @typedef {{channel: number, bin: number, r2: number}} Cell */

const MOST_NAMES = 64;

/** Whether a frequency is of the mu or beta rhythm. @param {number} hertz */
export const inRhythms = (hertz) => hertz >= 8 && hertz <= 30;

/**
 * The squared correlation of a trial's log power with its class; positive if the first has more.
 * @param {Spectra} spectra @param {number[]} pair
 * @returns {Cell[]}
 */
function signedR2({ hertz, channels, trials, decibels, deviations }, [a, b]) {
  return d3.cross(d3.range(channels.length), d3.range(hertz.length), (channel, bin) => {
    const gap = decibels[a][channel][bin] - decibels[b][channel][bin];
    const between = (gap ** 2 * trials[a] * trials[b]) / (trials[a] + trials[b]);
    const within = d3.sum([a, b], (c) => trials[c] * deviations[c][channel][bin] ** 2);
    return { channel, bin, r2: gap === 0 ? 0 : (Math.sign(gap) * between) / (between + within) };
  });
}

/** Across the head, so that neighbours share a patch; those with no place come last. @param {string[]} channels */
function leftToRight(channels) {
  /** @param {string} name */
  const column = (name) =>
    Math.sign(electrode(name)?.x ?? 0) * Math.ceil(Number(/\d*$/.exec(name)?.[0]) / 2);
  return d3.sort(
    d3.range(channels.length),
    (c) => (electrode(channels[c]) ? column(channels[c]) : channels.length + c),
    (c) => electrode(channels[c])?.y ?? 0,
  );
}

/** @param {Spectra} spectra @param {Cell} cell */
const reading = ({ channels, hertz }, { channel, bin, r2 }) =>
  `${d3.format("+.2f")(r2)} at ${spelt(channels[channel])}, ${hertz[bin]} Hz`;

/** @param {Cell[]} cells */
const strongest = (cells) => d3.greatest(cells, (cell) => Math.abs(cell.r2));

/**
 * @param {Spectra} spectra @param {Cell[]} cells @param {number} limit
 * @param {(bin: number) => void} pick
 */
function r2Map(spectra, cells, limit, pick) {
  const { hertz, channels } = spectra;
  const half = hertz.length > 1 ? (hertz[1] - hertz[0]) / 2 : 0.5;
  const { svg, x, y } = axes(
    "Signed r² by channel and frequency",
    [Math.min(730, 200 + 50 * channels.length), 330],
    { domain: [0, channels.length] },
    { domain: [hertz[0] - half, hertz[hertz.length - 1] + half], title: "Hz" },
  );
  const order = leftToRight(channels);
  const height = y(0) - y(2 * half);
  svg
    .append("g")
    .attr("class", "cells")
    .selectAll("rect")
    .data(cells)
    .join("rect")
    .attr("x", (cell) => x(order.indexOf(cell.channel)))
    .attr("y", (cell) => y(hertz[cell.bin] + half))
    .attr("width", x(1) - x(0))
    .attr("height", height)
    .attr("fill", (cell) => shade(cell.r2 / limit))
    .on("click", (_, cell) => pick(cell.bin))
    .append("title")
    .text((cell) => reading(spectra, cell));
  const upright = channels.length > 12;
  order.forEach((channel, place) => {
    if (place % Math.ceil(channels.length / MOST_NAMES) > 0) return;
    const name = spelt(channels[channel]);
    svg
      .append("text")
      .attr("class", upright ? "upright" : "")
      .classed("shown", spectra.shown.includes(channel))
      .attr(
        "transform",
        `translate(${x(place + 0.5)},${y.range()[0] + (upright ? 4 : 12)}) rotate(${upright ? -90 : 0})`,
      )
      .attr("dy", "0.35em")
      .attr("text-anchor", upright ? "end" : "middle")
      .text(name.length > 6 ? `…${name.slice(-4)}` : name);
  });
  const marker = svg
    .append("rect")
    .attr("x", x(0))
    .attr("width", x(channels.length) - x(0))
    .attr("height", height)
    .attr("fill", "none")
    .attr("stroke", INK);
  /** @param {number} bin */
  const markRow = (bin) => marker.attr("y", y(hertz[bin] + half));
  return { map: svg.node(), markRow };
}

/** @param {Spectra} spectra @param {string[]} classes @param {number[]} pair */
function r2View(spectra, classes, pair) {
  const { hertz, channels } = spectra;
  const cells = signedR2(spectra, pair);
  const luck = spectra.luck[pair[0]][pair[1]];
  // Never less than luck reaches, so that noise stays pale.
  const limit = Math.max(luck, Math.abs(strongest(cells)?.r2 ?? 0));
  const rhythmic = strongest(cells.filter((cell) => inRhythms(hertz[cell.bin])));
  const best = rhythmic ?? cells[0];
  const slider = h("input", {
    type: "range",
    max: hertz.length - 1,
    "aria-label": "Frequency",
    oninput: (event) => pick(event.target.valueAsNumber),
  });
  const head = h("div");
  const caption = h("figcaption");
  const { map, markRow } = r2Map(spectra, cells, limit, pick);

  /** @param {number} bin */
  function pick(bin) {
    const row = cells.filter((cell) => cell.bin === bin);
    const values = row.map((cell) => cell.r2);
    slider.valueAsNumber = bin;
    slider.setAttribute("aria-valuetext", `${hertz[bin]} Hz`);
    markRow(bin);
    fill(
      head,
      placeable(channels)
        ? scalpMap(`Signed r² at ${hertz[bin]} Hz`, channels, values, limit)
        : h("p", { class: "hint" }, UNPLACED),
    );
    fill(caption, reading(spectra, strongest(row) ?? best));
  }
  pick(best.bin);
  const [first, second] = pair.map((c) => classes[c]);
  const verdict = Math.abs(best.r2) > luck ? "more than" : "within";
  return [
    h(
      "p",
      { class: "remark" },
      rhythmic &&
        `The strongest from 8 to 30 Hz is ${reading(spectra, best)}: ${verdict} the ${luck.toFixed(2)} that luck can reach somewhere in this map (p < 0.05). `,
      `Blue is less power in ${first} than in ${second}.`,
    ),
    h(
      "div",
      { class: "screening" },
      h("div", {}, map),
      colourBar(limit, "signed r²", 302),
      h("figure", { class: "head" }, head, caption, slider),
    ),
  ];
}

/** @param {Evaluation} result */
export function r2Plots({ spectra, classes }) {
  if (!spectra) return false;
  const indices = d3.range(classes.length);
  const pairs = d3.cross(indices, indices).filter(([a, b]) => a < b);
  const view = h("div", { class: "whole" });
  /** @param {number} index */
  const show = (index) => fill(view, r2View(spectra, classes, pairs[index]));
  show(0);
  return card(
    "Signed r²",
    `The share of the variance in a trial's log power that its class explains${spectra.averaged ? ", against the average reference" : ""}. Click the map to choose a frequency. A difference below 8 Hz at the forehead is usually eyes, and one above 30 Hz at the rim is muscles.`,
    pairs.length > 1 &&
      h(
        "select",
        { "aria-label": "Classes compared", onchange: (event) => show(event.target.selectedIndex) },
        pairs.map(([a, b]) => h("option", {}, `${classes[a]} against ${classes[b]}`)),
      ),
    view,
  );
}
