// The operator's view of the runs in hand: a copy of the stage, how it goes, and the controls.
import { call } from "./api.js";
import { button } from "./controls.js";
import { counted, h } from "./dom.js";
import { delays } from "./frames.js";
import { findingsInWords, listeners, signal } from "./link.js";
import { verdictOf } from "./run-scores.js";
import { allowSound, stage } from "./stage.js";

const ADVICE =
  "Check the channels, and ask for the feel of the movement, not a picture of it. Many people need several days.";

/** With no opener it gets a process of its own, so the operator's page cannot delay its frames. */
export const openParticipantWindow = () =>
  open("participant.html", "_blank", "popup,noopener,width=900,height=700");

/** @param {Series} series @param {Live | null} live */
function progressInWords({ phase, hold, run, feedback, failure, break: left }, live) {
  if (phase === "over") return failure || "Finished. All is kept.";
  if (hold)
    return hold === "paused" ? "Paused. The trial in hand comes again." : `Waiting: ${hold}.`;
  if (phase === "break") return `Break: ${Math.ceil(left)} s left.`;
  if (!run) return "Preparing the decoder…";
  if (live?.link !== "live") return "No signal. The cues go on when it is back.";
  const extra = feedback === "self-paced" ? `, ${counted(run.false, "false command")}` : "";
  return `${run.done} of ${run.total} trials done${live.classes.length ? `; ${run.hits} right${extra}` : ""}.`;
}

/** @param {Series} series @param {Live | null} live */
function guardInWords({ run }, live) {
  if (!run || !live?.classes.length || live.link !== "live") return "";
  return live.decision ? findingsInWords(live.decision.findings) : "Filling the window…";
}

export function runPanel() {
  const copy = stage(false);
  const delay = delays(copy);
  const [title, progress, facts] = [h("h2"), h("p", { role: "status" }), h("p", { class: "hint" })];
  const finding = h("p", { class: "finding", role: "status" });
  const [headline, detail] = [h("strong"), h("span")];
  const result = h("p", { class: "result", role: "status" }, headline, " ", detail);
  const bar = h("progress", { "aria-label": "Trials done" });
  const [pause, resume, endBreak] = [
    button("Pause", () => call("pause")),
    button("Resume", () => call("resume"), "primary"),
    button("End the break", () => call("end-break")),
  ];
  const stop = button(
    "Stop",
    () => confirm("Stop here? The trials so far are kept.") && call("stop"),
  );
  const enlarge = button("Full screen here", () => (allowSound(), copy.requestFullscreen()));
  const controls = h(
    "div",
    { class: "toolbar" },
    pause,
    resume,
    endBreak,
    stop,
    h("span", { class: "spacer" }),
    enlarge,
  );
  const element = h(
    "div",
    { class: "card run", hidden: true },
    copy,
    h("div", { class: "stack" }, title, bar, progress, finding, result, facts, controls),
  );

  /** @param {HTMLElement} place @param {string} text */
  const say = (place, text) => {
    place.hidden = !text;
    if (place.textContent !== text) place.textContent = text;
  };

  listeners.push((live) => {
    const { series } = signal;
    element.hidden = !series;
    if (!series) return;
    const { participant, day, name, number, runs, run, phase, hold, last } = series;
    const over = phase === "over";
    say(title, `${participant}, day ${day}: ${name}, run ${number} of ${runs}`);
    say(progress, progressInWords(series, live));
    progress.className = series.failure || (hold && hold !== "paused") ? "finding" : "";
    say(finding, guardInWords(series, live));
    const verdict = last && !run ? verdictOf(last) : null;
    result.hidden = !verdict;
    result.classList.toggle("good", Boolean(verdict?.good));
    say(headline, verdict ? `${verdict.headline}.` : "");
    say(detail, verdict ? `${verdict.detail} ${verdict.good || !over ? "" : ADVICE}` : "");
    const screen =
      live?.decision && !isNaN(delay())
        ? ` Feedback reaches this screen within ${10 * Math.ceil(delay() / 10)} ms.`
        : "";
    say(facts, run ? `Decoder: ${run.decoder}.${screen}` : "");
    Object.assign(bar, { hidden: !run, max: run?.total ?? 1, value: run?.done ?? 0 });
    controls.hidden = copy.hidden = over;
    element.classList.toggle("over", over);
    [pause.hidden, resume.hidden, endBreak.hidden] = [Boolean(hold), !hold, phase !== "break"];
  });
  return element;
}
