// Small parts that the views share.

import { el } from "./dom.js";
import { Refusal, request } from "./tactus.js";

const RETRY_MILLIS = 1000;

/**
 * Gets what a view cannot do without. A phone's network comes and goes, so it keeps trying until
 * it has an answer or a refusal; it gives null if the view no longer wants it.
 * @param {string} path
 * @param {() => boolean} isWanted
 * @returns {Promise<any>}
 */
export async function obtain(path, isWanted) {
  do {
    try {
      return await request("GET", path);
    } catch (failure) {
      if (failure instanceof Refusal) {
        throw failure;
      }
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLIS));
  } while (isWanted());
  return null;
}

/**
 * However often the result is called, the task runs once before the next frame.
 * @param {() => void} task
 */
export function oncePerFrame(task) {
  let due = false;
  return () => {
    if (!due) {
      due = true;
      requestAnimationFrame(() => {
        due = false;
        task();
      });
    }
  };
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export function field(label, control) {
  return el("label", { class: "field" }, el("span", { class: "label" }, label), control);
}

/**
 * Gives a list its options, and keeps the choice if it is among them.
 * @param {HTMLSelectElement} list
 * @param {[value: string, text: string][]} options
 */
export function offer(list, options) {
  const { value } = list;
  const now = [...list.options].map((option) => [option.value, option.textContent]);
  if (JSON.stringify(now) !== JSON.stringify(options)) {
    list.replaceChildren(
      ...options.map(([each, text]) =>
        el("option", { value: each, selected: each === value }, text),
      ),
    );
  }
}

/**
 * A button that latches.
 * @param {string} label
 * @param {(on: boolean) => unknown} [changed]
 */
export function latch(label, changed) {
  const button = el("button", { "aria-pressed": "false" }, label);
  button.addEventListener("click", () => {
    button.ariaPressed = String(button.ariaPressed !== "true");
    changed?.(button.ariaPressed === "true");
  });
  return button;
}

/**
 * Says what a pipeline lacks for a view, and how to add it.
 * @param {string} title @param {string} words @param {string} json
 */
export function advice(title, words, json) {
  return el(
    "div",
    { class: "plate advice", hidden: true },
    el("h2", {}, title),
    el("p", { class: "hint" }, words),
    el("pre", { class: "well mono" }, json),
  );
}

/**
 * Keeps the computer's keys with a view when a mouse works its controls. Returns what to call as
 * the view is shown.
 * @param {HTMLElement} root
 */
export function keepKeys(root) {
  const take = () => root.focus({ preventScroll: true });
  root.tabIndex = -1;
  let byPointer = false;
  root.addEventListener("pointerdown", () => (byPointer = true));
  root.addEventListener("keydown", () => (byPointer = false));
  root.addEventListener("mousedown", (event) => {
    if (event.target instanceof Element && event.target.closest("button, .piano")) {
      event.preventDefault();
      take();
    }
  });
  root.addEventListener(
    "change",
    ({ target }) => target instanceof HTMLSelectElement && byPointer && take(),
  );
  return () => document.activeElement?.matches(":focus-visible") || take();
}

/**
 * Whether a key works the button or link that has the focus.
 * @param {KeyboardEvent} event
 */
export function worksButton({ key, target }) {
  return (
    (key === " " || key === "Enter") &&
    target instanceof Element &&
    target.matches("button:not([role=tab]), a")
  );
}

/** @param {KeyboardEvent} event */
export const isShortcut = (event) => event.ctrlKey || event.metaKey || event.altKey;
