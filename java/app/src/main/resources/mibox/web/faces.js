// How boxes, ports and links look on the canvas.
import { boxInfo } from "./api.js";
import { GREY, INK, colour } from "./chart.js";
import { BOX } from "./layout.js";

/** @type {Record<string, string>} */
export const PORT_COLOURS = {
  signal: colour(0),
  epoch: colour(5),
  covariance: colour(4),
  features: colour(2),
  decision: colour(3),
  any: GREY,
};

const FAULT = "#b84a00";

/** @param {string} text @param {number} most */
const clipped = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** A box's picture, as a data URL. @param {Part} part */
export function face(part) {
  const info = boxInfo(part.type);
  const svg = d3
    .create("svg")
    .attr("viewBox", [0, 0, BOX.width, BOX.height])
    .attr("width", 3 * BOX.width)
    .attr("height", 3 * BOX.height)
    .attr("font-family", "system-ui, sans-serif");
  svg
    .append("rect")
    .attr("width", 6)
    .attr("height", BOX.height)
    .attr("fill", PORT_COLOURS[info.output]);
  const title = svg
    .append("text")
    .attr("x", 15)
    .attr("y", 23)
    .attr("font-size", 11.5)
    .attr("fill", GREY);
  title
    .append("tspan")
    .attr("font-size", 14)
    .attr("font-weight", 700)
    .attr("fill", INK)
    .text(clipped(part.id, 20));
  if (part.id !== part.type)
    title
      .append("tspan")
      .attr("dx", 7)
      .text(clipped(part.type, Math.max(4, 27 - part.id.length)));
  const settings = Object.entries(part.settings)
    .filter(([, value]) => value)
    .map(([name, value]) => `${name} ${value}`);
  svg
    .append("text")
    .attr("x", 15)
    .attr("y", 41)
    .attr("font-size", 11)
    .attr("fill", GREY)
    .text(
      clipped(
        settings.join(", ") || (info.trainable ? "fitted in each fold" : "as by default"),
        32,
      ),
    );
  return `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(/** @type {Node} */ (svg.node())))}`;
}

/** @type {import("cytoscape").StylesheetJson} */
export const STYLE = [
  {
    selector: "node",
    style: {
      "font-family": "system-ui, sans-serif",
      "font-size": 11,
      color: GREY,
      "overlay-opacity": 0,
    },
  },
  {
    selector: ".box",
    style: {
      shape: "round-rectangle",
      ...BOX,
      "background-color": "white",
      "background-image": "data(face)",
      "background-fit": "contain",
      "border-width": 1,
      "border-color": "#aab4bf",
    },
  },
  {
    selector: ".chosen",
    style: { "outline-width": 3, "outline-color": colour(0), "outline-opacity": 0.8 },
  },
  {
    selector: ".faulty",
    style: {
      "border-width": 2,
      "border-color": FAULT,
      label: "data(problem)",
      color: FAULT,
      "font-size": 12,
      "text-valign": "center",
      "text-halign": "right",
      "text-justification": "left",
      "text-margin-x": 12,
      "text-wrap": "wrap",
      "text-max-width": "200",
      "text-background-color": "#fff3e8",
      "text-background-opacity": 1,
      "text-background-padding": "4",
      "z-index": 2,
    },
  },
  { selector: ".crowded", style: { "text-halign": "left", "text-margin-x": -12 } },
  {
    selector: ".origin",
    style: {
      shape: "round-rectangle",
      width: 120,
      height: 32,
      "background-color": INK,
      color: "white",
      "font-size": 13,
      label: "data(label)",
      "text-valign": "center",
    },
  },
  {
    selector: ".frame",
    style: {
      shape: "round-rectangle",
      padding: "26",
      "min-width": "240",
      "min-height": "150",
      "background-color": "#e8eef5",
      "background-opacity": 0.7,
      "border-style": "dashed",
      "border-width": 1,
      "border-color": GREY,
      label: "data(label)",
      "font-size": 13,
      "text-valign": "top",
      "text-margin-y": -6,
    },
  },
  {
    selector: ".port",
    style: {
      width: 12,
      height: 12,
      "background-color": "data(colour)",
      "border-width": 2,
      "border-color": "white",
      "z-index": 3,
    },
  },
  {
    selector: ".out",
    style: {
      width: 15,
      height: 15,
      label: "data(label)",
      "text-valign": "bottom",
      "text-halign": "right",
    },
  },
  { selector: ".welcome", style: { width: 22, height: 22 } },
  { selector: ".pointer", style: { width: 1, height: 1, events: "no" } },
  {
    selector: "edge",
    style: {
      width: 2.5,
      "line-color": "data(colour)",
      "curve-style": "taxi",
      "taxi-direction": "downward",
      "taxi-turn": "-12px",
      "taxi-turn-min-distance": "4px",
      "overlay-opacity": 0,
    },
  },
  {
    selector: "edge.loose",
    style: { width: 1.5, "curve-style": "straight", "line-style": "dashed", events: "no" },
  },
  // It turns at once, or it would seem to leave a box that it only passes behind.
  { selector: "edge.branch", style: { "taxi-turn": "20px" } },
  { selector: "edge.aimed", style: { width: 8 } },
  { selector: "edge:selected", style: { width: 5 } },
];
