// How well a decoder did.
import { GREY, INK, axes, colour, picture } from "./chart.js";
import { card, counted, h, percent, table } from "./dom.js";

/** @param {Evaluation} result */
function gauge({ accuracy, interval, chance, guessing }) {
  const least = Math.min(guessing, interval[0]) - 0.08;
  const { svg, x, y, line, dot } = axes(
    "The accuracy and its interval, against chance",
    [560, 104],
    { domain: [Math.max(0, 100 * least), 100], title: "accuracy (%), with its 95 % interval" },
    { domain: [0, 1] },
  );
  const left = x.range()[0];
  svg
    .insert("rect", "g")
    .attr("x", left)
    .attr("y", y(1))
    .attr("width", x(100 * chance) - left)
    .attr("height", y(0) - y(1))
    .attr("fill", "#e4e8ed");
  svg
    .append("text")
    .attr("x", left + 6)
    .attr("y", y(1) + 14)
    .text("luck can reach this far");
  line(
    [
      [100 * interval[0], 0.4],
      [100 * interval[1], 0.4],
    ],
    colour(0),
    4,
  ).attr("stroke-linecap", "round");
  dot(100 * accuracy, 0.4, 0, 190)
    .attr("stroke", "white")
    .attr("stroke-width", 2);
  return svg.node();
}

/** @param {Evaluation} result */
function reasons({ chance, beats_chance, guessing, confound, groups, trials, p, permutations }) {
  if (confound) return `Here ${confound}. Record the classes in turns, in shuffled order.`;
  const grouped = groups < trials;
  return (
    (grouped
      ? `Trials that belong together count as one, which leaves ${counted(groups, "group")}. `
      : "") +
    (p ? `${counted(permutations, "permutation")} give p = ${p.toPrecision(2)}. ` : "") +
    (chance === 1 && !beats_chance
      ? `There are too few ${grouped ? "groups" : "trials"} to tell.`
      : `Beating chance takes ${percent(chance)} (p < 0.05); guessing gives ${percent(guessing)}.`)
  );
}

/** @param {Evaluation} result */
export function verdict(result) {
  const otherwise = result.confound ? "? Cannot tell" : "✗ Not better than chance";
  return h(
    "section",
    { class: `card verdict ${result.beats_chance ? "good" : "bad"}` },
    h(
      "div",
      {},
      h("h2", {}, result.beats_chance ? "✓ Better than chance" : otherwise),
      h(
        "p",
        {},
        h("strong", { class: "figure" }, percent(result.accuracy)),
        ` of ${counted(result.trials, result.simulated ? "simulated held-out trial" : "held-out trial")}`,
      ),
      h("p", { class: "hint" }, `${reasons(result)} Kappa is ${result.kappa.toFixed(2)}.`),
    ),
    gauge(result),
  );
}

/** @param {Evaluation} result */
export function confusion({ classes, confusion: counts, repeats, undecided }) {
  const rows = counts.map((row, c) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, classes[c]),
      row.map((count) => {
        const share = count / (d3.sum(row) || 1);
        const cell = h("td", {}, h("strong", {}, percent(share, 0)), h("small", {}, String(count)));
        cell.style.background = d3.interpolateBlues(0.03 + 0.85 * share);
        cell.style.color = share > 0.62 ? "white" : INK;
        return cell;
      }),
    ),
  );
  const notes =
    (repeats > 1 ? ` Counts are summed over ${repeats} repeats.` : "") +
    (undecided ? ` ${undecided} more were withheld, and count as wrong.` : "");
  return card(
    "Confusion",
    `Each row is a true class, and each column a decision.${notes}`,
    h(
      "table",
      { class: "confusion" },
      h(
        "tr",
        {},
        h("td"),
        classes.map((name) => h("th", { scope: "col" }, name)),
      ),
      rows,
    ),
  );
}

/** The files' names, with as much of their folders as tells them apart. @param {string[]} paths */
function shortNames(paths) {
  /** @param {number} depth */
  const tails = (depth) => paths.map((path) => path.split("/").slice(-depth).join("/"));
  let depth = 1;
  while (new Set(tails(depth)).size < new Set(paths).size) depth++;
  return tails(depth);
}

