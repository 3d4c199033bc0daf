// What the participant sees and hears: the protocol's own words, the cues and the feedback.
import { call } from "./api.js";
import { h } from "./dom.js";
import { everyFrame } from "./frames.js";
import { scene } from "./scenes.js";

const OUTCOME_MILLIS = 1000;
const HERTZ = { cue: 660, right: 990, wrong: 247 };

/** @type {AudioContext | undefined} */
let audio;

/** A browser allows sound only after a click or a key. */
export const allowSound = () => (audio ??= new AudioContext()).resume();

/** @param {number} frequency */
function tone(frequency) {
  if (audio?.state !== "running") return;
  const [wave, volume] = [
    new OscillatorNode(audio, { frequency }),
    new GainNode(audio, { gain: 0.15 }),
  ];
  volume.gain.setTargetAtTime(0, audio.currentTime + 0.08, 0.02);
  wave.connect(volume).connect(audio.destination);
  wave.start();
  wave.stop(audio.currentTime + 0.25);
}

/** @param {Series} series */
function scoreInWords({ words, last, feedback }) {
  const { score, commands } = last ?? {};
  const trials = score?.trials ?? commands?.attempts;
  if (!trials || feedback === "none") return "";
  /** @type {Record<string, number>} */
  const counts = {
    trials: 1,
    hits: score?.accuracy ?? commands?.hits ?? 0,
    guessing: score?.guessing ?? commands?.random.hits ?? 0,
  };
  return words.score.replace(/\{(hits|trials|guessing)\}/g, (_, key) =>
    String(Math.round(counts[key] * trials)),
  );
}

/** What stands in place of a trial, if anything does. @param {News | null} news @param {number} now */
function interlude(news, now) {
  const series = news?.series;
  if (!series) return [""];
  const { words, run, phase } = series;
  if (phase === "over") return series.failure ? [words.waiting] : [scoreInWords(series), words.end];
  if (series.hold === "paused") return [words.paused];
  if (phase === "break") {
    const left = Math.ceil(series.break);
    return [
      scoreInWords(series),
      words.break,
      `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`,
    ];
  }
  if (!run?.ready || series.hold || news.live?.link !== "live") return [words.waiting];
  return now < run.ready ? [words.instructions] : null;
}

/** @param {RunState} run @param {News} news @param {number} now @returns {import("./scenes.js").Moment} */
function momentOf({ trial, outcome, unasked, place }, { live, series }, now) {
  const part =
    !trial || now < trial.cross
      ? "blank"
      : now < trial.cue
        ? "cross"
        : now < trial.feedback
          ? "cue"
          : "feedback";
  const isCued = trial && now >= trial.cue && !(outcome && outcome.at > trial.cue);
  const lasts = OUTCOME_MILLIS / (live?.speed ?? 1);
  const told = [unasked, outcome].find((each) => each && now < each.at + lasts) ?? null;
  return {
    part,
    cued: isCued ? trial.class : -1,
    decision: live?.decision ?? null,
    place,
    outcome: part === "blank" || series?.feedback === "self-paced" ? told : null,
  };
}

/** @param {boolean} own whether it is the participant's window, or else the operator's copy */
export function stage(own) {
  const svg = d3.create("svg").attr("viewBox", "-160 -160 320 320").attr("aria-hidden", true);
  const caption = h("p", { class: "caption", dir: "auto", "aria-live": own ? "assertive" : "off" });
  const lines = [0, 1, 2].map(() => h("p", { dir: "auto" }));
  const message = h("div", { class: "message" }, lines);
  const element = h("div", { class: "stage" }, svg.node(), caption, message);
  const isTheirs = () => own || document.fullscreenElement === element;
  let [built, painted, sounded, paused] = ["", "", "", false];
  /** @type {ReturnType<typeof scene> | undefined} */
  let show;

  /** @param {HTMLElement} place @param {string} text */
  const say = (place, text) => place.textContent === text || (place.textContent = text);

  /** @param {News | null} news @param {number} now */
  function draw(news, now) {
    const words = interlude(news, now);
    const { series } = news ?? {};
    const moment = !words && news && series?.run ? momentOf(series.run, news, now) : null;
    // Most frames bring nothing new, and a browser paints only what is touched.
    const picture = JSON.stringify([words, moment, series?.hold]);
    if (picture === painted) return;
    painted = picture;
    paused = series?.hold === "paused";
    message.hidden = !words;
    svg.style("visibility", words ? "hidden" : "visible");
    lines.forEach((line, i) => say(line, words?.[i] ?? ""));
    if (!moment || !series?.run) {
      say(caption, "");
      return;
    }
    const { run, feedback } = series;
    if (built !== JSON.stringify([feedback, run.angles])) {
      built = JSON.stringify([feedback, run.angles]);
      svg.selectChildren().remove();
      show = scene(svg.append("g"), feedback, run.angles);
    }
    show?.(moment);
    element.dataset.part = moment.part;
    say(
      caption,
      moment.cued >= 0
        ? series.words[run.classes[moment.cued]]
        : feedback === "self-paced"
          ? series.words.relax
          : "",
    );
    const result = feedback !== "none" && moment.outcome;
    const sound = result
      ? `${result.right ? "right" : "wrong"} ${result.id}`
      : moment.cued >= 0
        ? `cue ${run.done}`
        : "";
    if (sound && sound !== sounded && series.tones && isTheirs())
      tone(HERTZ[/** @type {keyof HERTZ} */ (sound.split(" ")[0])]);
    sounded = sound;
  }

  everyFrame(element, draw, { cues: true, own });
  addEventListener("keydown", (event) => {
    if (event.key !== " " || event.repeat || !isTheirs()) return;
    event.preventDefault();
    call(paused ? "resume" : "pause");
  });
  return element;
}
