// A run's score beside chance: in words, and as a curve over runs and days.
import { GREY, INK, colour, mark, picture } from "./chart.js";
import { counted, h, percent } from "./dom.js";

const [WIDTH, HEIGHT, LEFT, BOTTOM] = [960, 270, 54, 44];

/** @param {{score?: RunAccuracy | null, commands?: RunCommands | null}} run @returns {{good: boolean, headline: string, detail: string} | null} */
export function verdictOf({ score, commands }) {
  if (score) {
    const { accuracy, trials, chance, guessing, undecided, beats_chance: good } = score;
    return {
      good,
      headline: `${Math.round(accuracy * trials)} of ${trials} right, ${percent(accuracy, 0)}: ${good ? "better" : "not better"} than chance`,
      detail:
        `Guessing gives ${percent(guessing, 0)}, and ${chance === 1 && accuracy === 1 && !good ? "so few trials cannot beat it" : `it takes ${percent(chance, 0)} to beat that (p < 0.05)`}.` +
        (undecided ? ` ${counted(undecided, "trial")} had no answer, which counts as wrong.` : ""),
    };
  }
  if (!commands?.attempts) return null;
  const { counts, attempts, random, p_hits: p, false_per_minute: rate } = commands;
  const good = p !== null && p < 0.05;
  return {
    good,
    headline: `${counts.hits} of ${attempts} hit, ${counts.wrong} wrong, ${counted(counts.false, "false command")}: ${good ? "better" : "not better"} than chance`,
    detail: `That is ${rate?.toFixed(1) ?? "–"} false commands a minute of rest. As many commands at random would hit ${percent(random.hits ?? 0, 0)}.`,
  };
}

/** What the curve and the table show of a run. A run with no decoder has only its cross-validation. @param {PastRun} run */
export function figuresOf({ score, commands, review }) {
  const own = score ?? (commands ? null : review.cross_validated);
  if (own)
    return { share: own.accuracy, interval: own.interval, chance: own.chance, offline: !score };
  return commands?.attempts
    ? { share: commands.hits ?? 0, interval: null, chance: null, offline: false }
    : null;
}

/** @param {string} label @param {(svg: ReturnType<typeof picture>) => unknown} draw */
function key(label, draw) {
  const svg = picture(26, 14, "").attr("aria-hidden", true);
  draw(svg);
  return h("span", {}, svg.node(), label);
}

/** @param {PastRun[]} runs */
export function curve(runs) {
  const points = runs.flatMap((run) => {
    const figures = figuresOf(run);
    return figures ? [{ run, ...figures }] : [];
  });
  if (points.length === 0) return h("p", { class: "hint" }, "The curve begins with the first run.");
  const svg = picture(WIDTH, HEIGHT, "Scores over runs and days");
  const x = d3.scaleBand(
    points.map(({ run }) => run.stem),
    [LEFT, WIDTH - 8],
  );
  const y = d3.scaleLinear([0, 1], [HEIGHT - BOTTOM, 10]);
  const left = (/** @type {PastRun} */ run) => x(run.stem) ?? 0;
  const middle = (/** @type {PastRun} */ run) => left(run) + x.bandwidth() / 2;
  /** @param {string} d @param {string} stroke */
  const line = (d, stroke, width = 1.5) =>
    svg
      .append("path")
      .attr("d", d)
      .attr("fill", "none")
      .attr("stroke", stroke)
      .attr("stroke-width", width);
  /** @param {number} across @param {number} down @param {string} text */
  const label = (across, down, text) =>
    svg.append("text").attr("x", across).attr("y", down).attr("text-anchor", "middle").text(text);

  d3.groups(points, ({ run }) => run.day).forEach(([day, own], index) => {
    const [from, width] = [left(own[0].run), own.length * x.bandwidth()];
    svg
      .append("rect")
      .attr("x", from)
      .attr("y", 10)
      .attr("width", width)
      .attr("height", y(0) - 10)
      .attr("fill", index % 2 ? "#f3f5f8" : "white");
    label(from + width / 2, HEIGHT - 6, width > 44 ? `day ${day}` : String(day)).attr(
      "font-weight",
      600,
    );
  });
  svg
    .append("g")
    .attr("class", "axis grid")
    .attr("transform", `translate(${LEFT},0)`)
    .call(
      d3
        .axisLeft(y)
        .ticks(5, "%")
        .tickSize(LEFT + 8 - WIDTH)
        .tickPadding(6),
    );

  // Tasks differ in how hard they are, so a line joins only runs of one.
  const tasks = d3.groups(
    points,
    ({ run, offline }) =>
      `${run.protocol}: ${run.classes.join(", ")}${offline ? ", cross-validated" : ""}`,
  );
  tasks.forEach(([, own], index) => {
    line(d3.line()(own.map(({ run, share }) => [middle(run), y(share)])) ?? "", colour(index));
    for (const { run, share, interval, chance } of own) {
      if (x.bandwidth() > 16) label(middle(run), y(0) + 16, String(run.run)).attr("fill", GREY);
      if (chance)
        line(`M${left(run)},${y(chance)}h${x.bandwidth()}`, GREY).attr("stroke-dasharray", "4 3");
      if (interval)
        line(`M${middle(run)},${y(interval[0])}V${y(interval[1])}`, colour(index), 5).attr(
          "opacity",
          0.22,
        );
      svg
        .append("path")
        .attr("class", "run-point")
        .attr("d", mark(index, 70))
        .attr("transform", `translate(${middle(run)},${y(share)})`)
        .attr("fill", colour(index))
        .append("title")
        .text(`day ${run.day}, run ${run.run}: ${percent(share, 0)}`);
      const earlier = run.review.earlier_model;
      if (earlier)
        svg
          .append("circle")
          .attr("class", "earlier-model")
          .attr("cx", middle(run) - Math.min(12, x.bandwidth() / 4))
          .attr("cy", y(earlier.accuracy))
          .attr("r", 4)
          .attr("fill", "white")
          .attr("stroke", INK);
    }
  });
  return h(
    "figure",
    { class: "curve" },
    svg.node(),
    h(
      "p",
      { class: "legend" },
      tasks.map(([name], index) =>
        key(name, (box) =>
          box
            .append("path")
            .attr("d", mark(index, 70))
            .attr("transform", "translate(13,7)")
            .attr("fill", colour(index)),
        ),
      ),
      key("needed to beat chance", (box) =>
        box
          .append("path")
          .attr("d", "M0,7H26")
          .attr("stroke", GREY)
          .attr("stroke-dasharray", "4 3"),
      ),
      points.some(({ run }) => run.review.earlier_model) &&
        key("the model of the day before, unchanged", (box) =>
          box
            .append("circle")
            .attr("cx", 13)
            .attr("cy", 7)
            .attr("r", 4)
            .attr("fill", "white")
            .attr("stroke", INK),
        ),
    ),
  );
}
