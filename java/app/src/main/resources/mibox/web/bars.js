// A bar for each class, which grows from the middle in its direction as it rises above even odds.

/**
 * Draws within a radius about the origin. Rest has no direction, and is a disc.
 * @param {SvgGroup} group
 * @param {(number | null)[]} angles
 * @param {{reach: number, width: number, track: string, fill: (c: number) => string}} look
 */
export function bars(group, angles, { reach, width, track, fill }) {
  const gap = angles.includes(null) || angles.length > 2 ? 0.75 * width : 0;
  const even = 1 / angles.length;
  /** @param {number | null} angle @param {string} colour */
  function shape(angle, colour) {
    const drawn = group.append(angle === null ? "circle" : "rect").attr("fill", colour);
    if (angle === null)
      return (/** @type {number} */ share) => drawn.attr("r", 0.65 * width * Math.sqrt(share));
    drawn
      .attr("transform", `rotate(${angle})`)
      .attr("x", gap)
      .attr("y", -width / 2)
      .attr("height", width);
    return (/** @type {number} */ share) => drawn.attr("width", (reach - gap) * share);
  }
  angles.forEach((angle) => shape(angle, track)(1));
  const grown = angles.map((angle, c) => shape(angle, fill(c)));
  /** A decision that the guard withheld moves no bar. @param {Decided | null | undefined} decision */
  return (decision) =>
    grown.forEach((grow, c) =>
      grow(
        decision && !decision.findings.withheld
          ? Math.max(0, decision.probabilities[c] - even) / (1 - even)
          : 0,
      ),
    );
}

/** The point at a distance in a class's direction. @param {number | null} angle @param {number} distance */
export const toward = (angle, distance) =>
  angle === null
    ? [0, 0]
    : [distance * Math.cos((angle * Math.PI) / 180), distance * Math.sin((angle * Math.PI) / 180)];
