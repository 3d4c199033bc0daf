// Axes, colours and legends. The colours are Okabe and Ito's, and a shape or a dash repeats each.
import { h } from "./dom.js";

const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const LEFT_MARGIN = 54;

/** Of red, and of blue. */
const SHADES = 10;
export const INK = "#1c2733";
export const GREY = "#5d6b79";

/** @param {number} index */
export const colour = (index) => COLOURS[index % COLOURS.length];

/** @param {number} index */
export const dash = (index) => ["", "7 3", "2 2", "8 2 2 2"][index % 4];

/** @param {number} index */
export const mark = (index, area = 50) =>
  d3.symbol(
    [d3.symbolCircle, d3.symbolTriangle, d3.symbolSquare, d3.symbolDiamond][index % 4],
    area,
  )();

/** @param {number} width @param {number} height @param {string} label for those who cannot see it */
export function picture(width, height, label) {
  return d3
    .create("svg")
    .attr("viewBox", [0, 0, width, height])
    .attr("width", width)
    .attr("role", "img")
    .attr("aria-label", label);
}

/**
 * Two linear axes with a light grid. An axis with no title is not drawn.
 * @param {string} label
 * @param {[number, number]} size
 * @param {{domain: number[], title?: string}} across
 * @param {{domain: number[], title?: string}} up
 */
export function axes(label, [width, height], across, up) {
  const svg = picture(width, height, label);
  const x = d3.scaleLinear(across.domain, [up.title ? LEFT_MARGIN : 16, width - 16]);
  const y = d3.scaleLinear(up.domain, [height - 36, 12]);
  if (across.title) {
    svg
      .append("g")
      .attr("class", "axis")
      .attr("transform", `translate(0,${height - 36})`)
      .call(
        d3
          .axisBottom(x)
          .ticks(width / 70)
          .tickSizeOuter(0),
      );
    svg
      .append("text")
      .attr("x", x(d3.mean(across.domain) ?? 0))
      .attr("y", height - 4)
      .attr("text-anchor", "middle")
      .text(across.title);
  }
  if (up.title) {
    svg
      .append("g")
      .attr("class", "axis grid")
      .attr("transform", `translate(${LEFT_MARGIN},0)`)
      .call(
        d3
          .axisLeft(y)
          .ticks(height / 45)
          .tickSize(LEFT_MARGIN + 16 - width)
          .tickPadding(6),
      );
    svg
      .append("text")
      .attr("transform", `translate(11,${(height - 24) / 2}) rotate(-90)`)
      .attr("text-anchor", "middle")
      .text(up.title);
  }
  /** @param {[number, number][]} points */
  const line = (points, stroke = INK, width = 1.8) =>
    svg
      .append("path")
      .attr("d", d3.line().defined(([, b]) => !isNaN(b))(points.map(([a, b]) => [x(a), y(b)])))
      .attr("fill", "none")
      .attr("stroke", stroke)
      .attr("stroke-width", width);
  /** @param {number} a @param {number} b */
  const dot = (a, b, index = 0, area = 50) =>
    svg
      .append("path")
      .attr("d", mark(index, area))
      .attr("transform", `translate(${x(a)},${y(b)})`)
      .attr("fill", colour(index));
  return { svg, x, y, line, dot };
}

/** The values' range, with a margin. @param {number[]} values */
export function span(values) {
  const [low = 0, high = 1] = d3.extent(values);
  const margin = (high - low) * 0.07 || 0.5;
  return [low - margin, high + margin];
}

/** Blue at -1, white at 0 and red at 1, and no darker beyond. @param {number} share */
export const shade = (share) => d3.interpolateRdBu(0.5 - 0.47 * Math.max(-1, Math.min(1, share)));

/**
 * Fills a group with the contours of a grid, in which a cell has the size 1.
 * @param {SvgGroup} group
 * @param {number[]} shares row by row, as {@link shade} takes them
 * @param {number} columns
 */
export function fillContours(group, shares, columns) {
  const levels = d3.range(-SHADES, SHADES + 1).map((k) => (k - 0.5) / SHADES);
  group
    .selectAll("path")
    .data(
      d3
        .contours()
        .size([columns, shares.length / columns])
        .thresholds(levels)(shares.map((share) => Math.max(-1, share))),
    )
    .join("path")
    .attr("d", d3.geoPath())
    .attr("fill", (band) => shade(band.value + 0.5 / SHADES));
}

/**
 * The key to {@link shade}, from minus the limit to the limit.
 * @param {number} limit @param {string} unit
 */
export function colourBar(limit, unit, height = 136) {
  const svg = picture(68, height, `Colour bar: ${unit}, to ±${Number(limit.toPrecision(2))}`);
  const y = d3.scaleLinear([-limit, limit], [height - 10, 10]);
  /** @param {number} level */
  const edge = (level) => y(limit * Math.max(-1, Math.min(1, level / SHADES)));
  svg
    .attr("class", "colour-bar")
    .selectAll("rect")
    .data(d3.range(-SHADES, SHADES + 1))
    .join("rect")
    .attr("x", 4)
    .attr("width", 11)
    .attr("y", (level) => edge(level + 0.5))
    .attr("height", (level) => edge(level - 0.5) - edge(level + 0.5))
    .attr("fill", (level) => shade(level / SHADES))
    .attr("shape-rendering", "crispEdges");
  svg
    .append("g")
    .attr("class", "axis")
    .attr("transform", "translate(15,0)")
    .call(d3.axisRight(y).ticks(4, "~f").tickSize(3).tickSizeOuter(0));
  svg
    .append("text")
    .attr("transform", `translate(63,${height / 2}) rotate(-90)`)
    .attr("text-anchor", "middle")
    .text(unit);
  return svg.node();
}

/** @param {string[]} names */
export function legend(names) {
  return h(
    "p",
    { class: "legend" },
    names.map((name, index) => {
      const key = picture(34, 14, "").attr("aria-hidden", true);
      key
        .append("path")
        .attr("d", "M0,7H34")
        .attr("stroke", colour(index))
        .attr("stroke-width", 2)
        .attr("stroke-dasharray", dash(index));
      key
        .append("path")
        .attr("d", mark(index))
        .attr("transform", "translate(17,7)")
        .attr("fill", colour(index));
      return h("span", {}, key.node(), name);
    }),
  );
}
