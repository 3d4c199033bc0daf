// A participant's runs so far: the curve, a row for each run, and the operator's notes.
import { call } from "./api.js";
import { button, field } from "./controls.js";
import { card, fill, h, percent, table } from "./dom.js";
import { report } from "./report.js";
import { curve, figuresOf, verdictOf } from "./run-scores.js";
import { shellWord } from "./shell.js";

/** So that no name is taken for an option. @param {string} file */
const quoted = (file) => shellWord(file.replace(/^-/, "./-"));

/** @param {PastRun} run */
function remarks({ ending, simulated, replay, filled = {}, withheld = 0, commands }) {
  return [
    ending,
    simulated && "simulated",
    replay && `replay of ${replay.replace(/, \d+ bytes$/, "")}`,
    commands && `${commands.false_per_minute?.toFixed(1) ?? "–"} false a minute`,
    ...Object.entries(filled)
      .filter(([, share]) => share >= 0.05)
      .map(([name, share]) => `${name} filled in ${percent(share, 0)}`),
    withheld >= 0.05 && `${percent(withheld, 0)} withheld`,
  ]
    .filter(Boolean)
    .join("; ");
}

/** @param {PastRun} run */
async function details(run) {
  const verdict = verdictOf(run);
  const files = [run.recording, run.model, run.report].filter(Boolean).join("\n");
  const again =
    run.start_model &&
    run.recording &&
    `mibox predict ${quoted(run.start_model)} ${quoted(run.recording)} ${run.predict_flags.replace(/[^\w .-]/g, "")}`;
  return [
    h(
      "div",
      { class: "padded" },
      card(
        `Day ${run.day}, run ${run.run}`,
        `Decoder: ${run.decoder}`,
        verdict && h("p", {}, `${verdict.headline}. ${verdict.detail}`),
        h(
          "ul",
          { class: "warnings" },
          (run.review.problems ?? []).map((problem) => h("li", {}, problem)),
        ),
        h("pre", {}, files),
        again &&
          h(
            "p",
            { class: "hint" },
            "This gives the decisions that were shown, and any that a stall made too late to show:",
          ),
        again && h("pre", {}, again),
      ),
    ),
    run.report &&
      h(
        "p",
        { class: "padded hint" },
        "The report scores the run afresh, by cross-validation within it.",
      ),
    run.report && report((await call("open-report", { report: run.report })).report),
  ];
}

export function history() {
  const [summary, opened] = [h("div", { class: "stack" }), h("div")];
  const notes = h("textarea", { dir: "auto", oninput: () => keepNotes() });
  let [code, before, saving] = ["", "", Promise.resolve()];

  /** One at a time, so that each knows what the file held. */
  function keepNotes() {
    const whose = code;
    const work = saving.then(async () => {
      const typed = notes.value;
      if (whose !== code || typed === before) return;
      before = (await call("keep-notes", { code, notes: typed, before })).notes;
      if (before !== typed) notes.value = before;
    });
    saving = work.catch(() => {});
    return work;
  }

  /** @param {PastRun} run */
  function row(run) {
    const [figures, earlier] = [figuresOf(run), run.review.earlier_model];
    const show = async () => fill(opened, await details(run)).scrollIntoView();
    const pending = run.reviewing ? "…" : "–";
    return [
      String(run.day),
      String(run.run),
      new Date(run.began).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }),
      run.protocol,
      String(run.trials.length),
      figures ? `${percent(figures.share, 0)}${figures.offline ? " offline" : ""}` : pending,
      figures?.chance ? percent(figures.chance, 0) : "–",
      earlier ? percent(earlier.accuracy, 0) : pending,
      remarks(run),
      button(run.reviewing ? "Files" : "Report", show),
    ];
  }

  return {
    element: h(
      "div",
      {},
      h(
        "div",
        { class: "padded stack" },
        summary,
        h("div", { class: "card" }, field("Notes", notes, "Kept as you type.")),
      ),
      opened,
    ),
    /** Settles once the notes are on disk. */
    kept: keepNotes,
    /** @param {Participant} who */
    show(who) {
      if (who.code !== code) {
        [code, before, notes.value] = [who.code, who.notes, who.notes];
        fill(opened);
      }
      const headings = [
        "day",
        "run",
        "began",
        "protocol",
        "trials",
        "score",
        "to beat",
        "day before's model",
        "remarks",
        "",
      ];
      fill(
        summary,
        card(
          `${who.code}'s scores`,
          "Each trial was scored before it could teach the decoder. Bands are 95 % intervals.",
          curve(who.runs),
          h(
            "ul",
            { class: "warnings" },
            who.warnings.map((warning) => h("li", {}, warning)),
          ),
        ),
        who.runs.length > 0 &&
          h("div", { class: "card runs" }, table(headings, who.runs.toReversed().map(row))),
      );
    },
  };
}
