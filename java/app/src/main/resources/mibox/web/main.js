// The page: four views, of which the address's fragment names one.
import { complain, listFiles, notice } from "./api.js";
import { mount } from "./canvas.js";
import { designView, restoreDraft } from "./design-view.js";
import { h } from "./dom.js";
import { evaluateView } from "./evaluate-view.js";
import { follow } from "./link.js";
import { liveView } from "./live-view.js";
import { participantsView } from "./participants-view.js";

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  complain(event.reason);
});
addEventListener("error", (event) => complain(event.error ?? event.message));

const views = Object.entries({
  Design: designView(),
  Evaluate: evaluateView(),
  Participants: await participantsView(),
  Live: liveView(),
}).map(([name, view]) => ({ ...view, tab: h("a", { href: `#${name.toLowerCase()}` }, name) }));

function route() {
  notice.hidden = true;
  const hash =
    { "#calibrate": "#participants", "#feedback": "#live" }[location.hash] ?? location.hash;
  const current = views.find(({ tab }) => tab.hash === hash) ?? views[0];
  for (const view of views) {
    view.element.hidden = view !== current;
    view.tab.ariaCurrent = view === current ? "page" : null;
  }
  return current.shown();
}

const folder = h("span", { class: "folder" }, `${(await listFiles()).folder}/`);
document.body.append(
  h(
    "header",
    { class: "top" },
    h("strong", {}, "mibox"),
    h(
      "nav",
      {},
      views.map(({ tab }) => tab),
    ),
    folder,
  ),
  notice,
  h(
    "main",
    {},
    views.map(({ element }) => element),
  ),
);
mount();
follow();
addEventListener("hashchange", route);
await Promise.all([route(), restoreDraft()]);
