// Which scenario wins, subject by subject.
import { GREY, INK, axes, colour, span } from "./chart.js";
import { curveCard } from "./curve-plots.js";
import { card, counted, h, table } from "./dom.js";
import { measured } from "./sliding-plots.js";

const MOST_PAIRS = 12;

/** @type {Measure} */
const ACCURACY = { key: "accuracy", title: "accuracy (%)", share: true, sign: 1 };

/** @param {Study} study @param {StudyRow | PairedTest} row */
const measureOf = (study, row) => study.measures.find(({ key }) => key === row.measure) ?? ACCURACY;

/** @param {Measure} measure @param {number} value */
const signed = (measure, value) => `${value < 0 ? "−" : "+"}${measured(measure, Math.abs(value))}`;

/** @param {PairedTest} test */
const isSignificant = (test) => test.p_holm < 0.05;

/** A `chance` of 1 means that no score can. @param {number} accuracy @param {number | null} [chance] */
const beatsChance = (accuracy, chance) => (chance ?? 1) < 1 && accuracy + 1e-9 >= (chance ?? 1);

/** @param {number} p */
const pValue = (p) => (p < 0.001 ? "< 0.001" : p.toFixed(3));

/** A protocol, or one size of its curve. @param {StudyRow | PairedTest} row */
const condition = ({ protocol, calibration }) =>
  calibration === null ? protocol : `${protocol}, ${counted(calibration, "trial")}`;

/** Each scenario's score by subject, as the mean over seeds; NaN where a job has none. @param {StudyRow[]} rows @param {string} key */
function bySubject(rows, key) {
  return d3.rollup(
    rows,
    (seeds) => seeds.reduce((sum, row) => sum + Number(row[key] ?? NaN), 0) / seeds.length,
    (row) => `${row.scenario} ${row.settings}`.trim(),
    (row) => row.subject,
  );
}

/** @param {PairedTest} test @param {ReturnType<typeof bySubject>} scores @param {Measure} measure */
function pairedPlot(test, scores, measure) {
  const scale = measure.share ? 100 : 1;
  const pairs = [...(scores.get(test.against) ?? [])]
    .map(([subject, before]) => ({
      subject,
      before: scale * before,
      after: scale * (scores.get(test.scenario)?.get(subject) ?? NaN),
    }))
    .filter((pair) => !isNaN(pair.before + pair.after));
  const { svg, line, dot } = axes(
    `${test.scenario} against ${test.against}`,
    [240, 200],
    { domain: [-0.3, 1.3] },
    {
      domain: span(
        [...scores.values()].flatMap((own) => [...own.values()].map((value) => scale * value)),
      ),
      title: measure.title,
    },
  );
  for (const { subject, before, after } of pairs) {
    line(
      [
        [0, before],
        [1, after],
      ],
      after === before ? GREY : colour(measure.sign * (after - before) > 0 ? 0 : 1),
      1.3,
    )
      .append("title")
      .text(subject);
    [before, after].forEach((value, side) => dot(side, value, 0, 18).attr("fill", GREY));
  }
  line(
    [
      [0, d3.mean(pairs, (pair) => pair.before) ?? 0],
      [1, d3.mean(pairs, (pair) => pair.after) ?? 0],
    ],
    INK,
    3.5,
  ).attr("stroke-linecap", "round");
  return h(
    "figure",
    { class: "paired" },
    h(
      "figcaption",
      {},
      `${signed(measure, test.difference)}, corrected p ${pValue(test.p_holm)}${isSignificant(test) ? " *" : ""}`,
    ),
    svg.node(),
    h("p", {}, h("span", {}, test.against), h("span", {}, test.scenario)),
  );
}

/** Every measure of a replay. @param {Study} study @param {StudyRow[]} rows @param {string[]} names */
function meansTable(study, rows, names) {
  /** @param {Measure} measure @param {string} name */
  const mean = (measure, name, prefix = "") =>
    measured(
      measure,
      d3.mean(
        bySubject(rows, prefix + measure.key)
          .get(name)
          ?.values() ?? [],
      ),
    );
  return table(
    ["mean (of random commands)", ...study.measures.map((measure) => measure.title)],
    names.map((name) => [
      name,
      ...study.measures.map((each) => `${mean(each, name)}\u00a0(${mean(each, name, "random_")})`),
    ]),
  );
}

