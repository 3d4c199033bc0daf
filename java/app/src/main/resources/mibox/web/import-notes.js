// What an import from OpenViBE left out, and what differs.
import { fit } from "./canvas.js";
import { button } from "./controls.js";
import { fill, h } from "./dom.js";

export const importNotes = h("section", {
  class: "import-notes",
  "aria-label": "Import from OpenViBE",
  hidden: true,
});

/** Each scenario, and all of one folder together. @param {string[]} files @returns {string[][]} */
export function importChoices(files) {
  const folders = d3.groups(files, (file) => file.replace(/[^/\\]*$/, ""));
  /** @param {string[]} openvibe @param {string} label */
  const choice = (openvibe, label) => [JSON.stringify({ openvibe }), `${label} (OpenViBE)`];
  return folders.flatMap(([folder, own]) => [
    ...(own.length > 1 ? [choice(own, `${folder}*.xml`)] : []),
    ...own.map((file) => choice([file], file)),
  ]);
}

/** @param {string} title @param {Remark[]} remarks */
function list(title, remarks) {
  return h(
    "div",
    { role: "group", "aria-label": title },
    h("h3", {}, title),
    d3
      .groups(remarks, ({ scenario }) => scenario)
      .flatMap(([scenario, own]) => [
        h("p", { class: "hint" }, scenario),
        h(
          "ul",
          {},
          own.map(({ box, why }) => h("li", {}, h("b", {}, box), `: ${why}`)),
        ),
      ]),
  );
}

function close() {
  showImport();
  fit();
}

/** @param {Imported} [imported] nothing, for a scenario that is not */
export function showImport(imported) {
  importNotes.hidden = !imported;
  if (!imported) return;
  const { classes, untrained, left_out, differences } = imported;
  fill(
    importNotes,
    h(
      "header",
      {},
      h(
        "p",
        {},
        h("b", {}, "Imported from OpenViBE. "),
        classes && `Its classes are ${classes.replaceAll(",", ", ")}. `,
        untrained && `Its trained weights are not here: ${untrained}.`,
      ),
      button("Close", close),
    ),
    list("Left out", left_out),
    list("What differs", differences),
  );
}
