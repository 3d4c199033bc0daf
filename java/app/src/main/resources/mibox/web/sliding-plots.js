// How a decoder does on continuous signal, by the commands that it gives.
import { GREY, INK, axes, colour, dash, legend, picture } from "./chart.js";
import { card, counted, h, percent, table } from "./dom.js";

const STRIP_SECONDS = 130;

/** A shape repeats each colour. */
const OUTCOMES = {
  hit: { name: "hit", shape: d3.symbolCircle, paint: colour(2) },
  wrong: { name: "wrong command", shape: d3.symbolCross, paint: colour(1) },
  false: { name: "false command", shape: d3.symbolTriangle, paint: colour(3) },
  extra: { name: "further command in an attempt", shape: d3.symbolDiamond, paint: GREY },
};

/** @param {Measure} measure @param {number | null | undefined} value */
export const measured = ({ share }, value) =>
  isNaN(value ?? NaN) ? "–" : ((share ? 100 : 1) * (value ?? 0)).toFixed(share ? 1 : 2);

/** @param {Replay} result */
function replayVerdict(result) {
  const { attempts, counts, p_hits, rest_minutes, false_per_minute } = result;
  const better = p_hits !== null && p_hits < 0.05;
  const [tone, headline] =
    p_hits === null
      ? ["", "Rest alone"]
      : better
        ? ["good", "✓ More hits than random commands"]
        : ["bad", "✗ Not clearly more hits than random commands"];
  /** @param {string} value @param {string} text */
  const figure = (value, text) => h("p", {}, h("strong", { class: "figure" }, value), ` ${text}`);
  return h(
    "section",
    { class: `card verdict ${tone}` },
    h(
      "div",
      {},
      h("h2", {}, headline),
      result.hits !== null &&
        figure(percent(result.hits), `of ${counted(attempts, "attempt")} hit`),
      false_per_minute !== null &&
        figure(
          false_per_minute.toFixed(2),
          `false commands a minute, in ${rest_minutes.toFixed(1)} minutes of rest`,
        ),
      h(
        "p",
        { class: "hint" },
        `An attempt is hit if its first command, within ${result.limit} s of the cue, is right. `,
        p_hits !== null &&
          `Random commands hit as often with p ${p_hits < 0.001 ? "< 0.001" : `= ${p_hits.toFixed(3)}`}. `,
        counts.extra > 0 && `Not counted: ${counted(counts.extra, "further command")}.`,
      ),
    ),
    h(
      "div",
      {},
      table(
        ["", "decoder", "random, at its rate"],
        result.measures.map((measure) => [
          measure.title,
          h("strong", {}, measured(measure, result[measure.key])),
          measured(measure, result.random[measure.key]),
        ]),
      ),
    ),
  );
}

/** @param {Replay} result */
function tradeOff(result) {
  const title = "Hits against false commands";
  if (result.hits === null || result.false_per_minute === null) {
    return card(title, "This needs both attempts and rest in the replayed recordings.");
  }
  /** @param {Measured} own @returns {[number, number]} */
  const place = (own) => [own.false_per_minute ?? 0, 100 * (own.hits ?? 0)];
  const swept = result.sweep.map(place);
  const random = d3.sort(
    [[0, 0], place(result.random), ...result.sweep.map((point) => place(point.random))],
    (point) => point[0],
  );
  const most = d3.max([place(result), ...swept, ...random], (point) => point[0]) || 1;
  const { svg, x, y, line, dot } = axes(
    title,
    [490, 320],
    { domain: [0, 1.06 * most], title: "false commands a minute of rest" },
    { domain: [0, 100], title: "hits (%)" },
  );
  line(
    random.map(([rate, hits]) => [rate, hits]),
    colour(1),
  ).attr("stroke-dasharray", dash(1));
  dot(...place(result.random), 1);
  line(swept, colour(0));
  const labelled = [place(result)];
  result.sweep.forEach(({ probability }, i) => {
    const [rate, hits] = swept[i];
    dot(rate, hits, 0, 28)
      .append("title")
      .text(`at ${probability}: ${hits.toFixed(1)} % hit, ${rate.toFixed(2)} false a minute`);
    if (labelled.some(([a, b]) => Math.hypot(x(a) - x(rate), y(b) - y(hits)) < 34)) return;
    labelled.push(swept[i]);
    svg
      .append("text")
      .attr("x", x(rate) + (x(rate) < 80 ? 18 : -8))
      .attr("y", y(hits) + (hits > 95 ? 16 : -8))
      .attr("text-anchor", "middle")
      .text(probability);
  });
  dot(...place(result), 2, 150)
    .attr("stroke", "white")
    .append("title")
    .text(result.scenario);
  return card(
    title,
    "Each dot commands whenever a class rises to that probability, with no pause. The best of them is optimistic, as it is picked on the replayed signal.",
    legend(["a swept threshold", "random commands", "the scenario itself"]),
    svg.node(),
  );
}

