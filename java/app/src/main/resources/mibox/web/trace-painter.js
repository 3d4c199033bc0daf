// Paints traces in a worker, so that the page's own thread stays free for the feedback.

const KEPT_SECONDS = 20;
const PAUSE = 60;
const INK = "#1c2733";
/** Above the first row and below the last, as in the list of names. */
const MARGIN = 10;

/** @type {Required<Omit<PainterOrder, "canvas" | "fresh">> & PainterOrder} */
const state = {
  size: [0, 0, 1],
  seconds: 5,
  gain: 0,
  colours: [],
  marks: [],
  rate: 1,
  next: 0,
  points: [],
};
let chosenGain = 0;
let due = false;

/** @param {number[][]} points @param {number} channel */
function moments(points, channel) {
  const mean = points.reduce((sum, point) => sum + point[channel], 0) / points.length;
  const squares = points.reduce((sum, point) => sum + (point[channel] - mean) ** 2, 0);
  return { mean, deviation: Math.sqrt(squares / points.length) };
}

/** The nearest of 1, 2 and 5 times a power of ten. @param {number} value */
function round(value) {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 2, 5].find((step) => 1.5 * step * decade >= value) ?? 10);
}

/**
 * A round gain that suits the median channel, and that stays until it is well off. Narrow rows may
 * overlap more, or their traces would look flat.
 * @param {number[]} deviations @param {number} row its height
 */
function autoGain(deviations, row) {
  const moving = deviations.filter((deviation) => deviation > 1e-9).sort((a, b) => a - b);
  const wanted = (row < 30 ? 4.5 : 8) * (moving[moving.length >> 1] ?? 1);
  if (wanted > 1.9 * chosenGain || wanted < chosenGain / 1.9) chosenGain = round(wanted);
  return chosenGain;
}

/** @param {OffscreenCanvasRenderingContext2D} pen @param {string} text @param {number} left @param {number} top */
function paintTag(pen, text, left, top) {
  pen.font = "600 11px system-ui, sans-serif";
  pen.fillStyle = INK;
  pen.fillRect(left, top, pen.measureText(text).width + 8, 14);
  pen.fillStyle = "white";
  pen.fillText(text, left + 4, top + 11);
}

/** @param {OffscreenCanvasRenderingContext2D} pen @param {(point: number) => number} x */
function paintMarks(pen, x) {
  const height = state.size[1];
  for (const { point, label } of state.marks) {
    pen.fillStyle = INK;
    pen.fillRect(x(point), 0, 1.5, height);
    // Many channels scroll, and some label should stay in sight.
    for (let top = 0; top === 0 || top < height - 200; top += 480)
      paintTag(pen, label, x(point), top);
  }
}

function paint() {
  due = false;
  const { canvas, seconds, rate, next, colours } = state;
  const [width, height, ratio] = state.size;
  const pen = canvas?.getContext("2d");
  if (!canvas || !pen || !width || !height) return;
  const pixels = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
  if (canvas.width !== pixels.width || canvas.height !== pixels.height)
    Object.assign(canvas, pixels);
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  pen.clearRect(0, 0, width, height);
  const points = state.points.slice(-Math.ceil(seconds * rate));
  if (points.length === 0) return;

  /** @param {number} point */
  const x = (point) => width * (1 - (next - point) / (seconds * rate));
  pen.fillStyle = "#e9edf1";
  for (let second = 1; second < seconds; second++)
    pen.fillRect(x(next - second * rate), 0, 1, height);
  const channels = points[0].map((_, c) => moments(points, c));
  const row = (height - 2 * MARGIN) / channels.length;
  const deviations = channels.map(({ deviation }) => deviation);
  const gain = state.gain || autoGain(deviations, row);
  // Under auto gain, a wild channel is shrunk so that it hides no other.
  const shrunk = deviations.map((each) =>
    !state.gain && each > gain ? round((4 * each) / gain) : 1,
  );
  // A line of one device pixel is much the quickest to paint.
  pen.lineWidth = 1 / ratio;
  channels.forEach(({ mean }, c) => {
    pen.beginPath();
    points.forEach((point, t) =>
      pen.lineTo(
        x(next - points.length + t),
        MARGIN + row * (c + 0.5 - (point[c] - mean) / gain / shrunk[c]),
      ),
    );
    pen.strokeStyle = colours[c];
    pen.stroke();
  });
  shrunk.forEach((by, c) => by > 1 && paintTag(pen, `÷ ${by}`, 0, MARGIN + row * (c + 0.5) - 7));
  paintMarks(pen, x);
  postMessage(gain);
}

addEventListener("message", (/** @type {MessageEvent<PainterOrder>} */ { data }) => {
  const { points = [], fresh, ...rest } = data;
  Object.assign(state, rest);
  state.points = fresh
    ? points
    : state.points.concat(points).slice(-Math.ceil(KEPT_SECONDS * state.rate));
  if (!due) setTimeout(paint, PAUSE);
  due = true;
});

export {};
