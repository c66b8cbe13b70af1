// What this browser hears of the pipeline, and who listens to that.

import { el } from "../dom.js";
import { offer } from "../parts.js";
import * as tactus from "../tactus.js";

/** @typedef {{send: (message: number[]) => void, hush: () => void}} Ear */

export const hear = el("select", { id: "play-hear", change: tune });
/** @type {Set<Ear>} */
const ears = new Set();
let point = "";
let stop = () => {};

function hush() {
  ears.forEach((ear) => ear.hush());
}

/** @param {import("../tactus.js").SeenEvent} event */
function pass({ midi }) {
  // A 14-bit controller or a parameter is several messages, each with its status.
  for (const message of midi?.split(/ (?=[89a-e]. |f[0-68-9a-f])/) ?? []) {
    const bytes = message.split(" ").map((hex) => parseInt(hex, 16));
    ears.forEach((ear) => ear.send(bytes));
  }
}

function tune() {
  const wanted = ears.size ? hear.value : "";
  if (wanted !== point) {
    point = wanted;
    stop();
    hush();
    stop = wanted ? tactus.watch(wanted, pass, { onGap: hush }) : () => {};
  }
}

/**
 * Returns what ends the listening, with nothing left sounding.
 * @param {Ear} ear
 */
export function listen(ear) {
  ears.add(ear);
  tune();
  return () => {
    ears.delete(ear);
    ear.hush();
    tune();
  };
}

tactus.onGraph(({ sinks }) => {
  /**
   * @param {boolean} ours
   * @returns {[string, string][]}
   */
  const those = (ours) =>
    sinks
      .filter(({ type }) => (type === "console") === ours)
      .map(({ name }) => [`sink:${name}`, name]);
  offer(hear, [...those(true), ["source:*", "all that is played"], ...those(false)]);
  tune();
});
// A panic sends its note-offs to sinks alone.
tactus.onPanic(() => point.startsWith("source:") && hush());
addEventListener("pagehide", hush);
