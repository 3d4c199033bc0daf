// Calls to the server, and the one place where a failure is shown.
import { fill, h } from "./dom.js";

export const notice = h("div", { class: "notice", role: "alert", hidden: true });

/** @param {string} route @param {object} [body] @returns {Promise<any>} */
export async function call(route, body = {}) {
  const response = await fetch(`api/${route}`, {
    method: "POST",
    body: JSON.stringify(body),
  }).catch(() => {
    throw new Error(
      "The designer does not answer. Check that it is still running, and its tunnel if it has one.",
    );
  });
  if (response.status === 403) throw new Error(await response.text());
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** @param {unknown} failure */
export function complain(failure) {
  const close = h("button", { onclick: () => (notice.hidden = true) }, "Close");
  fill(
    notice,
    h("span", {}, failure instanceof Error ? failure.message : String(failure)),
    close,
  ).hidden = false;
}

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** @type {{boxes: BoxInfo[], bundled: string[]}} */
export const catalog = await call("catalog");

/** @param {string} type */
export const boxInfo = (type) =>
  /** @type {BoxInfo} */ (catalog.boxes.find((box) => box.type === type));

/** @returns {Promise<Files>} */
export const listFiles = () => call("files");
