// Evaluates or trains the scenario on the canvas, and opens earlier reports.
import { call, listFiles } from "./api.js";
import { button, choices, field, tick } from "./controls.js";
import { counted, fill, h, percent } from "./dom.js";
import { state, watchers } from "./draft.js";
import { basis, choose, refuse, shapes } from "./faults.js";
import { inOurTerms, runJob, showReport } from "./job.js";
import { readingFields } from "./reading-fields.js";
import { inBrowser } from "./storage.js";

const LIST = new Intl.ListFormat("en-GB");

/** @param {number} time */
const when = (time) =>
  new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "medium" });

/** The results, under a line that says when they are not those of the present choices. */
function resultsPane() {
  const warning = h("p", { class: "outdated", role: "status", hidden: true });
  const place = h(
    "div",
    {},
    h("p", { class: "empty" }, "Choose recordings of one person, and the report appears here."),
  );
  const element = h("div", { class: "results" }, warning, place);
  let doubt = () => "";
  let fades = true;

  function mark() {
    warning.textContent = doubt();
    warning.hidden = !warning.textContent;
    element.classList.toggle("stale", fades && !warning.hidden);
  }

  /** A place of their own, so that late results cannot replace newer ones. @param {() => string} why */
  function fresh(why, fading = true) {
    [doubt, fades] = [why, fading];
    mark();
    return /** @type {HTMLElement} */ (fill(place, h("div")).firstChild);
  }
  watchers.push(mark);
  return { element, mark, fresh };
}

/** @param {Record<string, string>} then */
function changesSince(then) {
  const now = basis();
  const changed = Object.keys(now).filter((name) => now[name] !== then[name]);
  return changed.length
    ? `Out of date: you have changed ${LIST.format(changed)} since. Evaluate again, or undo the change.`
    : "";
}

/** @param {(summary: ReportSummary) => unknown} open */
function earlierReports(open) {
  const list = h("div", { class: "earlier", role: "group", "aria-label": "Reports" });
  const element = h("div", { class: "stack", hidden: true }, h("h2", {}, "Reports"), list);
  /** @param {ReportSummary} summary */
  const entry = (summary) =>
    h(
      "button",
      { type: "button", title: summary.file, onclick: () => open(summary) },
      h("strong", {}, typeof summary.accuracy === "number" && `${percent(summary.accuracy)} `),
      String(summary.title),
      h("small", {}, when(summary.time)),
    );
  async function refresh() {
    /** @type {ReportSummary[]} */
    const reports = await call("reports");
    fill(list, reports.map(entry));
    element.hidden = reports.length === 0;
  }
  return { element, refresh };
}

/** The report of one participant's recordings is kept with all else of theirs. @param {string[]} files */
function placeOfReport(files) {
  const homes = new Set(
    files.map((file) =>
      /^(.*?)(sub-[A-Za-z0-9]+)\/(?:ses-\w+\/)?eeg\//
        .exec(file)
        ?.slice(1)
        .join("derivatives/mibox/"),
    ),
  );
  const [home] = homes;
  return homes.size === 1 && home
    ? `${home}/reports/${d3.timeFormat("%Y%m%d-%H%M%S")(new Date())}.html`
    : "";
}

export function evaluateView() {
  /** @type {Partial<Choice>} */
  const remembered = inBrowser.get("choice") ?? {};
  const chosen = new Set(remembered.files);
  /** @type {Pick<Files, "recordings" | "cut_short">} */
  let folder = { recordings: [], cut_short: false };
  const title = h("h2");
  const list = h("div", { class: "files", role: "group", "aria-label": "Recordings" });
  const signal = h("p", { role: "status" });
  const search = h("input", { type: "search", placeholder: "Filter by name", oninput: showFiles });
  const classes = h("input", {
    placeholder: "left=T1,right=T2",
    value: remembered.classes ?? "",
    oninput: changed,
  });
  const cv = choices(
    [
      ["5x5", "5 repeats of 5 folds"],
      ["files", "one file at a time"],
      ["time", "5 folds in recording order"],
      ["1x10", "10 folds"],
    ],
    h("select", { onchange: changed }),
    remembered.cv,
  );
  const reading = readingFields(remembered.reading ?? {}, changed);
  const model = h("input", { value: "model.json" });
  const results = resultsPane();
  const earlier = earlierReports(async ({ file, time }) => {
    const place = results.fresh(
      () => `This is the report of ${when(time)}. Its scenario and its files are at its end.`,
      false,
    );
    showReport(place, await call("open-report", { report: file }));
  });

  /** @returns {Choice} */
  const choice = () => ({
    files: folder.recordings.filter((name) => chosen.has(name)),
    classes: classes.value,
    cv: cv.value,
    reading: reading.given(),
  });

  function changed() {
    inBrowser.set("choice", choice());
    choose(choice());
    results.mark();
  }

  function showFiles() {
    const shown = folder.recordings.filter(
      (name) => chosen.has(name) || name.toLowerCase().includes(search.value.toLowerCase()),
    );
    const hint = folder.cut_short
      ? "This folder is too large to list in full. Start the designer nearer to your recordings."
      : folder.recordings.length === 0 &&
        "This folder has none. Record one under Participants, or start the designer where yours are.";
    fill(
      list,
      shown.map((name) =>
        // A BIDS name already holds what its folders say.
        tick(name.replace(/sub-\w+\/(ses-\w+\/)?eeg\/(?=sub-)/, "…/"), chosen.has(name), (on) => {
          chosen[on ? "add" : "delete"](name);
          changed();
        }),
      ),
      hint && h("p", { class: "hint" }, hint),
    );
  }

  function showSignal() {
    const { signal: found, unreadable } = shapes;
    signal.textContent = found
      ? `${counted(found.channels, "channel")} at ${+found.rate.toFixed(2)} Hz; ${found.classes.join(", ")}`
      : inOurTerms(unreadable ?? "");
    signal.className = found ? "hint" : "hint unreadable";
    signal.hidden = !signal.textContent;
  }

  /** @param {string} file for the model, or none */
  async function run(file) {
    const replace = file !== "" && (await listFiles()).models.includes(file);
    if (replace && !confirm(`Replace the model in ${file}?`)) return;
    const evaluated = basis();
    const request = {
      ...choice(),
      replace,
      draft: state.draft,
      model: file,
      report: placeOfReport(choice().files),
    };
    const begun = () => {
      refuse(evaluated);
      return results.fresh(() => changesSince(evaluated));
    };
    await runJob(begun, request, (problem) => refuse(evaluated, problem));
    await earlier.refresh();
  }

  async function findRecordings() {
    folder = await listFiles();
    showFiles();
    choose(choice());
  }

  const form = h(
    "aside",
    { class: "side stack" },
    title,
    field("Recordings", search),
    list,
    signal,
    reading.element,
    field("Classes", classes, "Not needed for the codes 769-772, calibrations and eegmmidb."),
    field("Hold out", cv, "Whole files say more of later use."),
    button("Evaluate", () => run(""), "primary"),
    field("Model file", model),
    button("Evaluate and train", () =>
      run(`${model.value.trim().replace(/\.json$/, "") || "model"}.json`),
    ),
    earlier.element,
  );
  watchers.push(() => {
    title.textContent = state.draft.name || "The scenario on the canvas";
    showSignal();
  });
  // The canvas is checked against them before this view is first shown.
  if (chosen.size) findRecordings();
  async function shown() {
    await Promise.all([findRecordings(), earlier.refresh()]);
  }
  return { element: h("section", { class: "split" }, form, results.element), shown };
}
