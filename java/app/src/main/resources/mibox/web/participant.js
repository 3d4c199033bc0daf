// The participant's own window: the stage, and nothing of the operator's.
import { h } from "./dom.js";
import { allowSound, stage } from "./stage.js";

const shown = stage(true);
const enlarge = h(
  "button",
  { class: "enlarge", onclick: () => shown.requestFullscreen() },
  "Full screen, with sound",
);
addEventListener("click", allowSound);
addEventListener("keydown", allowSound);
document.body.append(shown, enlarge);
