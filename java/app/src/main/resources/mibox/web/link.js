// The connection to a source: its latest state, and the server's clock.
import { call, complain, pause } from "./api.js";
import { choices, field } from "./controls.js";
import { counted, fill, h } from "./dom.js";

const SOURCES = [
  ["sim://", "the simulator"],
  ["lsl://", "LSL: Emotiv and many others"],
  ["openvibe://localhost:1024", "OpenViBE Acquisition Server"],
  ["fieldtrip://localhost:1972", "FieldTrip buffer"],
  ["bci2000://localhost:1972", "BCI2000"],
  ["brainflow://cyton?serial-port=/dev/ttyUSB0", "OpenBCI Cyton"],
  ["brainflow://unicorn", "Unicorn"],
  ["brainflow://muse-2", "Muse 2"],
];

/** Each hears every state, and null at the end. @type {((live: Live | null) => void)[]} */
export const listeners = [];

/** @type {{input: HTMLInputElement, kinds: HTMLSelectElement}[]} */
const sourceFields = [];
let address = "sim://";

/** @type {{trip: number, offset: number}[]} */
let soundings = [];
let connections = 0;

/** The server's time at a time of ours, by the quickest of the latest round trips. @param {number} time */
export const serverTime = (time) =>
  time + (d3.least(soundings, (sounding) => sounding.trip)?.offset ?? 0);

/** The latest state, and how many states so far have shown a break in the signal. */
export const signal = { latest: /** @type {Live | null} */ (null), breaks: 0 };

/** @param {Live | null} live */
function announce(live) {
  if (live?.link !== "live" || live.gaps !== signal.latest?.gaps) signal.breaks++;
  signal.latest = live;
  listeners.forEach((listener) => listener(live));
}

/** @param {number} mine */
async function poll(mine) {
  for (let known = 0; mine === connections; await pause(30)) {
    const sent = performance.now();
    /** @type {Live | null} */
    const live = await call("live", { known }).catch(
      (failure) => (mine === connections && complain(failure), null),
    );
    if (mine !== connections) return;
    const trip = performance.now() - sent;
    if (live) soundings = [...soundings.slice(-200), { trip, offset: live.now - sent - trip / 2 }];
    announce(live);
    if (!live || live.link === "ended") return;
    known = live.traces?.next ?? 0;
  }
}

export async function connect(model = "") {
  connections++;
  announce(null);
  await call("connect", { url: address, model });
  poll(++connections);
}

export async function disconnect() {
  connections++;
  announce(null);
  await call("disconnect");
}

/** @param {string} url */
function setAddress(url) {
  address = url;
  const known = SOURCES.find(([value]) => url.startsWith(value.replace(/localhost.*|\?.*/, "")));
  for (const { input, kinds } of sourceFields) {
    if (input.value !== url) input.value = url;
    kinds.value = known?.[0] ?? "";
  }
}

/** The source's address, which every view shares. */
export function sourceField() {
  const input = h("input", { value: address, spellcheck: "false" });
  const kinds = choices(
    [...SOURCES, ["", "another URL, or a recording"]],
    h("select", { "aria-label": "Kind of source" }),
    address,
  );
  input.addEventListener("input", () => setAddress(input.value));
  kinds.addEventListener("change", () => setAddress(kinds.value));
  sourceFields.push({ input, kinds });
  const element = field("Source", input);
  input.before(kinds);
  return element;
}

/** The link's state in words, kept up to date. */
export function linkStatus() {
  const element = h("div", { class: "link", role: "status" });
  let shown = "";
  /** @param {Live | null} live */
  const show = (live) => {
    const facts = live?.channels
      ? `${counted(live.channels.length, "channel")} at ${live.rate} Hz; ${counted(live.lost_samples, "sample")} lost`
      : "";
    const lines = [live?.ended ?? "", ...(live?.warnings ?? [])].filter(Boolean);
    const now = JSON.stringify([live?.link, facts, lines]);
    if (now === shown) return;
    shown = now;
    fill(
      element,
      h("strong", { class: live?.link ?? "" }, live?.link ?? "not connected"),
      live?.simulated && h("span", { class: "badge" }, "simulated"),
      h("p", { class: "hint" }, facts),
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
