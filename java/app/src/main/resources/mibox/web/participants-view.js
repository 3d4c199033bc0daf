// A participant's day: who, from which source, by which protocol; then the runs and their scores.
import { call, complain, listFiles, messageOf } from "./api.js";
import { button, choices, field } from "./controls.js";
import { counted, h } from "./dom.js";
import { load, requireKnown, snapshot, state, watchers } from "./draft.js";
import { history } from "./history.js";
import {
  capField,
  connect,
  disconnect,
  linkStatus,
  listeners,
  loosener,
  setSource,
  signal,
  source,
  sourceField,
  withSource,
} from "./link.js";
import { protocolForm } from "./protocol-form.js";
import { openParticipantWindow, runPanel } from "./run-panel.js";
import { traces } from "./traces.js";

const DECODERS = [
  ["latest", "their latest model"],
  ["trained", "trained afresh on all their runs"],
  ["pool", "the pool, with no calibration"],
  ["canvas", "the canvas, trained on their runs"],
];

/** What it displaces on the canvas is set aside, and Open lists it. @param {Draft} draft */
function restore(draft) {
  try {
    requireKnown(draft.boxes);
    load(draft);
  } catch (failure) {
    complain(`Their scenario cannot be shown. ${messageOf(failure)}`);
  }
}

/** Shows one of some panes. @param {Record<string, HTMLElement>} panes */
function tabs(panes) {
  const buttons = Object.keys(panes).map((name) =>
    h("button", { role: "tab", onclick: () => show(name) }, name),
  );
  /** @param {string} chosen */
  function show(chosen) {
    Object.entries(panes).forEach(([name, pane], i) => {
      pane.hidden = name !== chosen;
      buttons[i].ariaSelected = String(name === chosen);
    });
    panes[chosen].parentElement?.scrollTo(0, 0);
  }
  show(Object.keys(panes)[0]);
  return {
    show,
    elements: [h("div", { class: "tabs", role: "tablist" }, buttons), ...Object.values(panes)],
  };
}

/** @param {Participant | null} who @param {Live | null} live */
function capChange(who, live) {
  const last = who?.runs.at(-1);
  if (!last) return "";
  if (!live?.channels)
    return `Last time: ${counted(last.channels.length, "channel")} at ${last.rate} Hz.`;
  const today = live.channels;
  const changes = [
    live.rate !== last.rate && `the rate was ${last.rate} Hz`,
    ...[
      ["missing", d3.difference(last.channels, today)],
      ["new", d3.difference(today, last.channels)],
    ].map(
      ([kind, names]) =>
        [...names].length > 0 &&
        `${kind}: ${[...names].slice(0, 6).join(", ")}${[...names].length > 6 ? "…" : ""}`,
    ),
  ].filter(Boolean);
  return changes.length ? `⚠ Not the cap of their last run; ${changes.join("; ")}.` : "";
}

