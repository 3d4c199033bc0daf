// Scrolling traces, with each channel's quality beside its name.
import { GREY, colour } from "./chart.js";
import { fill, h } from "./dom.js";
import { listeners } from "./link.js";

const SECONDS = 5;
const MICROVOLTS_A_ROW = 80;

/** @param {HTMLCanvasElement} canvas @param {number[][]} points @param {number} capacity @param {string[]} quality */
function paint(canvas, points, capacity, quality) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext("2d");
  if (!pen || !width || !points.length) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  const row = height / points[0].length;
  pen.fillStyle = "#e9edf1";
  for (let second = 1; second < SECONDS; second++)
    pen.fillRect((second * width) / SECONDS, 0, 1, height);
  points[0].forEach((_, c) => {
    pen.beginPath();
    points.forEach((point, t) =>
      pen.lineTo(
        (width * (capacity - points.length + t)) / capacity,
        row * (c + 0.5 - Math.max(-0.6, Math.min(0.6, point[c] / MICROVOLTS_A_ROW))),
      ),
    );
    pen.strokeStyle = !quality[c] ? GREY : colour(["good", "mains"].includes(quality[c]) ? 0 : 1);
    pen.stroke();
  });
}

export function traces() {
  const names = h("ul", { "aria-label": "Channel quality" });
  const canvas = h("canvas", { role: "img", "aria-label": "The last seconds of signal" });
  const empty = h(
    "p",
    { class: "empty" },
    "Connect to see the signal. The simulator needs no hardware.",
  );
  const card = h(
    "div",
    { class: "card", hidden: true },
    h(
      "p",
      { class: "hint" },
      `The last ${SECONDS} s, band-passed; rows are ${MICROVOLTS_A_ROW} µV apart.`,
    ),
    h("div", { class: "traces" }, names, h("div", {}, canvas)),
  );
  /** @type {number[][]} */
  let points = [];
  let labelled = "";
  listeners.push((live) => {
    empty.hidden = Boolean(live?.traces);
    card.hidden = !empty.hidden;
    if (!live?.traces || !live.channels) {
      points = [];
      return;
    }
    const { rate, quality } = live.traces;
    points = points.concat(live.traces.points).slice(-Math.round(SECONDS * rate));
    if (labelled !== JSON.stringify([live.channels, quality])) {
      labelled = JSON.stringify([live.channels, quality]);
      fill(
        names,
        live.channels.map((name, c) =>
          h(
            "li",
            {},
            h("span", {}, name),
            h("span", { class: `quality ${quality[c] ?? ""}` }, quality[c] ?? "…"),
          ),
        ),
      );
    }
    paint(canvas, points, SECONDS * rate, quality);
  });
  return h("div", { class: "padded" }, empty, card);
}
