// The form of the selected box, made from its declaration; or that of the scenario.
import { boxInfo, complain } from "./api.js";
import { button, choices, field, tick } from "./controls.js";
import { counted, fill, h } from "./dom.js";
import {
  INPUT,
  canLink,
  change,
  isFree,
  link,
  remove,
  rename,
  select,
  selection,
  state,
  watchers,
} from "./draft.js";
import { faults, shapes } from "./faults.js";

/** @param {"input" | "textarea"} tag @param {string} name @param {string} value @param {(text: string) => void} keep */
function typed(tag, name, value, keep) {
  const control = h(tag, {
    spellcheck: "false",
    oninput: () => change(() => keep(control.value), name),
  });
  control.value = value;
  return control;
}

/** @param {Part} part @param {SettingInfo} setting */
function settingField(part, { name, help, unit, initial, values, schema }) {
  const options = schema?.type === "boolean" ? ["true", "false"] : schema?.enum;
  const given = part.settings[name] ?? "";
  /** @param {string} text */
  const keep = (text) => (part.settings[name] = text);
  if (options) {
    const list = choices(
      [
        ["", initial ? `${initial} (default)` : "choose"],
        ...new Set([...options, given].filter(Boolean)),
      ],
      h("select"),
      given,
    );
    list.addEventListener("change", () => change(() => keep(list.value), name));
    return field(name, list, help);
  }
  const input = typed("input", name, given, keep);
  input.placeholder = initial ?? "required";
  return field(unit ? `${name} (${unit})` : name, input, `${help}; ${values}`);
}

/** @param {Level} level @param {Part} part */
function inputs(level, part) {
  const ids = [
    ...new Set(
      [INPUT, ...level.boxes.map((box) => box.id)]
        .filter((id) => canLink(level, id, part))
        .concat(part.from),
    ),
  ];
  if (boxInfo(part.type).joins) {
    const ticks = ids.map((id) =>
      tick(id, part.from.includes(id), (on) =>
        change(
          () => (on ? link(id, part) : (part.from = part.from.filter((each) => each !== id))),
          "from",
        ),
      ),
    );
    return h("fieldset", {}, h("legend", {}, "Reads from"), ticks);
  }
  const list = choices([["", "nothing"], ...ids], h("select"), part.from[0] ?? "");
  list.addEventListener("change", () =>
    change(() => (part.from = list.value ? [list.value] : []), "from"),
  );
  return field("Reads from", list);
}

/** @param {Level} level @param {Part} part */
function boxForm(level, part) {
  const info = boxInfo(part.type);
  const name = h("input", { value: part.id, spellcheck: "false" });
  name.addEventListener("change", () => {
    const id = name.value.trim();
    if (id && (isFree(level, id) || id.toLowerCase() === part.id.toLowerCase()))
      change(() => rename(level, part, id), "id");
    else complain("Each box needs a name of its own.");
    name.value = part.id;
  });
  return [
    h("h2", {}, part.type),
    h("p", { class: "hint" }, `${info.help}.`),
    field("Name", name),
    inputs(level, part),
    ...info.settings
      .filter((setting) => setting.schema)
      .map((setting) => settingField(part, setting)),
    ...Object.keys(part.settings)
      .filter((key) => part.settings[key] && info.settings.every((known) => known.name !== key))
      .map((key) =>
        field(
          key,
          typed("input", key, part.settings[key], (text) => (part.settings[key] = text)),
          "This box has no such setting; empty it.",
        ),
      ),
    field(
      "Comment",
      typed("textarea", "note", part.note, (text) => (part.note = text)),
    ),
    button("Remove this box", () => change(() => remove(level, part))),
  ];
}

function scenarioForm() {
  const { draft } = state;
  return [
    h("h2", {}, "Scenario"),
    h(
      "p",
      { class: "hint" },
      "Drag a box onto a link, or onto the canvas and then from an output's dot to it. Or press a box in the list, to put it after the selected one.",
    ),
    field(
      "Title",
      typed("input", "name", draft.name, (text) => (draft.name = text)),
    ),
    field(
      "Description",
      typed("textarea", "description", draft.description, (text) => (draft.description = text)),
    ),
    field(
      "Comment",
      typed("textarea", "note", draft.note, (text) => (draft.note = text)),
    ),
  ];
}

/** Says no more than has been checked. */
function allClear() {
  if (!state.checked) return h("p", { class: "hint" }, "Not checked yet.");
  const { signal } = shapes;
  const fitting =
    signal && `, and fit ${counted(signal.channels, "channel")} at ${+signal.rate.toFixed(2)} Hz`;
  return [
    h("p", { class: "valid" }, `✓ Settings and links are valid${fitting ?? ""}`),
    !signal &&
      h(
        "p",
        { class: "hint" },
        "Choose recordings under Evaluate to check it against their rate and channels.",
      ),
  ];
}

export function inspector() {
  const form = h("div", { class: "stack" });
  const problems = h("div", { class: "problems", role: "status" });
  const yaml = h("pre");
  watchers.push((cause) => {
    const chosen = selection();
    if (cause === "checked") {
      yaml.textContent = state.yaml;
      const lines = faults().map(({ path, message }) =>
        button(
          `⚠ ${path.join(".")}${path.length ? ": " : ""}${message}`,
          () => select(path),
          "problem",
        ),
      );
      fill(problems, lines.length ? lines : allClear());
    } else if (cause !== "typed") {
      fill(form, chosen ? boxForm(chosen.level, chosen.part) : scenarioForm());
    }
  });
  return h(
    "aside",
    { class: "inspector stack", "aria-label": "Settings" },
    problems,
    form,
    h("details", {}, h("summary", {}, "YAML"), yaml),
  );
}
