// Runs an evaluation, with progress and cancel, and shows its report.
import { call, catalog, messageOf, pause } from "./api.js";
import { button } from "./controls.js";
import { fill, h } from "./dom.js";
import { report } from "./report.js";

/** @type {Record<string, string>} */
const FIELDS = {
  classes: "the field “Classes”",
  cv: "“Hold out”",
  window: "window",
  ...Object.fromEntries(catalog.reading.map(({ name }) => [name, `the reading option “${name}”`])),
};

/** The page has fields where the commands have flags. @param {string} message */
export const inOurTerms = (message) =>
  message.replace(/(?<![\w-])--([a-z-]+)/g, (flag, name) =>
    Object.hasOwn(FIELDS, name) ? FIELDS[name] : flag,
  );

/** @param {string} file */
async function download(file) {
  const { text } = await call("report-html", { report: file });
  const href = URL.createObjectURL(new Blob([text], { type: "text/html" }));
  h("a", { href, download: file.replace(/.*\//, "") }).click();
  URL.revokeObjectURL(href);
}

/** @param {KeptReport} kept */
function reportSaver({ report: { files }, file, unwritten }) {
  const name = h("input", {
    value: `${(files?.[0] ?? file).replace(/\.[^./]*$/, "")}-report.html`,
    "aria-label": "Report file",
  });
  const status = h(
    "span",
    { class: unwritten ? "hint unreadable" : "hint", role: "status" },
    unwritten
      ? `Kept only until the designer stops, so download it. ${unwritten}`
      : `Kept as ${file}`,
  );
  const save = async () => {
    await call("save-report", { report: file, file: name.value });
    status.textContent = `Saved ${name.value}`;
  };
  return h(
    "div",
    { class: "toolbar saver" },
    status,
    name,
    button("Save report", save),
    button("Download", () => download(file)),
  );
}

/** @param {HTMLElement} place @param {KeptReport} kept */
export function showReport(place, kept, model = "") {
  const trained =
    model !== "" &&
    h(
      "p",
      { class: "trained" },
      `The model is in ${model}. `,
      h("a", { href: "#live" }, "Try it live"),
    );
  fill(place, h("div", { class: "outcome" }, trained, reportSaver(kept)), report(kept.report));
}

/**
 * @param {HTMLElement | (() => HTMLElement)} where or what gives it, once the server has taken the job
 * @param {{files: string[], cv: string, classes?: string, reading?: Record<string, string>, model: string, report?: string, replace?: boolean, draft?: Draft, bundled?: string}} request
 * @param {(problem: Problem) => void} [refused] hears why the draft could not be evaluated
 * @returns {Promise<Evaluation | undefined>} nothing if it failed or was cancelled
 */
export async function runJob(where, request, refused) {
  const mine = await call("evaluate", request);
  const place = typeof where === "function" ? where() : where;
  const stage = h("span", { role: "status" });
  const bar = h("progress", { "aria-label": "Progress" });
  fill(
    place,
    h(
      "div",
      { class: "card working" },
      stage,
      bar,
      button("Cancel", () => call("cancel", mine)),
    ),
  );
  for (;;) {
    const job = await call("job", mine).catch((failure) => ({ error: messageOf(failure) }));
    if (job.error) {
      fill(place, h("div", { class: "card working failed", role: "alert" }, inOurTerms(job.error)));
      if (job.problem) refused?.({ ...job.problem, message: inOurTerms(job.problem.message) });
      return undefined;
    } else if (job.report) {
      showReport(place, job, request.model);
      if (request.model) dispatchEvent(new CustomEvent("trained", { detail: request.model }));
      return job.report;
    }
    stage.textContent = `${job.stage}: ${job.done} of ${job.total}`;
    Object.assign(bar, { max: job.total, value: job.done });
    await pause(150);
  }
}
