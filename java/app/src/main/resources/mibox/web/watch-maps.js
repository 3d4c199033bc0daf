// Colour maps that are cheap enough to draw several times a second: a scalp, and a matrix.
import { INK, picture } from "./chart.js";
import { fill, h } from "./dom.js";
import { electrode, spelt } from "./scalp.js";

const GRID = 64;
const HEAD =
  "M-7,-49.5L0,-58L7,-49.5M-49.5,-8c-8,-3 -8,19 0,16M49.5,-8c8,-3 8,19 0,16M50,0a50,50 0 1 0 -100,0a50,50 0 1 0 100,0";

/** @param {(share: number) => string} ramp */
const palette = (ramp) => d3.quantize(ramp, 256).map((each) => d3.rgb(each));
const RISING = palette(d3.interpolateViridis);
const SIGNED = palette((share) => d3.interpolateRdBu(1 - share));

/** A square of cells with its colour bar. @param {{r: number, g: number, b: number}[]} colours */
function colourMap(colours) {
  const canvas = h("canvas", { role: "img" });
  const stops = colours.filter((_, i) => i % 15 === 0).join();
  const ticks = h("div", { class: "ticks" });
  const ramp = h("div", { class: "ramp", style: `background: linear-gradient(to top, ${stops})` });
  /**
   * @param {number} side @param {ArrayLike<number>} cells @param {number[]} domain
   * @param {string} unit @param {ArrayLike<number>} [opacity]
   */
  function paint(side, cells, [low, high], unit, opacity) {
    if (canvas.width !== side || canvas.height !== side)
      Object.assign(canvas, { width: side, height: side });
    const image = new ImageData(side, side);
    for (let i = 0; i < cells.length; i++) {
      const share = Math.max(0, Math.min(1, (cells[i] - low) / (high - low) || 0));
      const { r, g, b } = colours[Math.round(255 * share)];
      image.data[4 * i] = r;
      image.data[4 * i + 1] = g;
      image.data[4 * i + 2] = b;
      image.data[4 * i + 3] = 255 * (opacity?.[i] ?? 1);
    }
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    const labels = [high, (low + high) / 2, low].map((value) => d3.format(".3~r")(value));
    fill(
      ticks,
      labels.map((text, i) => h("span", {}, i ? text : `${text} ${unit}`)),
    );
  }
  return { canvas, bar: h("div", { class: "watch-bar" }, ramp, ticks), paint };
}

/** How much each site counts in each cell, and how near to any of them the cell is. @param {Point[]} sites */
function weigh(sites) {
  const weights = new Float32Array(GRID * GRID * sites.length);
  const opacity = new Float32Array(GRID * GRID);
  for (let i = 0; i < opacity.length; i++) {
    const [x, y] = [i % GRID, Math.floor(i / GRID)].map((cell) => (2 * (cell + 0.5)) / GRID - 1);
    const squares = sites.map((site) => (site.x - x) ** 2 + (site.y - y) ** 2);
    const near = squares.map((square) => 1 / (square + 0.012) ** 3);
    const total = near.reduce((sum, each) => sum + each, 0);
    near.forEach((each, k) => (weights[i * sites.length + k] = each / total));
    opacity[i] = Math.max(0, Math.min(1, (0.36 - Math.sqrt(Math.min(...squares))) / 0.08));
  }
  return { weights, opacity };
}

/** @param {(Point & {name: string})[]} sites */
function head(sites) {
  const svg = picture(120, 120, "").attr("viewBox", "-60 -60 120 120").attr("aria-hidden", true);
  svg.append("path").attr("d", HEAD).attr("fill", "none").attr("stroke", INK);
  for (const { x, y, name } of sites) {
    const dot = svg
      .append("circle")
      .attr("cx", 50 * x)
      .attr("cy", 50 * y)
      .attr("r", 1.1);
    dot.attr("fill", INK).attr("stroke", "white").attr("stroke-width", 0.4);
    dot.append("title").text(spelt(name));
  }
  return svg.node();
}

/** Each channel's power in decibels, blank where no electrode is near. */
export function powerMap() {
  const map = colourMap(RISING);
  map.canvas.ariaLabel = "Power over the scalp";
  const face = h("div", { class: "scalp" });
  const drawn = h("div", { class: "watch-map" }, face, map.bar);
  const none = h(
    "p",
    { class: "hint" },
    "No channel with a signal has a name of the 10-10 system.",
  );
  let layout = { names: "", ...weigh([]) };

  /** @param {string[]} names in upper case @param {number[]} powers in µV² */
  function show(names, powers) {
    // A flat channel would take up the whole scale.
    const least = 1e-6 * (d3.median(powers) ?? 0);
    const sites = names.flatMap((name, c) => {
      const place = powers[c] > least && electrode(name);
      return place ? [{ ...place, name, level: 10 * Math.log10(powers[c]) }] : [];
    });
    none.hidden = sites.length > 0;
    drawn.hidden = !none.hidden;
    if (drawn.hidden) return;
    const placed = sites.map(({ name }) => name).join();
    if (layout.names !== placed) {
      layout = { names: placed, ...weigh(sites) };
      fill(face, map.canvas, head(sites));
    }
    const levels = sites.map(({ level }) => level);
    const cells = new Float32Array(GRID * GRID);
    for (let i = 0; i < cells.length; i++)
      for (let k = 0; k < levels.length; k++)
        cells[i] += layout.weights[i * levels.length + k] * levels[k];
    const low = Math.floor(Math.min(...levels));
    const high = Math.max(low + 2, Math.ceil(Math.max(...levels)));
    map.paint(GRID, cells, [low, high], "dB", layout.opacity);
  }
  return { element: h("div", { class: "plot" }, drawn, none), show };
}

/** A symmetric matrix, with as many of its channels' names as fit. */
export function matrixMap() {
  const map = colourMap(SIGNED);
  map.canvas.ariaLabel = "The matrix as a heat map";
  const [rows, columns] = [h("div", { class: "row-names" }), h("div", { class: "column-names" })];
  const matrix = h("div", { class: "matrix" }, rows, map.canvas, columns);
  let named = "";

  /** @param {string[]} names @param {number[]} values @param {string} unit */
  function show(names, values, unit) {
    if (named !== names.join()) {
      named = names.join();
      const every = Math.ceil(names.length / 21);
      /** @param {string} side */
      const labels = (side) =>
        names.map((name, c) => {
          const style = `${side}: ${(100 * (c + 0.5)) / names.length}%`;
          return c % every === 0 && h("span", { style }, name);
        });
      fill(rows, labels("top"));
      fill(columns, labels("left"));
    }
    const limit = Number((d3.max(values, Math.abs) || 1).toPrecision(2));
    map.paint(names.length, values, [-limit, limit], unit);
  }
  const element = h("div", { class: "plot" }, h("div", { class: "watch-map" }, matrix, map.bar));
  return { element, show };
}
