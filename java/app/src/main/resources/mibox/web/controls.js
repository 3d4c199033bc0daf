// Labelled inputs and buttons.
import { notice } from "./api.js";
import { fill, h } from "./dom.js";

let fields = 0;

/** @param {string} label @param {HTMLElement} control */
export function field(label, control, hint = "") {
  control.id = `field-${fields++}`;
  if (hint) control.setAttribute("aria-describedby", `${control.id}-hint`);
  return h(
    "div",
    { class: "field" },
    h("label", { for: control.id }, label),
    control,
    hint !== "" && h("small", { id: `${control.id}-hint` }, hint),
  );
}

/** @param {string} label @param {() => unknown} action */
export function button(label, action, kind = "") {
  const onclick = () => {
    notice.hidden = true;
    return action();
  };
  return h("button", { type: "button", class: kind, onclick }, label);
}

/**
 * Fills a list with values, or with values and their labels. Its choice stays if it can.
 * @param {(string | string[])[]} options
 */
export function choices(options, select = h("select"), chosen = select.value) {
  const pairs = options.map((option) => (typeof option === "string" ? [option, option] : option));
  return fill(
    select,
    pairs.map(([value, label]) => h("option", { value, selected: value === chosen }, label)),
  );
}

/** @param {string} label @param {boolean} checked @param {(checked: boolean) => unknown} changed */
export function tick(label, checked, changed) {
  return h(
    "label",
    { class: "tick" },
    h("input", { type: "checkbox", checked, onchange: (event) => changed(event.target.checked) }),
    h("span", {}, label),
  );
}
