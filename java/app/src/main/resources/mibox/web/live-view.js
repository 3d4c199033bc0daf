// A model's probabilities, live, with no cues but those of a replay.
import { call, listFiles } from "./api.js";
import { bars, toward } from "./bars.js";
import { colour } from "./chart.js";
import { button, choices, field } from "./controls.js";
import { fill, h, percent } from "./dom.js";
import { delays, everyFrame } from "./frames.js";
import {
  capField,
  connect,
  disconnect,
  findingsInWords,
  linkStatus,
  listeners,
  loosener,
  sourceField,
} from "./link.js";
import { traces } from "./traces.js";

const REACH = 220;

/** What the simulator imagines while a key is held. @type {Record<string, string>} */
const KEYS = { ArrowLeft: "left", ArrowRight: "right", ArrowDown: "feet", ArrowUp: "tongue" };

/** @param {string[]} classes @param {(number | null)[]} angles */
function compass(classes, angles) {
  const heights = angles.map((angle) => toward(angle, REACH + 40)[1]);
  const [top, bottom] = [Math.min(-60, ...heights), Math.max(60, ...heights)];
  const svg = d3
    .create("svg")
    .attr("viewBox", [-330, top, 660, bottom - top])
    .attr("aria-hidden", true);
  const grow = bars(svg.append("g"), angles, {
    reach: REACH,
    width: 44,
    track: "#e9edf1",
    fill: colour,
  });
  svg
    .selectAll("text")
    .data(angles)
    .join("text")
    .attr("x", (angle) => toward(angle, REACH + 48)[0])
    .attr("y", (angle) => (angle === null ? -38 : toward(angle, REACH + 22)[1] + 6))
    .attr("text-anchor", "middle")
    .attr("font-size", 18)
    .attr("font-weight", 600)
    .attr("display", (angle) => (angle === null && top < -60 ? "none" : null))
    .text((_, c) => classes[c]);
  const meters = classes.map((name) =>
    h("span", { role: "meter", "aria-label": name, "aria-valuemax": 100 }),
  );
  /** @param {Decided | null} decision */
  function show(decision) {
    grow(decision);
    meters.forEach((meter, c) => {
      const share = decision?.probabilities[c] ?? 1 / classes.length;
      meter.setAttribute("aria-valuenow", (100 * share).toFixed(0));
      meter.textContent = `${classes[c]} ${decision && !decision.findings.withheld ? percent(share, 0) : "–"}`;
    });
  }
  return {
    classes,
    show,
    element: h("div", { class: "compass" }, svg.node(), h("p", { class: "meters" }, meters)),
  };
}

/** Lets the arrow keys say what the simulator imagines. @param {() => boolean} active */
function steer(active) {
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    const typing =
      event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
    if (!KEYS[event.key] || !active() || typing) return;
    event.preventDefault();
    if (!event.repeat) call("imagine", { class: event.type === "keydown" ? KEYS[event.key] : "" });
  };
  addEventListener("keydown", onKey);
  addEventListener("keyup", onKey);
}

export function liveView() {
  const models = h("select");
  const [title, display] = [h("h2"), h("div")];
  const trouble = h("p", { class: "finding", role: "status" });
  const facts = h("p", { class: "hint" });
  const keys = h(
    "p",
    { class: "hint", hidden: true },
    "Hold an arrow key, and the simulator imagines that class.",
  );
  const card = h(
    "div",
    { class: "card feedback", hidden: true },
    title,
    display,
    trouble,
    keys,
    facts,
  );
  const delay = delays(card);
  let meter = compass([], []);
  let trained = "";
  let drawn = "";

  everyFrame(card, (news) => {
    const live = news?.live;
    if (live?.classes.length && JSON.stringify(meter.classes) !== JSON.stringify(live.classes))
      fill(display, (meter = compass(live.classes, live.angles)).element);
    if (drawn === `${live?.link} ${live?.seen}`) return;
    drawn = `${live?.link} ${live?.seen}`;
    const decision = live?.link === "live" ? live.decision : null;
    meter.show(decision);
    const idle = live?.link === "live" ? "Filling the window…" : "No signal, so no decision.";
    const said = decision ? findingsInWords(decision.findings) : idle;
    if (trouble.textContent !== said) trouble.textContent = said;
  });
  listeners.push((live) => {
    const runs = Boolean(live?.model) && live?.link !== "ended";
    card.hidden = !live?.model;
    keys.hidden = !runs || typeof live?.loose !== "number";
    // Or the list could name another model than the one that runs.
    models.disabled = runs;
    if (!live?.model) return;
    if (runs && !trained)
      models.value = [...models.options].some(({ value }) => value === live.model)
        ? live.model
        : "";
    title.textContent = live.cue ? `${live.model} · the recording cues ${live.cue}` : live.model;
    facts.textContent =
      live.decision && !isNaN(delay())
        ? `From a chunk's arrival: ${live.decision.latency.toFixed(1)} ms to the decision; 95 % reach this screen within ${delay().toFixed(0)} ms.`
        : "";
  });
  addEventListener("trained", (event) => (trained = /** @type {CustomEvent} */ (event).detail));

  const start = () => connect(models.value ? { model: models.value } : { decoder: "canvas" });
  const form = h(
    "aside",
    { class: "side stack" },
    h("h2", {}, "Live decoding"),
    h("p", { class: "hint" }, "Nothing is scored or kept here. Cued runs are under Participants."),
    field("Model", models),
    sourceField(),
    capField(),
    h("div", { class: "buttons" }, button("Start", start, "primary"), button("Stop", disconnect)),
    linkStatus(),
    loosener(),
  );
  const element = h(
    "section",
    { class: "split" },
    form,
    h("div", { class: "results" }, card, traces()),
  );
  steer(() => !element.hidden && !keys.hidden);
  async function shown() {
    const files = (await listFiles()).models.filter(
      (name) => !name.endsWith("_desc-start_model.json"),
    );
    const all = new Set([...files, trained].filter(Boolean));
    choices([["", "the canvas, with no calibration"], ...all], models, trained || models.value);
    trained = "";
  }
  return { element, shown };
}