/** @param {Study} study @param {string} protocol @param {StudyRow[]} rows */
function protocolCard(study, protocol, rows) {
  const measure = measureOf(study, rows[0]);
  const slides = measure !== ACCURACY;
  const scores = bySubject(rows, measure.key);
  const subjects = [...new Set(rows.map((row) => row.subject))];
  const columns = subjects.length > 14 ? [] : subjects;
  const missing = rows[0].calibration === null && !slides ? "failed" : "–";
  /** @param {number | undefined} value */
  const cell = (value = NaN) => (isNaN(value) ? missing : measured(measure, value));
  /** Windows differ between scenarios, and so may the groups. @param {string} name @param {string} subject */
  const needed = (name, subject) =>
    d3.max(rows, (row) =>
      row.subject === subject && `${row.scenario} ${row.settings}`.trim() === name
        ? row.chance
        : null,
    );
  /** @param {string} name @param {string} subject @param {number | undefined} value */
  const judged = (name, subject, value = NaN) =>
    isNaN(value) || slides || beatsChance(value, needed(name, subject))
      ? cell(value)
      : `(${cell(value)})`;
  const ranked = d3.sort(scores, ([, own]) => -measure.sign * (d3.mean(own.values()) ?? NaN));
  const tests = d3.sort(
    study.tests.filter((test) => condition(test) === protocol),
    (test) => -measure.sign * test.difference,
  );
  const cut =
    tests.length > MOST_PAIRS ? ` These are the best ${MOST_PAIRS} of ${tests.length} pairs.` : "";
  return card(
    protocol,
    `${slides ? `Replayed continuously, and ranked by ${measure.title}.` : "Accuracy in %; one in brackets does not beat chance."}${tests.length ? " In the plots the thick line is the mean, and a thin one is a subject: blue if it improves, and named under the pointer." : ""}${cut}`,
    table(
      ["scenario", ...columns, "mean"],
      ranked.map(([name, own]) => [
        name,
        ...columns.map((subject) => judged(name, subject, own.get(subject))),
        h("strong", {}, cell(d3.mean(own.values()))),
      ]),
    ),
    slides &&
      meansTable(
        study,
        rows,
        ranked.map(([name]) => name),
      ),
    h(
      "div",
      { class: "plots" },
      tests.slice(0, MOST_PAIRS).map((test) => pairedPlot(test, scores, measure)),
    ),
  );
}

/** @param {Study} study */
export function studyCards(study) {
  const significant = study.tests.filter(isSignificant);
  const done = study.results.filter((row) => row.accuracy !== null);
  const above = done.filter((row) => beatsChance(row.accuracy ?? 0, row.chance));
  const confounded = done.filter((row) => row.confound);
  const replays = study.results.filter((row) => typeof row.p_hits === "number");
  const headline =
    study.tests.length === 0
      ? "Paired tests need two scenarios and two subjects"
      : `${significant.length} of ${counted(study.tests.length, "difference")} ${significant.length === 1 ? "is" : "are"} significant`;
  return [
    h(
      "section",
      { class: "card verdict" },
      h(
        "div",
        {},
        h("h2", {}, headline),
        replays.length > 0 &&
          h(
            "p",
            {},
            `${replays.filter((row) => Number(row.p_hits) < 0.05).length} of ${counted(replays.length, study.simulated ? "simulated replay" : "replay")} hit more often than random commands (p < 0.05, each on its own).`,
          ),
        (done.length > 0 || replays.length === 0) &&
          h(
            "p",
            {},
            `${above.length} of ${counted(done.length, study.simulated ? "simulated score" : "score")} beat chance (p < 0.05, each on its own).`,
          ),
        confounded.length > 0 &&
          h(
            "p",
            {},
            `Cannot tell for ${counted(confounded.length, "score")}. For ${confounded[0].subject}, ${confounded[0].confound}.`,
          ),
      ),
    ),
    study.notes.length > 0 &&
      card(
        "What is held out",
        "",
        study.notes.map((note) => h("p", { class: "remark" }, note)),
      ),
    ...study.curves.map(({ protocol, curve }) =>
      curveCard(
        protocol,
        "The mean over subjects after their first trials, each scored on the same later ones. A bar is the mean's 95 % interval, and a mean in the grey does not beat chance.",
        curve,
      ),
    ),
    ...d3
      .groups(study.results, condition)
      .filter(([, rows]) => rows.some((row) => row.calibration === null || row.accuracy !== null))
      .map(([protocol, rows]) => protocolCard(study, protocol, rows)),
    study.tests.length > 0 &&
      card(
        "Tests",
        "Two-sided t tests, paired by subject, with Holm's correction over all of them; * is a corrected p below 0.05.",
        table(
          [
            "scenario",
            "against",
            "protocol",
            study.tests.every((test) => test.measure === ACCURACY.key) ? "points" : "difference",
            "95 % interval",
            "p",
            "corrected",
          ],
          d3
            .sort(study.tests, (test) => test.p)
            .map((test) => ({ test, measure: measureOf(study, test) }))
            .map(({ test, measure }) => [
              test.scenario,
              test.against,
              condition(test) + (measure === ACCURACY ? "" : `: ${measure.title}`),
              signed(measure, test.difference),
              `${signed(measure, test.low)} to ${signed(measure, test.high)}`,
              pValue(test.p),
              pValue(test.p_holm) + (isSignificant(test) ? " *" : ""),
            ]),
        ),
      ),
  ];
}
