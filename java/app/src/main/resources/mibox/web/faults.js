// What the chosen recordings, and the last evaluation, find wrong with the draft.
import { call } from "./api.js";
import { meaning, state, tell, watchers } from "./draft.js";

/** @type {Choice} */
let choice = { files: [], classes: "", cv: "", reading: {} };

/** @type {{signal?: {channels: number, rate: number, classes: string[]}, problem?: Problem, unreadable?: string}} */
export let shapes = {};

/** @type {{basis: string, problem: Problem} | undefined} */
let refusal;
let asked = "";
let asking = false;

/** All that a score rests on, by the names that the page has for it. @returns {Record<string, string>} */
export const basis = () => ({
  "the scenario": meaning(state.draft),
  "the recordings": JSON.stringify(choice.files),
  "the classes": choice.classes.trim(),
  "what is held out": choice.cv,
  "the options for reading": JSON.stringify(choice.reading),
});

/** One question at a time, as the first may have long files to read. */
async function ask() {
  if (asking) return;
  asking = true;
  for (let now; (now = JSON.stringify(basis())) !== asked;) {
    asked = now;
    shapes = choice.files.length
      ? await call("check-shapes", { ...choice, draft: state.draft }).catch(() => ({}))
      : {};
  }
  asking = false;
  tell("checked");
}

/** @param {Choice} chosen */
export function choose(chosen) {
  choice = chosen;
  asked = "";
  return ask();
}

/** It stands while all is as it was evaluated. @param {Record<string, string>} evaluated @param {Problem} [problem] */
export function refuse(evaluated, problem) {
  refusal = problem && { basis: JSON.stringify(evaluated), problem };
  tell("checked");
}

/** The problems of the draft's settings and links, or else those with the recordings. */
export function faults() {
  if (state.problems.length) return state.problems;
  const problem =
    shapes.problem ?? (refusal?.basis === JSON.stringify(basis()) ? refusal.problem : undefined);
  return problem ? [problem] : [];
}

watchers.push((cause) => cause !== "checked" && JSON.stringify(basis()) !== asked && ask());
addEventListener("reconnected", () => choose(choice));
