// The Graz sequence: a cross, an arrow, four seconds of imagery, and a pause of random length.
import { call, pause } from "./api.js";
import { button } from "./controls.js";
import { h } from "./dom.js";
import { serverTime, signal } from "./link.js";

/** Each class's direction, in degrees from the right, and what to imagine. @type {Record<string, {angle: number, task: string, key: string}>} */
export const TASKS = {
  left: { angle: 180, task: "left hand", key: "ArrowLeft" },
  right: { angle: 0, task: "right hand", key: "ArrowRight" },
  feet: { angle: 90, task: "both feet", key: "ArrowDown" },
  tongue: { angle: 270, task: "tongue", key: "ArrowUp" },
};

const SECONDS = { ready: 3, cross: 2, arrow: 1.25, imagery: 4, rest: 1.5, jitter: 1 };
export const TRIAL_SECONDS = SECONDS.cross + SECONDS.imagery + SECONDS.rest + SECONDS.jitter / 2;

/** @returns {Promise<number>} */
const frame = () => new Promise(requestAnimationFrame);

/**
 * Each round has every class five times, so that no class gathers at one end of the session.
 * @param {string[]} classes @param {number} each
 */
export function balancedOrder(classes, each) {
  return d3
    .range(0, each, 5)
    .flatMap((done) =>
      d3.shuffle(classes.flatMap((name) => Array(Math.min(5, each - done)).fill(name))),
    );
}

/**
 * Shows the cues over the whole page. It waits while there is no signal, and a trial in which the
 * signal broke comes again at the end. Returns how many trials were whole.
 * @param {string[]} order @param {number} speed
 */
export async function showCues(order, speed) {
  const svg = d3.create("svg").attr("viewBox", "-150 -150 300 300").attr("aria-hidden", true);
  const arrow = svg
    .append("path")
    .attr("d", "M0,-14H85V-36L135,0L85,36V14H0Z")
    .attr("fill", "#e69f00")
    .attr("display", "none");
  const cross = svg
    .append("path")
    .attr("d", "M-34,0H34M0,-34V34")
    .attr("stroke", "white")
    .attr("stroke-width", 3)
    .attr("display", "none");
  const words = h(
    "p",
    { "aria-live": "assertive" },
    "Sit still. At each arrow, imagine that movement until the cross goes.",
  );
  const count = h("span");
  /** @type {HTMLDialogElement} */
  const stage = h(
    "dialog",
    { class: "stage", "aria-label": "Cues" },
    svg.node(),
    words,
    h(
      "footer",
      {},
      count,
      button("Stop", () => stage.close()),
    ),
  );
  document.body.append(stage);
  stage.showModal();
  const closed = new Promise((resolve) => stage.addEventListener("close", resolve));
  /** @param {number} seconds */
  const wait = (seconds) => Promise.race([pause((1000 * seconds) / speed), closed]);
  async function signalIsThere() {
    for (; stage.open && signal.latest && signal.latest.link !== "ended"; await pause(100)) {
      if (signal.latest.link === "live") return true;
      words.textContent = "No signal. The cues go on when it is back.";
    }
    return false;
  }
  const waiting = [...order];
  let whole = 0;
  try {
    await wait(SECONDS.ready);
    // The loop also reaches what is pushed meanwhile.
    for (const name of waiting) {
      if (!(await signalIsThere())) break;
      const { breaks } = signal;
      count.textContent = `${whole + 1} of ${order.length}`;
      words.textContent = "";
      cross.attr("display", null);
      await wait(SECONDS.cross);
      if (!stage.open) break;
      if (signal.breaks !== breaks) {
        cross.attr("display", "none");
        waiting.push(name);
        continue;
      }
      await frame();
      arrow.attr("transform", `rotate(${TASKS[name].angle})`).attr("display", null);
      words.textContent = TASKS[name].task;
      // What is drawn in one frame is on the screen when the next begins.
      await Promise.all([
        call("cue", { class: name, at: serverTime(await frame()) }),
        wait(SECONDS.arrow),
      ]);
      arrow.attr("display", "none");
      words.textContent = "";
      await wait(SECONDS.imagery - SECONDS.arrow);
      cross.attr("display", "none");
      if (stage.open && signal.breaks === breaks) whole++;
      else waiting.push(name);
      await wait(SECONDS.rest + SECONDS.jitter * Math.random());
    }
    return whole;
  } finally {
    stage.close();
    stage.remove();
  }
}
