// The options for reading a file, made from the flags that the commands take.
import { catalog } from "./api.js";
import { field, tick } from "./controls.js";
import { h } from "./dom.js";

/** @param {Record<string, string>} initial @param {() => void} changed */
export function readingFields(initial, changed) {
  const texts = { ...initial };
  const summary = h("summary");
  const given = () =>
    Object.fromEntries(
      catalog.reading
        .map(({ name }) => [name, (texts[name] ?? "").trim()])
        .filter(([, text]) => text),
    );

  function count() {
    const names = Object.keys(given());
    summary.textContent = `Options for reading${names.length ? `: ${names.join(", ")}` : ""}`;
  }

  /** @param {string} name @param {string} text */
  function set(name, text) {
    texts[name] = text;
    count();
    changed();
  }

  const fields = catalog.reading.map(({ name, help, kind }) => {
    if (kind === "tick") {
      const box = tick(name, Boolean(texts[name]), (on) => set(name, on ? "true" : ""));
      return h("div", { class: "field" }, box, h("small", {}, help));
    }
    const control = h(kind === "lines" ? "textarea" : "input", { spellcheck: "false" });
    control.addEventListener("input", () => set(name, control.value));
    control.value = texts[name] ?? "";
    return field(name, control, kind === "lines" ? `${help} A line for each.` : help);
  });
  count();
  const element = h("details", { class: "reading" }, summary, h("div", { class: "stack" }, fields));
  return { element, given };
}
