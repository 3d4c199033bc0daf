// The report, for the designer and for the file that --report writes.
import { card, counted, h } from "./dom.js";
import { chosenFeatures, confusion, foldScores, verdict } from "./score-plots.js";
import { classSpectra, patternMaps, projectionPlots } from "./signal-plots.js";
import { studyCards } from "./study-plots.js";

/** @param {string} word */
const shellWord = (word) =>
  /^[\w./=,][\w./=,-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** @param {Evaluation} result */
function command({ files, test_files, reading, labels, cv, seed }) {
  const classes = Object.entries(labels).flatMap(([name, own]) =>
    own.map((label) => `${name}=${label}`),
  );
  const split = cv === "test" ? ["--test", ...test_files.map(shellWord)] : ["--cv", cv];
  return [
    "mibox evaluate scenario.yaml",
    ...files.map(shellWord),
    ...reading.map((flag) => flag.replace(/(?<==).*/s, shellWord)),
    "--classes",
    shellWord(classes.join(",")),
    "--seed",
    seed,
    ...split,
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
function evaluationCards(result) {
  return [
    verdict(result),
    warningList(result.warnings),
    h("div", { class: "pair" }, confusion(result), foldScores(result)),
    patternMaps(result),
    classSpectra(result),
    projectionPlots(result),
    chosenFeatures(result),
  ];
}

/** @param {Evaluation} result */
function heldOut({ cv, files, test_files }) {
  const how =
    cv === "test"
      ? `tested on ${test_files.length} more`
      : cv === "files"
        ? "leaving one out at a time"
        : `${cv} cross-validation`;
  return `${counted(files.length, "recording")}, ${how}`;
}

/** @param {Evaluation | Study} data */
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
        isStudy ? counted(data.results.length, "job") : heldOut(data),
        data.simulated && h("span", { class: "badge" }, "simulated data"),
      ),
    ),
    isStudy
      ? [...studyCards(data), warningList([...new Set(failures), ...data.warnings])]
      : evaluationCards(data),
    card(
      "To reproduce it",
      `Made with ${data.versions}. Save this as ${isStudy ? "study" : "scenario"}.yaml, and run the command.`,
      h("pre", {}, data.yaml),
      h("pre", {}, isStudy ? "mibox compare study.yaml" : command(data)),
    ),
  );
}