/** @param {Replay} result */
function timeCourse({ time_course, replayed, attempts, limit }) {
  const title = "Accuracy against time from the cue";
  if (attempts === 0) return card(title, "The replayed recordings have no cue.");
  const [first = 0, last = limit] = d3.extent(time_course, (point) => point.time);
  const { svg, x, y, line } = axes(
    title,
    [490, 320],
    { domain: [first, last], title: "end of the window, in seconds from the cue" },
    { domain: [0, 100], title: "attempts (%)" },
  );
  svg
    .insert("rect", "g")
    .attr("x", x(Math.max(0, first)))
    .attr("y", y(100))
    .attr("width", Math.max(0, x(Math.min(limit, last)) - x(Math.max(0, first))))
    .attr("height", y(0) - y(100))
    .attr("fill", "#f1f4f7");
  const cues = replayed.flatMap((file) => file.cues);
  const sizes = d3.groups(cues, (cue) => cue.label).map(([, own]) => own.length);
  const delays = replayed.flatMap((file) => {
    const hit = file.cues.filter((cue) => cue.outcome === "hit");
    return file.commands
      .filter((fired) => fired.outcome === "hit")
      .map((fired, i) => fired.onset - hit[i].onset);
  });
  /** @type {[string, (point: Replay["time_course"][0]) => number][]} */
  const lines = [
    ["right class leads", (point) => point.accuracy],
    ["hit by then", ({ time }) => delays.filter((delay) => delay <= time).length / attempts],
  ];
  if (sizes.length > 1) lines.push(["guessing", () => Math.max(...sizes) / attempts]);
  lines.forEach(([, share], index) =>
    line(
      time_course.map((point) => [point.time, 100 * share(point)]),
      colour(index),
      2.2,
    ).attr("stroke-dasharray", dash(index)),
  );
  return card(
    title,
    `How often the cued class is the most probable of the commands, whether or not one is given. A command counts in the shaded ${limit} s.`,
    legend(lines.map(([name]) => name)),
    svg.node(),
  );
}

/** @param {Replayed} file @param {string[]} lanes @param {number} start in seconds */
function timelineStrip(file, lanes, start) {
  const height = 20 * lanes.length + 24;
  const svg = picture(1000, height, `Cues and commands in ${file.file} from ${start} s`);
  const x = d3.scaleLinear([start, start + STRIP_SECONDS], [80, 985]).clamp(true);
  /** @param {string} name */
  const middle = (name) => 20 * lanes.indexOf(name) + 10;
  for (const name of lanes) {
    svg
      .append("path")
      .attr("d", `M80,${middle(name)}H${x(file.end)}`)
      .attr("stroke", "#dde3e9");
    svg
      .append("text")
      .attr("x", 72)
      .attr("y", middle(name) + 4)
      .attr("text-anchor", "end")
      .text(name.length > 11 ? `${name.slice(0, 10)}…` : name);
  }
  for (const { onset, end, label, outcome } of file.cues) {
    if (x(end) === x(onset)) continue;
    svg
      .append("rect")
      .attr("x", x(onset))
      .attr("y", middle(label) - 8)
      .attr("width", x(end) - x(onset))
      .attr("height", 16)
      .attr("fill", "#cfe3f1")
      .attr("stroke", "white")
      .append("title")
      .text(`${label} cued at ${onset.toFixed(1)} s: ${outcome}`);
  }
  for (const { onset, predicted, outcome } of file.commands) {
    if (onset <= start || onset > start + STRIP_SECONDS) continue;
    const { name, shape, paint } = OUTCOMES[outcome];
    svg
      .append("path")
      .attr("d", d3.symbol(shape, outcome === "extra" ? 22 : 60)())
      .attr("transform", `translate(${x(onset)},${middle(predicted)})`)
      .attr("fill", paint)
      .append("title")
      .text(`${predicted} at ${onset.toFixed(2)} s: ${name}`);
  }
  svg
    .append("g")
    .attr("class", "axis")
    .attr("color", INK)
    .attr("transform", `translate(0,${height - 22})`)
    .call(d3.axisBottom(x).tickSizeOuter(0));
  return svg.node();
}

/** @param {Replay} result */
function timelines({ classes, replayed }) {
  const used = new Set(
    replayed.flatMap(({ cues, commands }) => [
      ...cues.map((cue) => cue.label),
      ...commands.map((fired) => fired.predicted),
    ]),
  );
  const lanes = classes.filter((name) => used.has(name));
  const keys = Object.values(OUTCOMES).map(({ name, shape, paint }) => {
    const key = picture(14, 14, "").attr("aria-hidden", true);
    key
      .append("path")
      .attr("d", d3.symbol(shape, 50)())
      .attr("transform", "translate(7,7)")
      .attr("fill", paint);
    return h("span", {}, key.node(), name);
  });
  return card(
    "Cues and commands",
    "Time is in seconds. A bar is an attempt, in the row of its class; a mark is a command, in the row of the class that it names.",
    h("p", { class: "legend" }, keys),
    replayed.map((file) =>
      h(
        "figure",
        { class: "timeline" },
        h(
          "figcaption",
          {},
          `${file.file}: `,
          file.attempts > 0 &&
            `${file.counts.hits} of ${file.attempts} hit, ${file.counts.wrong} wrong, `,
          `${file.counts.false} false`,
        ),
        d3.range(0, file.end, STRIP_SECONDS).map((start) => timelineStrip(file, lanes, start)),
      ),
    ),
  );
}

/** @param {Replay} result @param {HTMLElement | false} warnings */
export function replayCards(result, warnings) {
  return [
    replayVerdict(result),
    warnings,
    h("div", { class: "halves" }, tradeOff(result), timeCourse(result)),
    timelines(result),
  ];
}
