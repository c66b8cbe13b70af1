// One control of a panel, for mouse, touch and keyboard.

import { el } from "../dom.js";

/**
 * @typedef {object} Dial
 * @property {'slider' | 'knob' | 'number' | 'button' | 'toggle' | 'heading'} kind
 * @property {string} label
 * @property {string} address
 * @property {number} min
 * @property {number} max
 * @property {number} step
 * @property {number} default
 * @property {string[]} names
 */
/** @typedef {{element: HTMLElement, show: (value: number) => void, letGo: () => void}} Widget */

/** How far a knob is dragged from end to end, in pixels. */
const TRAVEL = 180;
/** Feedback that was already on its way must not pull a control back from under a hand. */
const GRIP_MS = 300;

/**
 * @param {Dial} dial
 * @param {number} value
 */
function textOf(dial, value) {
  return dial.names[Math.round((value - dial.min) / dial.step)] ?? String(Number(value.toFixed(6)));
}

/**
 * Shows a move at once, and soon after what the run has, so that a refused move springs back.
 * @param {(value: number) => void} draw
 * @param {(value: number) => void} send
 */
function gripped(draw, send) {
  let heard = 0;
  let grip = 0;
  return {
    /** @param {number} value */
    set(value) {
      draw(value);
      send(value);
      clearTimeout(grip);
      grip = window.setTimeout(() => {
        grip = 0;
        draw(heard);
      }, GRIP_MS);
    },
    /** @param {number} value */
    show(value) {
      heard = value;
      if (!grip) {
        draw(value);
      }
    },
  };
}

/**
 * @param {Dial} dial
 * @param {(value: number) => void} send
 * @returns {Widget}
 */
function range(dial, send) {
  const reading = el("span", { class: "reading" });
  const track = el("span", { class: "track" }, el("span", { class: "cap" }));
  const element = el(
    "div",
    {
      class: `dial ${dial.kind}`,
      role: dial.kind === "number" ? "spinbutton" : "slider",
      tabindex: "0",
      title: dial.address,
      "aria-label": dial.label,
      "aria-valuemin": String(dial.min),
      "aria-valuemax": String(dial.max),
    },
    el("span", { class: "name" }, dial.label),
    track,
    reading,
  );
  const span = dial.max - dial.min;
  const { set, show } = gripped(draw, send);
  let value = dial.default;
  /** @type {{id: number, x: number, y: number, value: number} | null} */
  let drag = null;

  /** @param {number} next */
  function draw(next) {
    value = next;
    element.style.setProperty("--level", String((value - dial.min) / (span || 1)));
    element.ariaValueNow = String(value);
    element.ariaValueText = reading.textContent = textOf(dial, value);
  }

  /** @param {number} wanted */
  function move(wanted) {
    const next = Number(Math.max(dial.min, Math.min(dial.max, wanted)).toFixed(6));
    if (next !== value) {
      set(next);
    }
  }

  /** @param {PointerEvent} event */
  function follow(event) {
    if (drag?.id !== event.pointerId) {
      return;
    }
    const { left, width } = track.getBoundingClientRect();
    const pulled =
      (event.clientX - drag.x + drag.y - event.clientY) / (event.shiftKey ? TRAVEL * 8 : TRAVEL);
    // From the last place on, so that Shift can come and go without a jump.
    const turned = Math.max(dial.min, Math.min(dial.max, drag.value + pulled * span));
    drag = { id: drag.id, x: event.clientX, y: event.clientY, value: turned };
    const wanted =
      dial.kind === "slider" ? dial.min + ((event.clientX - left) / width) * span : turned;
    move(
      wanted >= dial.max
        ? dial.max
        : dial.min + Math.round((wanted - dial.min) / dial.step) * dial.step,
    );
  }

  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || (event.target !== track && event.target !== track.firstChild)) {
      return;
    }
    element.setPointerCapture(event.pointerId);
    drag = { id: event.pointerId, x: event.clientX, y: event.clientY, value };
    if (dial.kind === "slider") {
      follow(event);
    }
  });
  element.addEventListener("pointermove", follow);
  element.addEventListener("lostpointercapture", () => (drag = null));
  element.addEventListener("dblclick", () => move(dial.default));
  element.addEventListener("keydown", (event) => {
    const leap = Math.max(1, Math.round(span / dial.step / 10));
    const steps = {
      ArrowUp: 1,
      ArrowRight: 1,
      ArrowDown: -1,
      ArrowLeft: -1,
      PageUp: leap,
      PageDown: -leap,
    }[event.key];
    const wanted = steps
      ? value + steps * dial.step
      : { Home: dial.min, End: dial.max, Delete: dial.default, Backspace: dial.default }[event.key];
    if (wanted === undefined) {
      return;
    }
    event.preventDefault();
    move(wanted);
  });
  return { element, show, letGo: () => (drag = null) };
}

/**
 * @param {Dial} dial
 * @param {(value: number) => void} send
 * @returns {Widget}
 */
function pad(dial, send) {
  const latches = dial.kind === "toggle";
  const state = latches ? "aria-checked" : "aria-pressed";
  const name = el("span", { class: "name" }, dial.label);
  const reading = el("span", { class: "reading" });
  const element = el(
    "button",
    { class: `dial ${dial.kind}`, type: "button", title: dial.address, "aria-label": dial.label },
    name,
    reading,
  );
  let held = false;

  /** @param {number} value */
  function show(value) {
    element.setAttribute(state, String(value === dial.max));
    reading.textContent = dial.names.length ? textOf(dial, value) : "";
  }

  /** @param {boolean} down */
  function hold(down) {
    if (down !== held) {
      send(down ? dial.max : dial.min);
    }
    held = down;
  }

  if (latches) {
    element.role = "switch";
    const latch = gripped(show, send);
    element.onclick = () => latch.set(element.ariaChecked === "true" ? dial.min : dial.max);
    return { element, show: latch.show, letGo() {} };
  }
  const works = (/** @type {KeyboardEvent} */ event) => event.key === " " || event.key === "Enter";
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) {
      return;
    }
    element.setPointerCapture(event.pointerId);
    hold(true);
  });
  element.addEventListener("keydown", (event) => {
    if (!works(event)) {
      return;
    }
    event.preventDefault();
    hold(true);
  });
  element.addEventListener("keyup", (event) => works(event) && hold(false));
  element.addEventListener("blur", () => element.matches(":active") || hold(false));
  for (const type of ["pointerup", "pointercancel"]) {
    element.addEventListener(type, () => hold(false));
  }
  // A screen reader clicks with no pointer and no key.
  element.addEventListener(
    "click",
    (event) => event.detail === 0 && !held && [true, false].forEach(hold),
  );
  element.addEventListener("contextmenu", (event) => event.preventDefault());
  return { element, show, letGo: () => hold(false) };
}

/**
 * @param {Dial} dial not a heading
 * @param {(value: number) => void} send
 */
export function widget(dial, send) {
  return dial.kind === "button" || dial.kind === "toggle" ? pad(dial, send) : range(dial, send);
}
