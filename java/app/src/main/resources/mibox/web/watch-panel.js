// Below the canvas: what flows through the chosen link. It asks only while it can be seen.
import { call, pause } from "./api.js";
import { fit } from "./canvas.js";
import { button, choices, field } from "./controls.js";
import { fill, h } from "./dom.js";
import { INPUT, levels, outputOf, state, watchers } from "./draft.js";
import { connect, listeners, signal, sourceField } from "./link.js";
import { offer, viewOf } from "./watch-views.js";

/** In milliseconds: a signal scrolls, and all else is redrawn whole. */
const PAUSES = { scrolling: 80, redrawn: 250 };

/** Every box's output and every graph's input, as options. */
const everyLink = () =>
  levels().flatMap((level) =>
    [INPUT, ...level.boxes.map(({ id }) => id)].map((id) => {
      const path = [...level.path, id];
      const type = outputOf(level, id);
      return [JSON.stringify(path), path.join(" › ") + (type === "any" ? "" : ` (${type})`)];
    }),
  );

const isConnected = () => Boolean(signal.latest) && signal.latest?.link !== "ended";

/** What must be known to trust the picture. @param {Watched} answer */
function caveats({ findings = {}, decided, interruption }) {
  const channels = Object.entries(findings.bad ?? findings.filled ?? {})
    .map(([name, fault]) => `${name} ${fault}`)
    .join(", ");
  return [
    signal.latest?.link === "stalled" && "The source has stalled.",
    interruption,
    channels && `${findings.bad ? "Bad" : "Filled in"}: ${channels}.`,
    decided === false && !findings.withheld && "The decision is withheld.",
  ].filter(Boolean);
}

/** @param {HTMLElement} element @param {string} text */
function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function watchPanel() {
  const [link, band, level] = [h("select"), h("select"), h("select")];
  const [bandField, levelField] = [field("Band", band), field("Level", level)];
  const origin = h("span", { class: "hint origin" });
  const caveat = h("span", { class: "caveat", role: "status" });
  const simulated = h("span", { class: "badge" }, "simulated");
  const invitation = h(
    "div",
    { class: "toolbar" },
    sourceField(),
    button("Connect", () => connect(), "primary"),
    button("Connect and decode", () => connect({ decoder: "canvas" })),
  );
  const message = h("p", { class: "message", role: "status" });
  const body = h("div", { class: "watch-body" });
  const opener = h(
    "div",
    { class: "toolbar" },
    button("Watch a link", () => setOpen(true)),
    h("span", { class: "hint" }, "or click one, to see what flows through it."),
  );
  const toolbar = h(
    "div",
    { class: "toolbar" },
    field("Link", link),
    levelField,
    bandField,
    invitation,
    simulated,
    h("div", { class: "words" }, origin, caveat),
    button("Hide", () => setOpen(false)),
  );
  const element = h("section", { class: "watch", "aria-label": "Watch" }, opener, toolbar, body);
  let open = false;
  let polling = false;
  /** What the views hold: of which choice and which of the server's views, and how many points. */
  let held = { choice: "", view: 0, known: 0 };

  const choice = () => ({
    path: JSON.parse(link.value),
    band: Number(band.value),
    level: Number(level.value),
  });

  /** @param {Watched} answer */
  function show(answer) {
    say(origin, answer.origin ?? "");
    say(caveat, caveats(answer).join(" "));
    if (answer.levels?.length) offer(level, answer.levels);
    if (answer.bands) offer(band, answer.bands);
    levelField.hidden = !answer.levels?.length;
    bandField.hidden = (answer.bands?.length ?? 0) < 2;
    const view = answer.kind && viewOf(answer.kind);
    const shown = view?.element ?? message;
    if (body.firstChild !== shown) fill(body, shown);
    const now = JSON.stringify(choice());
    if (view) {
      const { next = 0, points = [] } = answer.wave ?? {};
      const skipped = answer.kind === "signal" && next - points.length !== held.known;
      const fresh = held.choice !== now || held.view !== answer.view || skipped;
      view.show(/** @type {Flow} */ (answer), fresh);
      held = { choice: now, view: answer.view ?? 0, known: next };
    } else {
      const why =
        answer.message ?? `the decoder withholds this window (${answer.findings?.withheld})`;
      say(message, `Nothing to show: ${why}.`);
      held = { choice: "", view: 0, known: 0 };
    }
  }

  const isSeen = () => !body.hidden && !document.hidden && element.offsetParent !== null;

  async function poll() {
    if (polling) return;
    polling = true;
    try {
      while (isSeen()) {
        const asked = choice();
        const { view, known } =
          held.choice === JSON.stringify(asked) ? held : { view: 0, known: 0 };
        /** @type {Watched} */
        const answer = await call("watch", { draft: state.draft, ...asked, view, known }).catch(
          (failure) => ({ message: failure.message }),
        );
        if (JSON.stringify(asked) !== JSON.stringify(choice())) continue;
        show(answer);
        await pause(answer.kind === "signal" ? PAUSES.scrolling : PAUSES.redrawn);
      }
    } finally {
      polling = false;
    }
  }

  function arrange() {
    const grown = open && isConnected();
    const resized = body.hidden === grown;
    opener.hidden = open;
    toolbar.hidden = !open;
    body.hidden = !grown;
    invitation.hidden = isConnected();
    simulated.hidden = !grown || !signal.latest?.simulated;
    if (!grown) {
      bandField.hidden = levelField.hidden = true;
      say(origin, "Connect a source or a recording, to see what flows here.");
      say(caveat, signal.latest?.ended ?? "");
      fill(body);
    }
    if (resized && element.offsetParent) fit();
    poll();
  }

  /** @param {boolean} wanted */
  function setOpen(wanted) {
    open = wanted;
    arrange();
    (open ? link : opener.querySelector("button"))?.focus();
  }

  // The canvas keeps the focus, so that Delete still removes the link.
  addEventListener("link-chosen", (event) => {
    choices(everyLink(), link, JSON.stringify(/** @type {CustomEvent} */ (event).detail));
    open = true;
    arrange();
  });
  watchers.push((cause) => cause !== "checked" && choices(everyLink(), link));
  let source = "";
  listeners.push((live) => {
    const now = `${live?.link} ${live?.simulated}`;
    if (now !== source) arrange();
    source = now;
  });
  // It has a size again when its view returns.
  new ResizeObserver(poll).observe(element);
  document.addEventListener("visibilitychange", poll);
  choices(everyLink(), link);
  arrange();
  return element;
}
