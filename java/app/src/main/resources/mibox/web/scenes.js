// The picture of each task. A scene is built for some directions, and then shows any moment.
import { bars, toward } from "./bars.js";

const [DIM, CUED, MOVING, RIGHT, WRONG] = ["#2b3642", "#e69f00", "#56b4e9", "#2fbf8f", "#e0603a"];
const REACH = 130;

/**
 * @typedef {object} Moment
 * @property {"blank" | "cross" | "cue" | "feedback"} part of the trial
 * @property {number} cued the class, or -1
 * @property {Decided | null} decision
 * @property {number[] | null} place of the cursor
 * @property {Outcome | null} outcome while it is to be shown
 */

/** @param {SvgShape} shape @param {unknown} visible */
const showIf = (shape, visible) => shape.attr("display", visible ? null : "none");

/** @param {SvgGroup} group */
const fixation = (group) =>
  group
    .append("path")
    .attr("d", "M-22,0H22M0,-22V22")
    .attr("stroke", "white")
    .attr("stroke-width", 2.5);

/** A tick, a cross, or a dash for no decision: colour is never the only sign. @param {SvgGroup} group */
function verdict(group) {
  const sign = group
    .append("path")
    .attr("fill", "none")
    .attr("stroke-width", 7)
    .attr("stroke-linecap", "round");
  /** @param {Outcome | null} outcome */
  return (outcome) =>
    showIf(sign, outcome)
      .attr("stroke", outcome?.right ? RIGHT : outcome?.class === -1 ? "#8b98a5" : WRONG)
      .attr(
        "d",
        outcome?.right
          ? "M-20,2L-6,16L22,-16"
          : outcome?.class === -1
            ? "M-18,0H18"
            : "M-16,-16L16,16M16,-16L-16,16",
      );
}

/** @param {SvgGroup} group @param {(number | null)[]} angles @param {boolean} feedback */
function graz(group, angles, feedback) {
  const meter = group.append("g");
  const grow = bars(meter, angles, { reach: REACH, width: 28, track: DIM, fill: () => MOVING });
  const cue = group.append("path").attr("fill", CUED).attr("fill-rule", "evenodd");
  const cross = fixation(group);
  const judge = verdict(group);
  /** @param {Moment} moment */
  return ({ part, cued, decision, outcome }) => {
    const angle = angles[cued] ?? null;
    const reminds = feedback && part === "feedback";
    const arrow = reminds ? `M${REACH + 6},-12l16,12l-16,12Z` : "M0,-13H85V-34L130,0L85,34V13H0Z";
    const ring = "M44,0A44,44 0 1 0 44,0.01ZM36,0A36,36 0 1 0 36,0.01Z";
    showIf(cue, part === "cue" || reminds)
      .attr("d", angle === null ? ring : arrow)
      .attr("transform", `rotate(${angle ?? 0})`);
    showIf(cross, part !== "blank");
    showIf(meter, reminds);
    grow(decision);
    judge(feedback ? outcome : null);
  };
}

/** @param {SvgGroup} group @param {(number | null)[]} angles */
function cursor(group, angles) {
  const tall = angles.some((angle) => angle !== null && angle % 180 !== 0);
  const half = tall ? REACH : 60;
  group
    .append("rect")
    .attr("x", -REACH)
    .attr("y", -half)
    .attr("width", 2 * REACH)
    .attr("height", 2 * half)
    .attr("fill", "none")
    .attr("stroke", DIM);
  const targets = angles.map((angle) =>
    angle === null
      ? group.append("path").attr("d", "M30,0A30,30 0 1 0 30,0.01Z")
      : group
          .append("path")
          .attr("d", `M${REACH},${-half}h16v${2 * half}h-16Z`)
          .attr("transform", `rotate(${angle})`),
  );
  const cross = fixation(group);
  const ball = group.append("circle").attr("r", 11);
  const judge = verdict(group);
  /** @param {Moment} moment */
  return ({ part, cued, decision, place, outcome }) => {
    targets.forEach((target, c) =>
      target.attr(
        "fill",
        outcome?.class === c && angles[c] !== null
          ? outcome.right
            ? RIGHT
            : WRONG
          : c === cued
            ? CUED
            : DIM,
      ),
    );
    showIf(cross, part === "cross" || part === "cue");
    showIf(ball, part === "feedback")
      .attr("cx", (place?.[0] ?? 0) * (REACH - 11))
      .attr("cy", (place?.[1] ?? 0) * (half - 11))
      .attr("fill", decision && !decision.findings.withheld ? MOVING : "#5d6b79");
    judge(outcome);
  };
}

/** @param {SvgGroup} group @param {(number | null)[]} angles */
function selfPaced(group, angles) {
  const targets = angles.map((angle) => {
    const [x, y] = toward(angle, 105);
    return showIf(group.append("circle").attr("cx", x).attr("cy", y).attr("r", 38), angle !== null);
  });
  const judge = verdict(group);
  /** @param {Moment} moment */
  return ({ cued, outcome }) => {
    targets.forEach((target, c) =>
      target.attr(
        "fill",
        outcome?.class === c ? (outcome.right ? RIGHT : WRONG) : c === cued ? CUED : DIM,
      ),
    );
    judge(outcome);
  };
}

/** @param {SvgGroup} group @param {Series["feedback"]} feedback @param {(number | null)[]} angles */
export function scene(group, feedback, angles) {
  if (feedback === "cursor") return cursor(group, angles);
  return feedback === "self-paced"
    ? selfPaced(group, angles)
    : graz(group, angles, feedback === "bar");
}
