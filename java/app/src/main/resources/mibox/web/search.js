// Finds boxes by their declarations, whatever the hyphens, the case and the side of the Atlantic.

/** @param {string} text */
const wordsOf = (text) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll("artif", "artef")
    .replaceAll("center", "centre")
    .replace(/([iy])z(?=[aei])/g, "$1s")
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** 3 for whole words, also run together; 2 for their beginning; 1 for a long piece. @param {string} sought @param {string} text */
function likeness(sought, text) {
  const words = wordsOf(text);
  const runs = words.flatMap((_, first) =>
    [1, 2, 3, 4].map((count) => words.slice(first, first + count).join("")),
  );
  if (runs.some((run) => run === sought || `${run}s` === sought)) return 3;
  if (runs.some((run) => run.startsWith(sought))) return 2;
  return sought.length > 3 && words.some((word) => word.includes(sought)) ? 1 : 0;
}

/** @param {string} sought @param {BoxInfo} box */
function score(sought, { type, help, family, settings }) {
  const details = settings.flatMap(({ name, schema }) => [name, ...(schema?.enum ?? [])]);
  return Math.max(
    wordsOf(type).join("") === sought ? 20 : 4 * likeness(sought, type),
    3 * likeness(sought, help),
    likeness(sought, [family, ...details].join(" ")),
  );
}

/** Those that have all of the query's words, the best first. @param {BoxInfo[]} boxes @param {string} query */
export function search(boxes, query) {
  const words = wordsOf(query);
  const scored = boxes.map((box) => ({
    box,
    score: Math.min(...words.map((word) => score(word, box))),
    together: score(words.join(""), box),
  }));
  return scored
    .filter(({ score, together }) => score + together > 0)
    .sort((a, b) => b.together - a.together || b.score - a.score)
    .map(({ box }) => box);
}
