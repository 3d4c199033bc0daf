// Runs an evaluation, with progress and cancel, and shows its report.
import { call, pause } from "./api.js";
import { button } from "./controls.js";
import { fill, h } from "./dom.js";
import { report } from "./report.js";

/** The server keeps one job, so a newer one ends the watch on the last. */
let latest = 0;

/** The page has fields where the commands have flags. @param {string} message */
const inOurTerms = (message) =>
  message.replace(/--classes\b/g, "the field “Classes”").replace(/--cv\b/g, "“Hold out”");

/** @param {string} suggestion */
function reportSaver(suggestion) {
  const name = h("input", { value: suggestion, "aria-label": "Report file" });
  const status = h("span", { class: "hint", role: "status" });
  const save = async () => {
    await call("save-report", { file: name.value });
    status.textContent = `Saved ${name.value}`;
  };
  return h("div", { class: "toolbar saver" }, status, name, button("Save report", save));
}

/**
 * @param {HTMLElement} place
 * @param {{files: string[], cv: string, classes?: string, model: string, replace?: boolean, draft?: Draft, bundled?: string}} request
 * @returns {Promise<Evaluation | undefined>} nothing if it failed or was cancelled
 */
export async function runJob(place, request) {
  await call("evaluate", request);
  const mine = ++latest;
  document.querySelectorAll(".saver").forEach((older) => older.remove());
  const stage = h("span", { role: "status" });
  const bar = h("progress", { "aria-label": "Progress" });
  fill(
    place,
    h(
      "div",
      { class: "card working" },
      stage,
      bar,
      button("Cancel", () => call("cancel")),
    ),
  );
  for (;;) {
    const job = mine === latest ? await call("job") : { error: "Another evaluation has begun." };
    if (job.error) {
      fill(place, h("div", { class: "card working failed", role: "alert" }, inOurTerms(job.error)));
      return undefined;
    } else if (job.report) {
      const trained =
        request.model !== "" &&
        h(
          "p",
          { class: "trained" },
          `The model is in ${request.model}. `,
          h("a", { href: "#feedback" }, "Try it live"),
        );
      fill(
        place,
        h(
          "div",
          { class: "outcome" },
          trained,
          reportSaver(`${request.files[0].replace(/\.[^./]*$/, "")}-report.html`),
        ),
        report(job.report),
      );
      if (trained) dispatchEvent(new CustomEvent("trained", { detail: request.model }));
      return job.report;
    }
    stage.textContent = `${job.stage}: ${job.done} of ${job.total}`;
    Object.assign(bar, { max: job.total, value: job.done });
    await pause(150);
  }
}
