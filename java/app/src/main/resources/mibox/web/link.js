// The connection to a source: its address, and its latest state.
import { call, pause } from "./api.js";
import { choices, field } from "./controls.js";
import { counted, fill, h } from "./dom.js";
import { state, watchers } from "./draft.js";

const SOURCES = [
  ["sim://", "the simulator"],
  ["lsl://", "LSL: Emotiv and many others"],
  ["openvibe://localhost:1024", "OpenViBE Acquisition Server"],
  ["fieldtrip://localhost:1972", "FieldTrip buffer"],
  ["bci2000://localhost:1972", "BCI2000's FieldTripBuffer"],
  ["signalsharing://localhost:1879", "BCI2000's SignalSharing"],
  ["brainflow://cyton?serial-port=/dev/ttyUSB0", "OpenBCI Cyton"],
  ["brainflow://unicorn", "Unicorn"],
  ["brainflow://muse-2", "Muse 2"],
];

/** Each hears every state, and null while nothing is connected. @type {((live: Live | null) => void)[]} */
export const listeners = [];

/** The server holds the connection and the runs, so every tab shows the same, also after a reload. */
export const signal = {
  latest: /** @type {Live | null} */ (null),
  series: /** @type {Series | null} */ (null),
};

/** What every view connects with. An empty address means the source on the canvas. */
export const source = { url: "sim://", cap: "", day: 1 };

/** @type {(() => void)[]} */
const sourceFields = [];

/** Answers that were under way at a change are of the connection before. */
let changes = 0;

/** @param {Live | null} live @param {Series | null} series */
function announce(live, series) {
  // Whoever gathers traces starts afresh at a null.
  if (live && signal.latest && live.connection !== signal.latest.connection) announce(null, series);
  Object.assign(signal, { latest: live, series });
  listeners.forEach((listener) => listener(live));
}

/** Follows the server for as long as the page lives. */
export async function follow() {
  for (let idle = false; ; await pause(idle ? 250 : 80)) {
    const before = changes;
    const { live = null, series = null } = await call("state", {
      connection: signal.latest?.connection ?? 0,
      known: signal.latest?.traces?.next ?? 0,
    }).catch(() => ({}));
    if (before === changes) announce(live, series);
    idle = !live || (live.link === "ended" && (series?.phase ?? "over") === "over");
  }
}

/** Asks for something that needs the source, and the canvas for its sinks. @param {string} route @param {object} [more] */
export async function withSource(route, more = {}) {
  await call(route, { ...source, draft: state.draft, ...more });
  changes++;
}

/** @param {{model?: string, decoder?: string}} [decoding] */
export const connect = (decoding) => withSource("connect", decoding);

export async function disconnect() {
  await call("disconnect");
  changes++;
  announce(null, null);
}

/** @param {Partial<typeof source>} values */
export function setSource(values) {
  Object.assign(source, values);
  sourceFields.forEach((show) => show());
}

let drawn = false;
watchers.push(() => {
  const now = state.draft.boxes.some(({ type }) => type.endsWith("-source"));
  const changed = now !== drawn;
  drawn = now;
  if (changed) setSource({ url: now ? "" : source.url || "sim://" });
});

/** The source's address, which every view shares. */
export function sourceField() {
  const input = h("input", { spellcheck: "false" });
  const kinds = choices(
    [...SOURCES, ["", "a recording, another URL, or the canvas's"]],
    h("select", { "aria-label": "Kind of source" }),
  );
  function show() {
    const known = SOURCES.find(([url]) =>
      source.url.startsWith(url.replace(/localhost.*|\?.*/, "")),
    );
    if (input.value !== source.url) input.value = source.url;
    input.placeholder = drawn ? "the source on the canvas" : "S007R04.edf";
    kinds.value = known?.[0] ?? "";
  }
  input.addEventListener("input", () => setSource({ url: input.value }));
  kinds.addEventListener("change", () => setSource({ url: kinds.value }));
  sourceFields.push(show);
  show();
  const element = field("Source", input);
  input.before(kinds);
  return element;
}

/** The channels' names, for a source that sends none. */
export function capField() {
  const input = h("input", { spellcheck: "false", placeholder: "as the source names them" });
  input.addEventListener("input", () => setSource({ cap: input.value }));
  sourceFields.push(() => input.value === source.cap || (input.value = source.cap));
  return field("Cap's channels, in order", input);
}

/** The link's state in words, kept up to date. It names what is connected, whatever the fields say. */
export function linkStatus() {
  const element = h("div", { class: "link", role: "status" });
  let shown = "";
  /** @param {Live | null} live */
  const show = (live) => {
    const facts = live?.channels
      ? `${live.source}: ${counted(live.channels.length, "channel")} at ${live.rate} Hz; ${counted(live.lost_samples, "sample")} lost`
      : "";
    const sinks = (live?.sinks ?? []).map(
      ({ sink, missed }) => `Sending to ${sink}${missed > 16 ? ", which misses decisions" : ""}`,
    );
    const lines = [live?.ended ?? "", ...(live?.warnings ?? [])].filter(Boolean);
    const now = JSON.stringify([live?.link, facts, sinks, lines]);
    if (now === shown) return;
    shown = now;
    fill(
      element,
      h("strong", { class: live?.link ?? "" }, live?.link ?? "not connected"),
      live?.simulated && h("span", { class: "badge" }, "simulated"),
      [facts, ...sinks].map((fact) => h("p", { class: "hint" }, fact)),
      lines.length > 0 &&
        h(
          "ul",
          { class: "warnings" },
          lines.map((line) => h("li", {}, line)),
        ),
    );
  };
  listeners.push(show);
  show(null);
  return element;
}

/** What the guard has found, in words. @param {Findings} findings */
export function findingsInWords({ withheld, bad, filled }) {
  const channels = Object.entries(bad ?? filled ?? {})
    .map(([name, fault]) => `${name} ${fault}`)
    .join(", ");
  if (withheld) return `No decision: ${withheld}${channels && ` (${channels})`}`;
  return channels && `Filled in: ${channels}`;
}

/** Lets the operator rehearse a fault on the simulator. */
export function loosener() {
  const channel = h("select", {
    onchange: (event) => call("loosen", { channel: event.target.value }),
  });
  const element = field("Loosen a simulated electrode", channel);
  let connection = 0;
  element.hidden = true;
  listeners.push((live) => {
    element.hidden = typeof live?.loose !== "number" || live.link === "ended";
    if (live?.channels && typeof live.loose === "number" && connection !== live.connection) {
      ({ connection } = live);
      choices([["", "none"], ...live.channels], channel, live.channels[live.loose] ?? "");
    }
  });
  return element;
}
