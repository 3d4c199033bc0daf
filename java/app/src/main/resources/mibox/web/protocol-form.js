// The protocol being edited: its form, and opening and saving it.
import { call } from "./api.js";
import { button, choices, field, tick } from "./controls.js";
import { card, fill, h } from "./dom.js";

/** What each of the participant's texts is for; the others name a class. @type {Record<string, string>} */
const WORDS = {
  instructions: "Instructions",
  relax: "Between self-paced attempts",
  paused: "In a pause",
  waiting: "With no signal",
  break: "In a break",
  score: "After a run",
  end: "At the end",
};

/** @param {ProtocolKey[]} keys @param {() => unknown} changed hears of every edit */
export function protocolForm(keys, changed) {
  /** @type {KeptProtocol} */
  let kept = { chosen: "", file: "", text: "", edited: false, values: { words: {} } };
  const picker = h("select", { onchange: () => pick() });
  const fileName = h("input", { "aria-label": "Protocol file", spellcheck: "false" });
  const status = h("span", { class: "hint", role: "status" });
  const [settings, words] = [h("div", { class: "fields" }), h("div", { class: "fields words" })];

  function edited() {
    kept.edited = true;
    status.textContent = "Changed; each run carries what it used";
    changed();
  }

  /** @param {ProtocolKey} setting */
  function control({ key, label, kind, min, max, help, choices: options }) {
    /** @param {string} value */
    const set = (value) => ((kept.values[key] = value), edited());
    const value = String(kept.values[key] ?? "");
    if (kind === "switch")
      return h(
        "div",
        { class: "field" },
        tick(label, value === "true", (on) => set(String(on))),
        h("small", {}, help),
      );
    const input =
      kind === "choice"
        ? choices(options, h("select"), value)
        : h(
            "input",
            kind === "text"
              ? { value }
              : { value, type: "number", min, max, step: kind === "whole" ? 1 : "any" },
          );
    input.addEventListener("input", () => set(input.value));
    return field(kind === "seconds" ? `${label} (s)` : label, input, help);
  }

  function showWords() {
    fill(
      words,
      Object.entries(kept.values.words).map(([key, text]) => {
        const input =
          key === "instructions"
            ? h("textarea", { dir: "auto" }, text)
            : h("input", { dir: "auto", value: text });
        input.addEventListener("input", () => ((kept.values.words[key] = input.value), edited()));
        return field(Object.hasOwn(WORDS, key) ? WORDS[key] : `For “${key}”`, input);
      }),
    );
  }

  /** @param {KeptProtocol} protocol */
  function restore(protocol) {
    kept = protocol;
    picker.value = kept.chosen;
    fileName.value = kept.file || `my-${JSON.parse(kept.chosen).bundled}.yaml`;
    status.textContent = kept.edited ? "Changed; each run carries what it used" : "";
    fill(settings, keys.map(control));
    showWords();
  }

  /** @param {{file?: string, bundled?: string}} what */
  async function open(what) {
    const { protocol, text } = await call("open-protocol", what);
    restore({
      chosen: JSON.stringify(what),
      file: what.file ?? "",
      text,
      edited: false,
      values: protocol,
    });
  }

  async function pick() {
    const wanted = JSON.parse(picker.value);
    picker.value = kept.chosen;
    if (kept.edited && !confirm("Discard the protocol's changes, which are not saved?")) return;
    await open(wanted);
    changed();
  }

  async function offer() {
    const { bundled, files } = (await call("participants")).protocols;
    choices(
      [
        ...files.map((/** @type {string} */ file) => [JSON.stringify({ file }), file]),
        ...bundled.map((/** @type {string} */ name) => [JSON.stringify({ bundled: name }), name]),
      ],
      picker,
      kept.chosen,
    );
  }

  async function save() {
    const file = fileName.value.trim();
    const { text } = await call("save-protocol", {
      file,
      protocol: kept.values,
      text: file === kept.file ? kept.text : "",
    });
    Object.assign(kept, { chosen: JSON.stringify({ file }), file, text, edited: false });
    status.textContent = `Saved ${file}`;
    await offer();
    changed();
  }

  return {
    picker,
    open,
    offer,
    restore,
    kept: () => kept,
    /** The words follow the classes. @param {Record<string, string>} checked as the server has them */
    adopt(checked) {
      if (String(Object.keys(checked)) === String(Object.keys(kept.values.words))) return;
      kept.values.words = Object.fromEntries(
        Object.entries(checked).map(([key, text]) => [key, kept.values.words[key] ?? text]),
      );
      showWords();
    },
    element: h(
      "div",
      { class: "padded stack" },
      h(
        "div",
        { class: "toolbar" },
        status,
        h("span", { class: "spacer" }),
        fileName,
        button("Save protocol", save),
      ),
      card("Trials and timing", "", settings),
      card(
        "What the participant reads",
        "In any language. After a run, {hits}, {trials} and {guessing} stand for numbers.",
        words,
      ),
    ),
  };
}
