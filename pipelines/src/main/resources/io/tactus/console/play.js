// The Play view: a piano for everyone who has the link.

import { el, setText } from "./dom.js";
import {
  advice,
  field,
  isShortcut,
  keepKeys,
  latch,
  offer,
  oncePerFrame,
  worksButton,
} from "./parts.js";
import { Band } from "./play/band.js";
import { gamepadPlate, midiPlate } from "./play/devices.js";
import { hear, listen } from "./play/ears.js";
import { noteName, Piano } from "./play/piano.js";
import { fingers, into, Typing } from "./play/player.js";
import { Synth } from "./play/synth.js";
import * as tactus from "./tactus.js";
import { follow } from "./topics.js";

/** The width that an octave needs if fingers are to hit its keys, in pixels. */
const OCTAVE_WIDTH = 230;

function soundButton() {
  let stop = () => {};
  const button = latch("Sound", (on) => {
    stop();
    stop = () => {};
    if (on) {
      const synth = new Synth();
      const deafen = listen(synth);
      stop = () => {
        deafen();
        synth.close();
      };
    }
  });
  button.id = "play-sound";
  return button;
}

/**
 * @param {HTMLElement} root
 * @returns {import("./shell.js").View}
 */
export function mount(root) {
  const takeKeys = keepKeys(root);
  const redraw = oncePerFrame(draw);
  const typing = new Typing("AWSEDFTGYHUJKOLP;", "ZX");
  const piano = new Piano(fingers);
  const band = new Band(redraw);
  const chord = el("div", { class: "chord mono" });
  const notes = el("div", { class: "notes mono" });
  const heatMap = latch("Heat map", redraw);
  const sustain = latch("Sustain", (on) => (on ? fingers.pedal("latch") : fingers.lift("latch")));
  const velocity = el("input", { type: "range", min: 1, max: 127, value: typing.velocity });
  const channel = el("select");
  const closed = advice(
    "Nothing to play into",
    "Add a console source to the pipeline, and a route from it:",
    '"sources": { "jam": { "type": "console" } },\n"routes": [{ "from": "jam", "to": "synth" }]',
  );
  /** @type {import("./topics.js").Keys} */
  let keys = { players: [], chord: null, notes: "", strikes: [] };
  /** @type {number[]} */
  let forgotten = [];
  let middleOctave = 4;
  let built = "";
  let stop = () => {};

  /** @param {number} by */
  function shift(by) {
    typing.shift(by);
    redraw();
  }

  function draw() {
    const octaves = Math.max(1, Math.min(7, Math.floor(piano.element.clientWidth / OCTAVE_WIDTH)));
    const lowest = Math.max(
      0,
      Math.min(120 - 12 * octaves, typing.base - 12 * Math.floor(octaves / 2)),
    );
    if (built !== [lowest, octaves, typing.base, middleOctave].join()) {
      built = [lowest, octaves, typing.base, middleOctave].join();
      piano.build(
        lowest,
        octaves,
        (number) => noteName(number, middleOctave),
        (number) => typing.letter(number),
      );
    }
    const heat = keys.strikes.map((count, key) => Math.max(0, count - (forgotten[key] ?? 0)));
    piano.light(band.show(keys.players), heatMap.ariaPressed === "true" ? heat : []);
    setText(chord, keys.chord ?? (keys.notes ? "·" : "–"));
    setText(notes, keys.notes);
    sustain.ariaPressed = String(fingers.has("latch"));
  }

  velocity.oninput = () => (typing.velocity = velocity.valueAsNumber);
  channel.onchange = () => (fingers.channel = Number(channel.value));
  heatMap.id = "play-heat";
  offer(
    channel,
    Array.from({ length: 16 }, (_, index) => [String(index + 1), String(index + 1)]),
  );
  const forget = () => {
    forgotten = keys.strikes;
    redraw();
  };
  root.append(
    el(
      "div",
      { class: "play" },
      closed,
      el(
        "div",
        { class: "play-top" },
        el(
          "div",
          { class: "well chord-display", role: "group", "aria-label": "Chord" },
          chord,
          notes,
        ),
        el(
          "div",
          { class: "plate jam" },
          el("h2", {}, "Players"),
          band.element,
          el(
            "div",
            { class: "row" },
            field("Play into", into),
            field("Channel", channel),
            field("Hear", hear),
          ),
        ),
      ),
      el(
        "div",
        { class: "keybed" },
        el(
          "div",
          { class: "row" },
          soundButton(),
          el("button", { "aria-label": "Octave down", click: () => shift(-1) }, "Oct −"),
          el("button", { "aria-label": "Octave up", click: () => shift(1) }, "Oct +"),
          sustain,
          el("span", { class: "grows" }),
          field("Velocity", velocity),
          heatMap,
          el(
            "button",
            { class: "quiet", "aria-label": "Clear the heat map", click: forget },
            "Clear",
          ),
        ),
        piano.element,
      ),
      el("div", { class: "devices" }, midiPlate(), gamepadPlate()),
    ),
  );
  new ResizeObserver(redraw).observe(piano.element);
  addEventListener("focus", redraw);
  const unlatch = () => {
    fingers.lift("latch");
    redraw();
  };
  tactus.onPanic(unlatch);
  tactus.on("link", ({ up }) => up || unlatch());
  tactus.onGraph(({ middleC }) => {
    middleOctave = Number(middleC.slice(1));
    closed.hidden = into.options.length > 0;
    redraw();
  });

  return {
    keys: [
      ["A to ;", "White keys"],
      ["W E T Y U O P", "Black keys"],
      ["Z, X", "An octave down, up"],
      ["C, V", "Softer, louder"],
      ["Space", "Sustain pedal"],
    ],
    show() {
      takeKeys();
      stop = follow("keys", (picture) => {
        keys = picture;
        redraw();
      });
    },
    hide() {
      stop();
      fingers.liftAll();
    },
    onKey(event) {
      if (event.type === "keydown" && (isShortcut(event) || worksButton(event))) {
        return;
      }
      if (typing.onKey(event)) {
        redraw();
      } else if (event.type === "keydown" && event.code === "Space") {
        fingers.pedal(event.code);
      } else if (event.type === "keydown" && /^Key[CV]$/.test(event.code)) {
        velocity.valueAsNumber += event.code === "KeyC" ? -20 : 20;
        typing.velocity = velocity.valueAsNumber;
      } else {
        return;
      }
      event.preventDefault();
    },
  };
}