export async function participantsView() {
  /** @type {Participant | null} */
  let who = null;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let keeping;
  /** @type {typeof keeping} */
  let refreshing = undefined;
  let [checks, concluded, ran, pickedDay] = [0, "", false, 0];
  const people = h("select", { onchange: (event) => choose(event.target.value) });
  const newCode = h("input", {
    placeholder: "a new code",
    "aria-label": "New participant's code",
    onkeydown: (event) => event.key === "Enter" && add(),
  });
  const days = h("select", {
    onchange: (event) => setSource({ day: (pickedDay = Number(event.target.value)) }),
  });
  const decoder = choices(DECODERS, h("select", { onchange: check }), "latest");
  const [outlook, cap] = [h("p", { class: "hint", role: "status" }), h("p", { class: "hint" })];
  const start = button("Start", begin, "primary");
  const protocol = protocolForm((await call("participants")).form, () => (keepSoon(), check()));
  const past = history();
  const panes = tabs({ Signal: traces(), Protocol: protocol.element, Scores: past.element });

  async function keep() {
    clearTimeout(keeping);
    keeping = undefined;
    const settings = {
      url: source.url,
      cap: source.cap,
      protocol: protocol.kept(),
      draft: state.draft,
    };
    if (who) await call("keep-settings", { code: who.code, settings });
  }

  function keepSoon() {
    clearTimeout(keeping);
    keeping = setTimeout(() => keep().catch(() => keepSoon()), 300);
  }

  async function check() {
    const mine = ++checks;
    const checked = await call("check-protocol", {
      code: who?.code ?? "",
      protocol: protocol.kept().values,
    });
    if (mine !== checks) return;
    const latest = who?.runs.find(({ stem }) => stem === checked.latest);
    decoder.options[0].text = latest
      ? `their latest: day ${latest.day}, run ${latest.run}`
      : "their runs if any, or else the pool";
    outlook.className = checked.problem ? "finding" : "hint";
    outlook.textContent = checked.problem ?? `It takes about ${Math.ceil(checked.minutes)} min.`;
    if (checked.protocol) protocol.adopt(checked.protocol.words);
  }

  /** @param {Participant} found */
  function showPast(found) {
    who = found;
    const options = [found.last_day, found.last_day + 1].filter(Boolean);
    const day = options.includes(pickedDay) ? pickedDay : found.today;
    choices(
      options.map((each) => [String(each), each > found.last_day ? `${each}, new` : String(each)]),
      days,
      String(day),
    );
    setSource({ day });
    past.show(found);
    clearTimeout(refreshing);
    if (found.runs.some((run) => run.reviewing))
      refreshing = setTimeout(() => refresh().catch(complain), 1000);
    return check();
  }

  async function refresh() {
    const found = who && (await call("participant", { code: who.code }));
    if (found && found.code === who?.code) await showPast(found);
  }

  /** @param {string} code */
  async function choose(code) {
    people.value = who?.code ?? "";
    if (!code) return;
    await Promise.all([keeping && keep(), past.kept()]);
    /** @type {Participant} */
    const found = await call("participant", { code });
    const { url = source.url, cap: names = source.cap, draft, protocol: kept } = found.settings;
    who = null;
    if (draft && snapshot(draft) !== snapshot(state.draft)) restore(draft);
    if (kept) protocol.restore(kept);
    // Whoever came before may have had a model of their own chosen.
    decoder.value = "latest";
    pickedDay = 0;
    setSource({ url, cap: names });
    people.value = code;
    await showPast(found);
    if (found.runs.length && !ran) panes.show("Scores");
    keepSoon();
  }

  async function add() {
    const { code } = await call("add-participant", { code: newCode.value });
    newCode.value = "";
    await shown();
    await choose(code);
  }

  async function begin() {
    if (!who) throw new Error("Choose or add a participant first.");
    const file = DECODERS.every(([value]) => value !== decoder.value);
    // The page may have been open since yesterday.
    await Promise.all([keep(), refresh()]);
    await withSource("start", {
      code: who.code,
      protocol: protocol.kept().values,
      ...(file ? { model: decoder.value } : { decoder: decoder.value }),
    });
    pickedDay = 0;
    start.blur();
  }

  const setup = h(
    "fieldset",
    { class: "stack plain", oninput: keepSoon, onchange: keepSoon },
    h("div", { class: "pair" }, field("Participant", people), field("Day", days)),
    h("div", { class: "pair" }, newCode, button("Add", add)),
    sourceField(),
    capField(),
    h(
      "div",
      { class: "buttons" },
      button("Connect", () => (panes.show("Signal"), connect())),
      button("Disconnect", disconnect),
    ),
    field("Protocol", protocol.picker),
    field("Decoder", decoder),
    start,
    outlook,
  );

  watchers.push((cause) => cause === "checked" && who && keepSoon());
  listeners.push((live) => {
    const { series } = signal;
    const runs = Boolean(series && series.phase !== "over");
    setup.hidden = runs;
    protocol.element.inert = runs;
    cap.textContent = capChange(who, live);
    if (series && runs && !ran) {
      panes.show("Signal");
      if (who?.code !== series.participant) shown().then(() => choose(series.participant));
    } else if (series?.last && ran && !runs) {
      panes.show("Scores");
      decoder.value = "latest";
    }
    ran = runs;
    if (series?.last && concluded !== `${series.last.stem} ${series.phase}`) {
      concluded = `${series.last.stem} ${series.phase}`;
      refresh();
    }
  });

  async function shown() {
    const [{ codes }, { models }] = await Promise.all([
      call("participants"),
      listFiles(),
      protocol.offer(),
    ]);
    choices([["", "choose…"], ...codes], people, who?.code ?? "");
    const others = models.filter((name) => !name.endsWith("_desc-start_model.json"));
    choices(
      [...DECODERS, ...others.map((name) => [name, name.replace(/.*\/sub-(?=\w+_ses-)/, "")])],
      decoder,
    );
    await (who ? refresh() : check());
  }

  await protocol.open({ bundled: "graz" });
  const side = h(
    "aside",
    { class: "side stack tight" },
    setup,
    button("Open the participant's window", openParticipantWindow),
    linkStatus(),
    cap,
    loosener(),
  );
  return {
    element: h(
      "section",
      { class: "split" },
      side,
      h("div", { class: "results" }, runPanel(), panes.elements),
    ),
    shown,
  };
}
