// Calls to the server, and the one place where a failure is shown.
import { fill, h } from "./dom.js";

export const notice = h("div", { class: "notice", role: "alert", hidden: true });

const SILENT = `The designer does not answer. Check its tunnel, if it has one. If it has stopped, start it again in the same folder and open the address that it prints. This tab then goes on, with all your edits.`;
const RELAUNCHED = `The designer has been started again. Open the new address that it printed, in another tab of this browser. This tab then goes on, with all your edits.`;

/** @param {string} route @param {object} [body] @returns {Promise<any>} */
export async function call(route, body = {}) {
  const [address, text] = [location.pathname, JSON.stringify(body)];
  const response = await fetch(`api/${route}`, { method: "POST", body: text }).catch(() => {
    throw new Error(SILENT);
  });
  if (response.status === 403) {
    if (address === location.pathname) throw new Error(RELAUNCHED);
    return call(route, body);
  }
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** @param {unknown} failure */
export const messageOf = (failure) =>
  failure instanceof Error ? failure.message : String(failure);

/** @param {unknown} failure */
export function complain(failure) {
  const close = h("button", { onclick: () => (notice.hidden = true) }, "Close");
  fill(notice, h("span", {}, messageOf(failure)), close).hidden = false;
}

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** @type {{boxes: BoxInfo[], bundled: string[], reading: ReadingInfo[], folder_id: string}} */
export const catalog = await call("catalog");

// A tab from an earlier launch in this folder takes over the token, which is the page's path.
const launches = new BroadcastChannel(catalog.folder_id);
launches.addEventListener("message", ({ data: path }) => {
  if (path === location.pathname || !/^\/[0-9a-f]+\/$/.test(path)) return;
  history.replaceState(null, "", path + location.pathname.replace(/.*\//, "") + location.hash);
  notice.hidden = true;
  dispatchEvent(new Event("reconnected"));
});
launches.postMessage(location.pathname.replace(/[^/]*$/, ""));

/** @param {string} type */
export const boxInfo = (type) =>
  /** @type {BoxInfo} */ (catalog.boxes.find((box) => box.type === type));

/** @returns {Promise<Files>} */
export const listFiles = () => call("files");
