// The operator's traces, with each channel's quality or the guard's finding beside its name.
import { h } from "./dom.js";
import { listeners } from "./link.js";
import { traceView } from "./trace-view.js";

/** A model may spell a channel otherwise than its source does. @param {string} name */
const plain = (name) => name.toUpperCase().replace(/^EEG[ _:.-]*|[ _-]+(REF|LE|AVG)$|[. ]+$/g, "");

/**
 * @param {string[]} channels @param {string[]} quality @param {Findings} findings
 * @returns {import("./trace-view.js").Row[]}
 */
function rows(channels, quality, { bad, filled }) {
  const faults = new Map(
    Object.entries(bad ?? filled ?? {}).map(([name, fault]) => [plain(name), fault]),
  );
  return channels.map((name, c) => {
    const fault = faults.size > 0 && faults.get(plain(name));
    if (fault) {
      const badge = bad
        ? { text: fault, kind: "bad" }
        : { text: `${fault}, filled`, kind: "filled" };
      return { name, state: "unsound", badge };
    }
    if (!quality[c]) return { name, state: "unknown", badge: { text: "…", kind: "" } };
    const state = ["good", "mains"].includes(quality[c]) ? "sound" : "unsound";
    return { name, state, badge: { text: quality[c], kind: quality[c] } };
  });
}

export function traces() {
  const view = traceView("Channel quality", "band-passed");
  const empty = h(
    "p",
    { class: "empty" },
    "Connect to see the signal. The simulator needs no hardware.",
  );
  const card = h("div", { class: "card operator-traces", hidden: true }, view.element);
  let known = -1;
  listeners.push((live) => {
    empty.hidden = Boolean(live?.traces);
    card.hidden = !empty.hidden;
    if (!live?.traces || !live.channels) {
      known = -1;
      return;
    }
    const { quality, next, points } = live.traces;
    const fresh = next - points.length !== known;
    view.show(rows(live.channels, quality, live.decision?.findings ?? {}), live.traces, { fresh });
    known = next;
  });
  return h("div", { class: "padded" }, empty, card);
}
