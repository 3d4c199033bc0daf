// From a source to a trained model: check the signal, follow the cues, and hear the verdict.
import { call } from "./api.js";
import { button, choices, field } from "./controls.js";
import { TASKS, TRIAL_SECONDS, balancedOrder, showCues } from "./cues.js";
import { fill, h } from "./dom.js";
import { state } from "./draft.js";
import { runJob } from "./job.js";
import { connect, disconnect, linkStatus, listeners, sourceField } from "./link.js";
import { traces } from "./traces.js";

const ADVICE =
  "Feedback from this model would be mostly luck. Check the channels, imagine how the movement feels, and calibrate again; then train on both recordings under Evaluate.";

export function calibrateView() {
  const classes = choices([
    "left, right",
    "left, feet",
    "right, feet",
    "left, right, feet",
    Object.keys(TASKS).join(", "),
  ]);
  const trials = h("input", { type: "number", min: 5, max: 200, value: 20, required: true });
  const decoder = choices(
    [
      ["default", "the default"],
      ["", "the scenario on the canvas"],
    ],
    h("select"),
    "default",
  );
  const length = h("p", { class: "hint" });
  const start = button("Start calibration", calibrate, "primary");
  const note = h("div", { class: "padded", role: "status" });
  const results = h("div");
  const order = () =>
    balancedOrder(classes.value.split(", "), Math.min(200, trials.valueAsNumber || 0));
  let speed = 1;

  /** @param {Live | null} live */
  function follow(live) {
    start.disabled = live?.link !== "live";
    speed = live?.speed ?? 1;
    length.textContent = `It takes about ${Math.ceil((order().length * TRIAL_SECONDS) / speed / 60)} min.`;
  }

  async function calibrate() {
    if (!trials.reportValidity()) return;
    if (!decoder.value && state.problems.length)
      throw new Error("The scenario on the canvas is not finished.");
    const { file } = await call("record");
    /** @param {string} more */
    const say = (more) =>
      fill(note, h("p", { class: "card" }, `The recording is in ${file}. ${more}`));
    fill(results);
    say("");
    const cues = order();
    const whole = await showCues(cues, speed).finally(() => call("finish"));
    if (whole < cues.length) {
      say(
        `It ended after ${whole} of ${cues.length} trials; you can still train on it under Evaluate.`,
      );
      return;
    }
    const result = await runJob(results, {
      files: [file],
      cv: "5x5",
      model: file.replace(/xdf$/, "json"),
      bundled: decoder.value,
      draft: state.draft,
    });
    if (result && !result.beats_chance) say(ADVICE);
  }

  listeners.push(follow);
  follow(null);
  const form = h(
    "aside",
    { class: "side stack", oninput: () => start.disabled && follow(null) },
    h("h2", {}, "1. Connect"),
    sourceField(),
    h(
      "div",
      { class: "buttons" },
      button("Connect", () => connect(), "primary"),
      button("Disconnect", disconnect),
    ),
    linkStatus(),
    h("h2", {}, "2. Follow the cues"),
    field("Classes", classes),
    field("Trials of each", trials),
    field("Decoder", decoder),
    start,
    length,
  );
  return {
    element: h(
      "section",
      { class: "split" },
      form,
      h("div", { class: "results" }, note, results, traces()),
    ),
    shown: async () => {},
  };
}
