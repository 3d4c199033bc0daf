// The report, for the designer and for the file that --report writes.
import { curveCard } from "./curve-plots.js";
import { card, counted, h, percent, table } from "./dom.js";
import { erdPlots } from "./erd-plots.js";
import { r2Plots } from "./r-squared-plots.js";
import { chosenFeatures, confusion, foldScores, verdict } from "./score-plots.js";
import { shellWord } from "./shell.js";
import { classSpectra, patternMaps, projectionPlots } from "./signal-plots.js";
import { replayCards } from "./sliding-plots.js";
import { studyCards } from "./study-plots.js";

/** @param {Evaluation | Curve | Replay} result */
function splitOptions(result) {
  const test = result.test_files.length > 0 ? ["--test", ...result.test_files.map(shellWord)] : [];
  if ("curve" in result) {
    const sizes = result.curve[0].points.map((point) => point.calibration);
    return ["--curve", "--sizes", sizes.join(","), ...test];
  }
  const sliding = "replayed" in result ? ["--sliding", result.step] : [];
  const exact = "p" in result && result.p ? ["--permutations", result.permutations] : [];
  return [...sliding, ...exact, ...(result.cv === "test" ? test : ["--cv", result.cv])];
}

/** @param {Evaluation | Curve | Replay} result */
function command(result) {
  const { files, reading, labels, seed } = result;
  const classes = Object.entries(labels).flatMap(([name, own]) =>
    own.map((label) => `${name}=${label}`),
  );
  return [
    "mibox evaluate scenario.yaml",
    ...files.map(shellWord),
    ...reading.map((flag) => flag.replace(/(?<==).*/s, shellWord)),
    "--classes",
    shellWord(classes.join(",")),
    "--seed",
    seed,
    ...splitOptions(result),
  ].join(" ");
}

/** @param {string[]} warnings */
function warningList(warnings) {
  return (
    warnings.length > 0 &&
    card(
      "Warnings",
      "",
      h(
        "ul",
        { class: "warnings" },
        warnings.map((warning) => h("li", {}, warning)),
      ),
    )
  );
}

/** @param {Evaluation} result */
function artefactScores({ artefacts = [] }) {
  const names = { eyes: "Eyes", slow: "Slow waves", muscles: "Muscles" };
  return (
    artefacts.length > 0 &&
    card(
      "Eyes and muscles",
      "The same held-out trials, decoded from a part of the signal that holds little of the motor rhythms.",
      table(
        ["part", "signal", "accuracy", "could it account for the score?"],
        artefacts.map(({ source, band, channels, accuracy, suspected, failure }) => [
          names[source],
          `${band.join(" to ")} Hz at ${source === "eyes" ? channels.join(", ") : counted(channels.length, "channel")}`,
          accuracy === null ? "-" : percent(accuracy),
          failure ?? (suspected ? "⚠ yes" : "no sign of it"),
        ]),
      ),
    )
  );
}

/** @param {Evaluation} result */
function evaluationCards(result) {
  return [
    verdict(result),
    warningList(result.warnings),
    h("div", { class: "halves" }, confusion(result), foldScores(result)),
    artefactScores(result),
    patternMaps(result),
    classSpectra(result),
    r2Plots(result),
    erdPlots(result),
    projectionPlots(result),
    chosenFeatures(result),
  ];
}

/** @param {Curve} result */
function curveCards({ curve, trials, chance, guessing, warnings }) {
  const scored =
    trials === null
      ? ""
      : ` All are scored on the same ${counted(trials, "later trial")}; a bar is the 95 % interval. Beating chance takes ${percent(chance ?? 1)} (p < 0.05), and guessing gives ${percent(guessing ?? 1)}.`;
  return [
    curveCard(
      "How long to calibrate",
      `Each point is trained on the first trials, in recording order.${scored}`,
      curve,
    ),
    warningList(warnings),
  ];
}

/** @param {Evaluation | Curve | Replay} result */
function heldOut({ cv, files, test_files }) {
  const how =
    test_files.length > 0
      ? `tested on ${test_files.length} more`
      : cv === "curve"
        ? "a learning curve"
        : cv === "files"
          ? "leaving one out at a time"
          : cv === "time"
            ? "cross-validation in recording order"
            : `${cv} cross-validation`;
  return `${counted(files.length, "recording")}, ${how}`;
}

/** @param {Evaluation | Curve | Replay | Study} data */
export function report(data) {
  const isStudy = "tests" in data;
  const failures = isStudy ? data.results.flatMap((row) => row.error ?? []) : [];
  return h(
    "article",
    { class: "report" },
    h(
      "header",
      {},
      h("h1", {}, isStudy ? data.name : data.scenario),
      h(
        "p",
        { class: "hint" },
        isStudy ? counted(data.jobs, "job") : heldOut(data),
        data.simulated && h("span", { class: "badge" }, "simulated data"),
      ),
    ),
    isStudy
      ? [...studyCards(data), warningList([...new Set(failures), ...data.warnings])]
      : "curve" in data
        ? curveCards(data)
        : "replayed" in data
          ? replayCards(data, warningList(data.warnings))
          : evaluationCards(data),
    card(
      "To reproduce it",
      `Made with ${data.versions}. Save this as ${isStudy ? "study" : "scenario"}.yaml, and run the command.`,
      h("pre", {}, data.yaml),
      h("pre", {}, isStudy ? "mibox compare study.yaml" : command(data)),
    ),
  );
}
