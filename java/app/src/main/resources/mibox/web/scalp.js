// Maps of the scalp, seen from above with the nose up.
import { INK, fillContours, picture } from "./chart.js";

/** @type {Record<string, number>} */
const ROWS = {
  N: 5,
  FP: 4,
  AF: 3,
  F: 2,
  FC: 1,
  FT: 1,
  C: 0,
  T: 0,
  CP: -1,
  TP: -1,
  P: -2,
  PO: -3,
  O: -4,
  I: -5,
};
const GRID = 56;
const SWEEPS = 30;
const SLACK = 0.02;
let clips = 0;

/**
 * A 10-10 position, where the ring through Fpz, T7 and Oz has radius 0.8; null for any other name.
 * @param {string} name in upper case
 * @returns {Point | null}
 */
export function electrode(name) {
  const [, letters, digits] = /^([A-Z]+?)(Z|[1-9]|10)$/.exec(name) ?? [];
  const row = ROWS[letters];
  if (row === undefined) return null;
  if (digits === "Z") return { x: 0, y: -0.2 * row };
  const column = Math.ceil(Number(digits) / 2);
  const side = Number(digits) % 2 ? -1 : 1;
  const angle = (Math.PI / 10) * Math.max(-4, Math.min(4, row));
  const radius = column === 5 || Math.abs(row) === 5 ? 1 : 0.8;
  const along = Math.abs(row) >= 4 ? 1 : Math.min(1, column / 4);
  return {
    x: side * along * radius * Math.cos(angle),
    y: -0.2 * row + along ** 2 * (0.2 * row - radius * Math.sin(angle)),
  };
}

/** Whether enough of these channels have places for a map. @param {string[]} channels in upper case */
export const placeable = (channels) => channels.filter(electrode).length >= 2;

export const UNPLACED =
  "The channels have no 10-10 names, so they cannot be placed on a head; --channel-names gives them some.";

/** An electrode's name as people write it. @param {string} name in upper case */
export const spelt = (name) =>
  electrode(name) ? name.replace("FP", "Fp").replace(/Z$/, "z") : name;

/**
 * A sum of Gaussians that passes through the electrodes' values, so that a colour bar reads true
 * there, and fades to zero where none is near.
 * @param {(Point & {value: number})[]} sites
 */
function field(sites) {
  const spacing =
    d3.median(sites, (a) => d3.min(sites, (b) => Math.hypot(a.x - b.x, a.y - b.y) || 0.5)) ?? 0.3;
  const width = Math.max(0.13, 0.6 * spacing);
  /** @param {Point} a @param {Point} b */
  const reach = (a, b) => Math.exp(-((a.x - b.x) ** 2 + (a.y - b.y) ** 2) / (2 * width ** 2));
  const among = sites.map((a) => sites.map((b) => reach(a, b)));
  const weights = sites.map(() => 0);
  // Gauss-Seidel. The slack lets two names for nearly one place differ.
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    sites.forEach(({ value }, k) => {
      const reached = d3.sum(among[k], (share, other) => share * weights[other]);
      weights[k] += (value - reached - SLACK * weights[k]) / (1 + SLACK);
    });
  }
  return d3.range(GRID * GRID).map((i) => {
    const [x, y] = [i % GRID, Math.floor(i / GRID)].map((cell) => (2 * (cell + 0.5)) / GRID - 1);
    return d3.sum(sites, (site, k) => weights[k] * reach(site, { x, y }));
  });
}

/**
 * Red is above zero and blue below, out to the limit, or else to the largest magnitude.
 * @param {string} label @param {string[]} channels @param {number[]} values @param {number} [limit]
 */
export function scalpMap(label, channels, values, limit) {
  const sites = channels.flatMap((name, c) => {
    const place = electrode(name);
    return place ? [{ ...place, name, value: values[c] }] : [];
  });
  const svg = picture(120, 120, label).attr("viewBox", "-60 -62 120 120");
  const full = limit || d3.max(sites, (site) => Math.abs(site.value)) || 1;
  const clip = `scalp-${clips++}`;
  svg.append("clipPath").attr("id", clip).append("circle").attr("r", 50);
  fillContours(
    svg
      .append("g")
      .attr("clip-path", `url(#${clip})`)
      .append("g")
      .attr("transform", `translate(-50,-50) scale(${100 / GRID})`),
    field(sites).map((value) => value / full),
    GRID,
  );
  const outline =
    "M-7,-49.5L0,-58L7,-49.5M-49.5,-8c-8,-3 -8,19 0,16M49.5,-8c8,-3 8,19 0,16M50,0a50,50 0 1 0 -100,0a50,50 0 1 0 100,0";
  svg
    .append("path")
    .attr("d", outline)
    .attr("fill", "none")
    .attr("stroke", INK)
    .attr("stroke-width", 1.2);
  svg
    .selectAll("circle.site")
    .data(sites)
    .join("circle")
    .attr("class", "site")
    .attr("cx", (site) => 50 * site.x)
    .attr("cy", (site) => 50 * site.y)
    .attr("r", 0.9)
    .attr("fill", INK)
    .append("title")
    .text((site) => spelt(site.name));
  return svg.node();
}
