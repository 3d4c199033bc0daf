// Places boxes in rows by their distance from the input, with inner graphs to the right.

export const BOX = { width: 216, height: 52 };
const COLUMN = 250;
const ROW = 92;

/** @param {Part[]} boxes @returns {Map<string, {row: number, column: number}>} */
function cells(boxes) {
  const placed = new Map([["input", { row: 0, column: 0 }]]);
  const visiting = new Set();
  /** @param {Part} part */
  const place = (part) => {
    if (visiting.has(part)) return;
    visiting.add(part);
    boxes.filter((box) => part.from.includes(box.id)).forEach(place);
    const above = part.from.flatMap((id) => placed.get(id) ?? []);
    const row = 1 + Math.max(0, ...above.map((cell) => cell.row));
    let column = above.length ? Math.min(...above.map((cell) => cell.column)) : 0;
    while ([...placed.values()].some((cell) => cell.row === row && cell.column === column))
      column++;
    placed.set(part.id, { row, column });
  };
  boxes.forEach(place);
  return placed;
}

/** Returns where the next graph may begin. @param {Draft | Part} owner @param {Part[]} boxes @param {Point} origin @returns {number} */
function arrangeFrom(owner, boxes, origin) {
  owner.origin = origin;
  const placed = cells(boxes);
  let right =
    origin.x + COLUMN * (1.25 + Math.max(...[...placed.values()].map((cell) => cell.column)));
  for (const part of boxes) {
    const { row, column } = placed.get(part.id) ?? { row: 0, column: 0 };
    part.at = { x: origin.x + COLUMN * column, y: origin.y + ROW * row };
    for (const inner of Object.values(part.inner)) {
      right = arrangeFrom(part, inner, {
        x: right,
        y: Math.max(origin.y, part.at.y - (ROW * inner.length) / 2),
      });
    }
  }
  return right;
}

/** @param {Draft} draft */
export function arrange(draft) {
  arrangeFrom(draft, draft.boxes, { x: 0, y: 0 });
}
