// Tracks, markers and the head, against bars. It turns a page when the head leaves it.

import { el } from "../dom.js";
import { bar, placeOf, stepped } from "./bars.js";

/** These match the track list in tape.css. */
const RULER = 40;
const LANE = 52;

export class Timeline {
  #canvas = /** @type {HTMLCanvasElement} */ (el("canvas", { "aria-hidden": "true" }));
  #head = el("div", { class: "playhead" });
  element = el("div", { class: "timeline" }, this.#canvas, this.#head);
  /** @type {import('./bars.js').Sketch | null} */
  #sketch = null;
  #zoom = 1;
  #from = 0;
  #span = 1;
  #painted = "";

  /** @param {(tick: number) => void} seek */
  constructor(seek) {
    this.element.addEventListener("click", (event) => {
      const { left, width } = this.element.getBoundingClientRect();
      if (this.#sketch) {
        seek(
          stepped(
            this.#sketch.bars,
            this.#from + ((event.clientX - left) / width) * this.#span,
            0,
            false,
          ),
        );
      }
    });
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#zoom = Math.max(1, Math.min(4096, this.#zoom * factor));
    const shown = this.#sketch ? this.#span / bar(this.#sketch.bars, 0).ticks : 0;
    if (factor > 1 && shown <= 1) {
      this.#zoom /= factor;
    }
  }

  /**
   * @param {import('./bars.js').Sketch} sketch
   * @param {import('../topics.js').Deck} deck
   * @param {number} tick
   */
  show(sketch, deck, tick) {
    const end = Math.max(
      sketch.length - 1,
      ...Object.values(sketch.markers).map((place) => place - 1),
      0,
    );
    const bars = 4 * Math.ceil((placeOf(sketch.bars, end).index + 1) / 4);
    this.#span = bar(sketch.bars, bars).tick / this.#zoom;
    // A head at the very end stays on the last page, since the next is blank.
    const isAtEnd = tick > 0 && tick === bar(sketch.bars, bars).tick;
    this.#from = Math.floor((isAtEnd ? tick - 1 : tick) / this.#span) * this.#span;
    const width = this.element.clientWidth;
    const look = JSON.stringify([
      this.#from,
      this.#span,
      width,
      deck.loop,
      deck.punch,
      deck.selected,
      devicePixelRatio,
    ]);
    if (sketch !== this.#sketch || look !== this.#painted) {
      this.#paint(sketch, deck, width);
    }
    this.#sketch = sketch;
    this.#painted = look;
    const across = Math.min(width - 2, ((tick - this.#from) / this.#span) * width);
    this.#head.style.transform = `translateX(${across.toFixed(1)}px)`;
  }

  /**
   * @param {import('./bars.js').Sketch} sketch
   * @param {import('../topics.js').Deck} deck
   * @param {number} width
   */
  #paint(sketch, deck, width) {
    const height = RULER + Math.max(1, sketch.tracks.length) * LANE;
    Object.assign(this.#canvas, {
      width: width * devicePixelRatio,
      height: height * devicePixelRatio,
    });
    this.#canvas.style.height = `${height}px`;
    const pen = this.#canvas.getContext("2d");
    if (!pen || width === 0) {
      return;
    }
    pen.scale(devicePixelRatio, devicePixelRatio);
    const style = getComputedStyle(this.element);
    pen.font = `11px ${style.fontFamily}`;
    const x = (/** @type {number} */ tick) => ((tick - this.#from) / this.#span) * width;
    const ink = (/** @type {string} */ token, alpha = 1) =>
      Object.assign(pen, {
        fillStyle: token.startsWith("--") ? style.getPropertyValue(token) : token,
        globalAlpha: alpha,
      });

    if (deck.selected > 0) {
      ink("--ink", 0.05).fillRect(0, RULER + (deck.selected - 1) * LANE, width, LANE);
    }
    if (deck.loop) {
      ink("--amber", 0.08).fillRect(x(deck.loop[0]), 0, x(deck.loop[1]) - x(deck.loop[0]), height);
    }
    if (deck.punch) {
      ink("--danger", 0.16).fillRect(
        x(deck.punch[0]),
        0,
        x(deck.punch[1]) - x(deck.punch[0]),
        height,
      );
    }

    const first = placeOf(sketch.bars, this.#from).index;
    const last = placeOf(sketch.bars, this.#from + this.#span).index;
    const stride = 2 ** Math.max(0, Math.ceil(Math.log2(((last - first) * 36) / width)));
    for (let index = first - (first % stride); index <= last; index += stride) {
      const { tick, ticks, beats } = bar(sketch.bars, index);
      ink("--dim").fillText(String(index + 1), x(tick) + 5, RULER - 7);
      ink("--dim", 0.45).fillRect(Math.round(x(tick)), RULER / 2, 1, height);
      if (x(tick + ticks / beats) - x(tick) < 12) {
        continue;
      }
      for (let beat = 1; beat < beats; beat++) {
        ink("--dim", 0.13).fillRect(Math.round(x(tick + (beat * ticks) / beats)), RULER, 1, height);
      }
    }

    const soloing = sketch.tracks.some((track) => track.solo);
    sketch.tracks.forEach((track, lane) => {
      const top = RULER + lane * LANE;
      ink("--dim", 0.3).fillRect(0, top, width, 1);
      const low = track.notes.reduce((least, [, , number]) => Math.min(least, number), 127);
      const high = track.notes.reduce((most, [, , number]) => Math.max(most, number), 0);
      const rise = (LANE - 18) / Math.max(12, high - low);
      ink(`--player-${lane % 6}`, track.mute || (soloing && !track.solo) ? 0.22 : 1);
      for (const [tick, length, number] of track.notes) {
        if (x(tick + length) < 0 || x(tick) > width) {
          continue;
        }
        pen.fillRect(
          x(tick),
          top + LANE / 2 - 3 - (number - (low + high) / 2) * rise,
          Math.max(2, x(tick + length) - x(tick) - 1),
          4,
        );
      }
      pen.globalAlpha *= 0.5;
      for (const tick of track.others) {
        pen.fillRect(x(tick), top + LANE - 4, 2, 3);
      }
    });

    let free = -Infinity;
    for (const [name, tick] of Object.entries(sketch.markers).sort((a, b) => a[1] - b[1])) {
      if (x(tick) < 0 || x(tick) > width) {
        continue;
      }
      const wide = pen.measureText(name).width + 10;
      const left = Math.max(free, Math.min(x(tick), width - wide));
      ink(name.startsWith("punch-") ? "--danger" : "--amber").fillRect(
        Math.min(x(tick), width - 1),
        2,
        1,
        height,
      );
      pen.fillRect(left, 2, wide, 16);
      ink("#111").fillText(name, left + 5, 14);
      free = left + wide + 1;
    }
  }
}
