// Places boxes in rows by their distance from the input, with inner graphs to the right;
// or, among boxes that someone has placed, where there is room.

export const BOX = { width: 216, height: 52 };
const COLUMN = 250;
const ROW = 92;

/** From a graph's last column to the first of the next. */
const BESIDE = 312;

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
    origin.x + BESIDE + COLUMN * Math.max(...[...placed.values()].map((cell) => cell.column));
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

/** Whether no box has been moved from where it was arranged. @param {Draft} draft */
export function isArranged(draft) {
  const copy = structuredClone(draft);
  arrange(copy);
  return JSON.stringify(copy) === JSON.stringify(draft);
}

/** The places of these boxes and of all that they hold. @param {Part[]} boxes @returns {Point[]} */
const pointsOf = (boxes) =>
  boxes.flatMap(({ at, origin, inner }) => [
    ...(at ? [at] : []),
    ...Object.values(inner).flatMap((held) => [...(origin ? [origin] : []), ...pointsOf(held)]),
  ]);

/** @param {Draft} draft */
const taken = (draft) => [draft.origin ?? { x: 0, y: 0 }, ...pointsOf(draft.boxes)];

/** That of a box, or of the graph's input. @param {Level} level @param {string} id @returns {Point} */
export const placeOf = (level, id) =>
  level.boxes.find((box) => box.id === id)?.at ?? level.owner.origin ?? { x: 0, y: 0 };

/** Moves boxes as one, the first to a place or to the row below it, and then right until they cover nothing.
 * @param {Draft} draft @param {Part[]} parts @param {Point} place */
export function moveToFreePlace(draft, parts, place, below = false) {
  const first = { ...(parts[0].at ??= { ...place }) };
  const own = pointsOf(parts);
  const others = taken(draft).filter((point) => !own.includes(point));
  /** @param {number} x @param {number} y */
  const move = (x, y) => own.forEach((at) => Object.assign(at, { x: at.x + x, y: at.y + y }));
  /** @param {Point} a */
  const covers = (a) =>
    others.some(
      (b) => Math.abs(a.x - b.x) < BOX.width + 10 && Math.abs(a.y - b.y) < BOX.height + 10,
    );
  move(place.x - first.x, place.y + (below ? ROW : 0) - first.y);
  while (own.some(covers)) move(COLUMN, 0);
}

/** Puts a box below what it reads, and moves down only those that read it. @param {Draft} draft @param {Level} level @param {Part} part */
export function makeRoom(draft, level, part) {
  const above = placeOf(level, part.from[0]);
  const moved = new Set([part]);
  /** @param {Part} source */
  const push = (source) => {
    const y = placeOf(level, source.id).y + ROW;
    for (const reader of level.boxes.filter((box) => box.from.includes(source.id))) {
      if (moved.has(reader) || !reader.at || reader.at.y >= y) continue;
      moved.add(reader);
      reader.at = { x: reader.at.x, y };
      push(reader);
    }
  };
  if (!part.at || part.at.y < above.y + ROW) part.at = { x: above.x, y: above.y + ROW };
  push(part);
  moveToFreePlace(draft, [{ ...part, inner: {} }], { ...part.at });
}

/** Gives a place to all that has none, such as a box that was added to the file by hand. @param {Draft} draft @param {Level[]} levels */
export function complete(draft, levels) {
  if (pointsOf(draft.boxes).length === 0 && !draft.origin) arrange(draft);
  draft.origin ??= { x: 0, y: 0 };
  for (const level of levels) {
    level.owner.origin ??= {
      x: BESIDE + Math.max(...taken(draft).map(({ x }) => x)),
      y: /** @type {Part} */ (level.owner).at?.y ?? 0,
    };
    level.boxes.filter((part) => !part.at).forEach((part) => makeRoom(draft, level, part));
  }
}