/** @param {number} accuracy @param {number} guessing */
function scoreBar(accuracy, guessing) {
  const svg = picture(100, 16, "").attr("aria-hidden", true);
  for (const [width, paint] of [
    [100, "#e4e8ed"],
    [100 * accuracy, colour(0)],
  ]) {
    svg.append("rect").attr("y", 3).attr("height", 10).attr("width", width).attr("fill", paint);
  }
  svg
    .append("path")
    .attr("d", `M${100 * guessing},0v16`)
    .attr("stroke", INK);
  return svg.node();
}

/** @param {Evaluation} result */
function fileScores({ held_out, cv, guessing }) {
  const names = shortNames(held_out.map((file) => file.name));
  return card(
    "Held-out files",
    `Each was decided by a fit on ${cv === "test" ? "the training files" : "all the others"}. The mark is guessing.`,
    h(
      "div",
      { class: "held-out" },
      table(
        ["file", "trials", "accuracy"],
        held_out.map(({ name, trials, accuracy }, i) => [
          h(
            "span",
            { title: name },
            names[i].split(/(?<=[_/])/).flatMap((part) => [part, h("wbr")]),
          ),
          String(trials),
          h("div", {}, percent(accuracy), scoreBar(accuracy, guessing)),
        ]),
      ),
    ),
  );
}

/** @param {Evaluation} result */
export function foldScores(result) {
  if (result.held_out.length > 0) return fileScores(result);
  const { folds, accuracy, guessing } = result;
  const ends = [0.4, folds.length + 0.6];
  const { svg, x, y, line, dot } = axes(
    "Each fold's accuracy",
    [480, 220],
    { domain: ends },
    { domain: [0, 100], title: "accuracy (%)" },
  );
  line(
    ends.map((end) => [end, 100 * guessing]),
    GREY,
    1,
  ).attr("stroke-dasharray", "4 3");
  line(
    ends.map((end) => [end, 100 * accuracy]),
    colour(0),
    1,
  );
  folds.forEach((fold, i) => {
    dot(i + 1, 100 * fold.accuracy)
      .append("title")
      .text(`${fold.name}: ${percent(fold.accuracy)} of ${counted(fold.trials, "trial")}`);
    const label = (i + 1) % Math.ceil(folds.length / 10) ? "" : i + 1;
    svg
      .append("text")
      .attr("x", x(i + 1))
      .attr("y", y(0) + 16)
      .attr("text-anchor", "middle")
      .text(label);
  });
  return card(
    "Folds",
    "Each was fitted anew. The solid line is the whole score, and the dashed one is guessing.",
    svg.node(),
  );
}

/** @param {Evaluation} result */
export function chosenFeatures({ chosen, folds }) {
  const plots = Object.entries(chosen).map(([box, counts]) => {
    const top = Object.entries(counts)
      .sort((a, b) => b[1] - a[1])
      .slice(0, 12);
    const svg = picture(340, 19 * top.length + 4, `What ${box} chose`);
    const rows = svg
      .selectAll("g")
      .data(top)
      .join("g")
      .attr("transform", (_, i) => `translate(170,${19 * i + 2})`);
    rows
      .append("text")
      .attr("x", -6)
      .attr("y", 12)
      .attr("text-anchor", "end")
      .text(([name]) => name);
    rows
      .append("rect")
      .attr("height", 15)
      .attr("rx", 2)
      .attr("width", ([, count]) => (140 * count) / folds.length)
      .attr("fill", colour(0));
    rows
      .append("text")
      .attr("x", ([, count]) => (140 * count) / folds.length + 5)
      .attr("y", 12)
      .text(([, count]) => count);
    return h("figure", {}, h("figcaption", {}, box), svg.node());
  });
  return (
    plots.length > 0 &&
    card(
      "Bands and channels chosen",
      `In how many of the ${counted(folds.length, "fold")} each was kept; the commonest first.`,
      h("div", { class: "plots" }, plots),
    )
  );
}
