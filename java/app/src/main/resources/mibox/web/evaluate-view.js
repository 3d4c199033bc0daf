// Evaluates or trains the scenario on the canvas.
import { listFiles } from "./api.js";
import { button, choices, field, tick } from "./controls.js";
import { fill, h } from "./dom.js";
import { state } from "./draft.js";
import { runJob } from "./job.js";

export function evaluateView() {
  /** @type {Set<string>} */
  const chosen = new Set();
  /** @type {string[]} */
  let recordings = [];
  const title = h("h2");
  const list = h("div", { class: "files", role: "group", "aria-label": "Recordings" });
  const search = h("input", { type: "search", placeholder: "Filter by name", oninput: showFiles });
  const classes = h("input", { placeholder: "left=T1,right=T2" });
  const cv = choices([
    ["5x5", "5 repeats of 5 folds"],
    ["files", "one file at a time"],
    ["1x10", "10 folds"],
  ]);
  const model = h("input", { value: "model.json" });
  const results = h(
    "div",
    { class: "results" },
    h("p", { class: "empty" }, "Choose recordings of one person, and the report appears here."),
  );

  function showFiles() {
    const shown = recordings.filter(
      (name) => chosen.has(name) || name.toLowerCase().includes(search.value.toLowerCase()),
    );
    fill(
      list,
      shown.map((name) =>
        tick(name, chosen.has(name), (on) => (on ? chosen.add(name) : chosen.delete(name))),
      ),
      recordings.length === 0 &&
        h(
          "p",
          { class: "hint" },
          "This folder has none. Calibrate to record one, or start the designer where yours are.",
        ),
    );
  }

  /** @param {string} file for the model, or none */
  async function run(file) {
    if (state.problems.length)
      throw new Error(`The scenario is not finished: ${state.problems[0].message}.`);
    const replace = file !== "" && (await listFiles()).models.includes(file);
    if (replace && !confirm(`Replace the model in ${file}?`)) return;
    await runJob(results, {
      replace,
      draft: state.draft,
      files: recordings.filter((name) => chosen.has(name)),
      classes: classes.value,
      cv: cv.value,
      model: file,
    });
  }

  const form = h(
    "aside",
    { class: "side stack" },
    title,
    field("Recordings", search),
    list,
    field("Classes", classes, "Not needed for the codes 769-772, calibrations and eegmmidb."),
    field("Hold out", cv, "Whole files say more of later use."),
    button("Evaluate", () => run(""), "primary"),
    field("Model file", model),
    button("Evaluate and train", () =>
      run(`${model.value.trim().replace(/\.json$/, "") || "model"}.json`),
    ),
  );
  async function shown() {
    title.textContent = state.draft.name || "The scenario on the canvas";
    ({ recordings } = await listFiles());
    showFiles();
  }
  return { element: h("section", { class: "split" }, form, results), shown };
}
