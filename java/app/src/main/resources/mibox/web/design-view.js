// The palette, the canvas and the form, with opening and saving.
import { call, catalog, listFiles } from "./api.js";
import { canvas, fit } from "./canvas.js";
import { button, choices } from "./controls.js";
import { h } from "./dom.js";
import { change, load, redo, state, undo, watchers } from "./draft.js";
import { inspector } from "./inspector.js";
import { arrange } from "./layout.js";
import { palette } from "./palette.js";

const fileName = h("input", { "aria-label": "File name", spellcheck: "false" });
const opener = h("select", { "aria-label": "Scenario to open" });
const status = h("span", { class: "hint", role: "status" });

/** The file as it was last read or written, and the YAML that there is no need to save. */
let stored = { file: "", stamp: "", yaml: "" };

/** Over a slow link, an earlier opening may be answered after a later one. */
let openings = 0;

const isUnsaved = () => state.past.length > 0 && state.yaml !== stored.yaml;

/** @param {{file?: string, bundled?: string}} what nothing, for an empty scenario */
export async function open(what) {
  if (isUnsaved() && !confirm("Discard the changes that are not saved?")) return;
  const mine = ++openings;
  const { draft, stamp } =
    what.file || what.bundled
      ? await call("open", what)
      : { draft: { name: "", description: "", note: "", boxes: [] }, stamp: "" };
  if (mine !== openings) return;
  fileName.value = what.file ?? `my-${what.bundled ?? "scenario"}.yaml`;
  await Promise.all([load(draft), offerFiles(JSON.stringify(what))]);
  stored = { file: what.file ?? "", stamp, yaml: state.yaml };
  status.textContent = "";
}

/** @param {string} [chosen] */
async function offerFiles(chosen) {
  const files = (await listFiles()).scenarios.map((file) => [JSON.stringify({ file }), file]);
  choices(
    [
      ...files,
      ...catalog.bundled.map((bundled) => [JSON.stringify({ bundled }), `${bundled} (bundled)`]),
    ],
    opener,
    chosen,
  );
}

async function save() {
  const file = fileName.value.trim();
  const { stamp, yaml } = await call("save", {
    file,
    draft: state.draft,
    stamp: file === stored.file ? stored.stamp : "",
  });
  stored = { file, stamp, yaml };
  status.textContent = `Saved ${file}`;
  await offerFiles();
}

function tidy() {
  change(() => arrange(state.draft));
  fit();
}

/** @param {KeyboardEvent} event */
function shortcut(event) {
  const typing =
    event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
  const action = { s: save, ...(typing ? {} : { z: event.shiftKey ? redo : undo, y: redo }) }[
    event.key.toLowerCase()
  ];
  if (action && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    // A box's name takes effect only when its field reports a change.
    if (event.target instanceof HTMLInputElement && event.target.type === "text")
      event.target.dispatchEvent(new Event("change"));
    action();
  }
}

export function designView() {
  const [back, forward] = [button("Undo", undo), button("Redo", redo)];
  watchers.push(() => {
    back.disabled = state.past.length === 0;
    forward.disabled = state.future.length === 0;
    if (isUnsaved()) status.textContent = "Not saved";
  });
  addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
  const toolbar = h(
    "div",
    { class: "toolbar" },
    button("New", () => open({})),
    opener,
    button("Open", () => open(JSON.parse(opener.value))),
    h("hr"),
    fileName,
    button("Save", save, "primary"),
    status,
    h("span", { class: "spacer" }),
    back,
    forward,
    button("Tidy", tidy),
  );
  const element = h("section", { class: "design" }, toolbar, palette(), canvas, inspector());
  addEventListener("keydown", (event) => element.hidden || shortcut(event));
  return { element, shown: () => offerFiles().then(fit) };
}
