// The keys: played by mouse, fingers or Enter, and lit by whoever holds them.

import { el } from "../dom.js";

const NAMES = ["C", "C♯", "D", "E♭", "E", "F", "F♯", "G", "A♭", "A", "B♭", "B"];
const BLACK = [1, 3, 6, 8, 10];
const BLACK_WIDTH = 0.6;

/**
 * @param {number} number
 * @param {number} middleOctave the octave of note 60
 */
export function noteName(number, middleOctave) {
  return `${NAMES[number % 12]}${Math.floor(number / 12) - 5 + middleOctave}`;
}

/** @param {EventTarget | null} target */
function numberOf(target) {
  return target instanceof HTMLElement && target.dataset.note ? Number(target.dataset.note) : null;
}

export class Piano {
  element = el("div", {
    class: "piano",
    role: "group",
    "aria-label": "Piano. Arrows choose a key, and Enter plays it.",
  });
  /** @type {Map<number, HTMLElement>} */
  #keys = new Map();
  /** @type {Set<number>} */
  #pointers = new Set();
  #fingers;

  /** @param {import('./fingers.js').Fingers} fingers */
  constructor(fingers) {
    this.#fingers = fingers;
    const { element } = this;
    element.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) {
        return;
      }
      element.setPointerCapture(event.pointerId);
      this.#pointers.add(event.pointerId);
      this.#slide(event);
    });
    element.addEventListener("pointermove", (event) => this.#slide(event));
    for (const type of /** @type {const} */ ([
      "pointerup",
      "pointercancel",
      "lostpointercapture",
    ])) {
      element.addEventListener(type, (event) => {
        this.#pointers.delete(event.pointerId);
        fingers.lift(`pointer ${event.pointerId}`);
      });
    }
    element.addEventListener("contextmenu", (event) => event.preventDefault());
    element.addEventListener("keydown", (event) => this.#key(event));
    element.addEventListener("keyup", (event) => event.key === "Enter" && fingers.lift("enter"));
    element.addEventListener("focusout", () => fingers.lift("enter"));
  }

  /**
   * @param {number} lowest a C
   * @param {number} octaves
   * @param {(number: number) => string} name
   * @param {(number: number) => string} letter the computer key that plays a note
   */
  build(lowest, octaves, name, letter) {
    const highest = Math.min(127, lowest + octaves * 12);
    const numbers = Array.from({ length: highest - lowest + 1 }, (_, index) => lowest + index);
    const width = 100 / numbers.filter((number) => !BLACK.includes(number % 12)).length;
    let whites = 0;
    this.#keys.clear();
    for (const number of numbers) {
      const black = BLACK.includes(number % 12);
      const key = el(
        "div",
        {
          class: `key ${black ? "black" : "white"}`,
          role: "button",
          "aria-label": name(number),
          "aria-pressed": "false",
          "data-note": String(number),
        },
        el("kbd", {}, letter(number)),
        el("span", {}, number % 12 === 0 ? name(number) : ""),
      );
      key.tabIndex = number === lowest ? 0 : -1;
      key.style.left = `${(black ? whites - BLACK_WIDTH / 2 : whites++) * width}%`;
      key.style.width = `${(black ? BLACK_WIDTH : 1) * width}%`;
      this.#keys.set(number, key);
    }
    const focused = this.element.contains(document.activeElement);
    // The key on which Enter would come up is about to go.
    this.#fingers.lift("enter");
    this.element.replaceChildren(...this.#keys.values());
    if (focused) {
      this.#keys.get(lowest)?.focus();
    }
  }

  /**
   * @param {Map<number, string[]>} held the colours of those who hold each key
   * @param {number[]} heat how often each key was struck; empty to show none
   */
  light(held, heat) {
    const hottest = Math.max(1, ...heat);
    for (const [number, key] of this.#keys) {
      const colours = held.get(number) ?? [];
      const stripes = colours.map(
        (colour, index) =>
          `${colour} ${(index * 100) / colours.length}% ${((index + 1) * 100) / colours.length}%`,
      );
      key.ariaPressed = String(colours.length > 0);
      key.style.setProperty(
        "--held",
        colours.length ? `linear-gradient(${stripes.join()})` : "none",
      );
      key.style.setProperty("--heat", Math.sqrt((heat[number] ?? 0) / hottest).toFixed(2));
    }
  }

  /** @param {PointerEvent} event */
  #slide(event) {
    if (!this.#pointers.has(event.pointerId)) {
      return;
    }
    const key = document.elementFromPoint(event.clientX, event.clientY);
    const number = numberOf(key);
    if (!key || number === null) {
      this.#fingers.lift(`pointer ${event.pointerId}`);
      return;
    }
    const { top, height } = key.getBoundingClientRect();
    this.#fingers.press(
      `pointer ${event.pointerId}`,
      number,
      Math.round(40 + (87 * (event.clientY - top)) / height),
    );
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const number = numberOf(event.target);
    if (number === null) {
      return;
    }
    const next = this.#keys.get(
      number + (event.key === "ArrowRight" ? 1 : event.key === "ArrowLeft" ? -1 : NaN),
    );
    if (event.key === "Enter" && !event.repeat) {
      this.#fingers.press("enter", number, 100);
    } else if (next) {
      for (const key of this.#keys.values()) {
        key.tabIndex = key === next ? 0 : -1;
      }
      next.focus();
      event.preventDefault();
    }
  }
}
