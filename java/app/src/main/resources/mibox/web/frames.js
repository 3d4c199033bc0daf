// Draws feedback on every frame, from news that the server sends the moment that it has any.
import { call, pause } from "./api.js";

/** News that is older than so many milliseconds is not drawn: a frozen bar would mislead. */
const STALE = 1500;

/**
 * Calls `draw` with the latest news and the server's time, while the element can be seen. Only then
 * does the server hear that someone sees the cues.
 * @param {HTMLElement} element
 * @param {(news: News | null, now: number) => void} draw
 * @param {{cues?: boolean, own?: boolean}} shows whether it draws the cues, and is the participant's
 */
export function everyFrame(element, draw, { cues = false, own = false } = {}) {
  /** @type {News | null} */
  let news = null;
  /** @type {{trip: number, offset: number}[]} */
  let soundings = [];
  let [offset, heard, painted] = [0, 0, -Infinity];
  /** @type {{sample: number, decision: Decided} | null} */
  let drawn = null;
  let lastDrawn = -1;

  function frame() {
    requestAnimationFrame(frame);
    // What is drawn in one frame is on the screen when the next begins.
    if (drawn) {
      const delay = performance.now() + offset - drawn.decision.arrival;
      const detail = { ...drawn, time: Date.now(), delay };
      element.dispatchEvent(new CustomEvent("shown", { detail, bubbles: true }));
      drawn = null;
    }
    if (element.getClientRects().length === 0) return;
    painted = performance.now();
    const fresh = painted - heard < STALE ? news : null;
    draw(fresh, painted + offset);
    if (fresh?.live?.decision && fresh.live.seen !== lastDrawn) {
      lastDrawn = fresh.live.seen;
      drawn = { sample: lastDrawn, decision: fresh.live.decision };
    }
  }

  async function listen() {
    for (;;) {
      const sent = performance.now();
      news =
        sent - painted < 1000
          ? await call("stage", { seen: news?.live?.seen ?? -1, drawn: cues, own }).catch(
              () => null,
            )
          : null;
      heard = performance.now();
      if (news) {
        // The server's clock, by the quickest of the latest round trips.
        const trip = heard - sent - (news.now - news.asked);
        soundings = [...soundings.slice(-200), { trip, offset: news.asked - sent - trip / 2 }];
        ({ offset } = soundings.reduce((a, b) => (b.trip < a.trip ? b : a)));
      }
      if (!news?.live || news.live.link === "ended") await pause(150);
    }
  }

  requestAnimationFrame(frame);
  listen();
}

/** Tells within how many milliseconds of their samples 95 % of the latest decisions were on the screen. @param {HTMLElement} element */
export function delays(element) {
  /** @type {number[]} */
  const latest = [];
  element.addEventListener("shown", (event) => {
    if (latest.push(/** @type {CustomEvent} */ (event).detail.delay) > 160) latest.shift();
  });
  return () => Math.max(0, d3.quantile(latest, 0.95) ?? NaN);
}
