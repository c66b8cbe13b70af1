// Lists the latest events at one point. It keeps a fixed number, however fast they come.

import { el, setText } from "./dom.js";
import { latch } from "./parts.js";
import * as tactus from "./tactus.js";

const KEPT = 100;
const DRAW_MILLIS = 80;

export function makeMonitor() {
  const title = el("span", { class: "mono grows" }, "Click a wire");
  const list = el("ol", { class: "well mono", tabindex: 0, "aria-label": "Events" });
  const clock = Object.assign(latch("Clock"), { title: "Show clock messages" });
  const hold = Object.assign(latch("Hold"), { title: "Hold the list still" });
  const head = el("div", { class: "row" }, el("h2", {}, "Monitor"), title, clock, hold);
  /** @type {tactus.SeenEvent[]} */
  let fresh = [];
  let stop = () => {};
  let timer = 0;

  /** @param {tactus.SeenEvent} event */
  function note(event) {
    if (hold.ariaPressed === "true" || (event.midi === "f8" && clock.ariaPressed !== "true")) {
      return;
    }
    if (fresh.push(event) > 2 * KEPT) {
      fresh = fresh.slice(-KEPT);
    }
    timer ||= setTimeout(draw, DRAW_MILLIS);
  }

  function draw() {
    timer = 0;
    for (const { t, says } of fresh.splice(0).slice(-KEPT)) {
      list.prepend(el("li", {}, el("time", {}, (t / 1000).toFixed(3)), says.slice(0, 300)));
    }
    while (list.children.length > KEPT) {
      list.lastChild?.remove();
    }
  }

  return {
    element: el("div", { id: "monitor", class: "plate" }, head, list),

    /** @param {string} point none if empty @param {string} label */
    follow(point, label) {
      stop();
      stop = point ? tactus.watch(point, note, { sampled: true }) : () => {};
      fresh = [];
      list.replaceChildren();
      setText(title, point ? label : "Click a wire");
    },
  };
}
