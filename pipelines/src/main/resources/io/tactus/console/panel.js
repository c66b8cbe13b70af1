// The Panel view: the sliders, knobs and buttons that the pipeline declares.

import { el, toast } from "./dom.js";
import { widget } from "./panel/dials.js";
import { advice, obtain, oncePerFrame } from "./parts.js";
import * as tactus from "./tactus.js";
import { follow } from "./topics.js";

/** One panel, until a reload changes it. */
class Faceplate {
  element = el("section", { class: "faceplate" });
  /** @type {Map<number, import("./panel/dials.js").Widget>} */
  #widgets = new Map();
  /** @type {number[]} */
  #values = [];

  /**
   * @param {string} name
   * @param {boolean} owner
   */
  constructor(name, owner) {
    const path = `/api/panels/${encodeURIComponent(name)}`;
    /**
     * @param {string} label
     * @param {string} action
     */
    const button = (label, action) =>
      el(
        "button",
        { disabled: !owner, click: () => tactus.request("POST", `${path}/${action}`).catch(toast) },
        label,
      );
    obtain(path, () => this.element.isConnected).then((panel) => {
      if (!panel) {
        return;
      }
      const { title, revision, controls } = panel;
      const header = el(
        "header",
        { class: "row" },
        el("h2", {}, title),
        button("Send all", "send"),
        button("Reset", "reset"),
      );
      const send = (/** @type {number} */ control, /** @type {number} */ value) =>
        tactus.send("move", { panel: name, revision, control, value });
      this.element.append(header, this.#modules(controls, send));
      this.show(this.#values);
    }, toast);
  }

  /** @param {number[]} values */
  show(values) {
    this.#values = values;
    this.#widgets.forEach((each, row) => each.show(values[row] ?? 0));
  }

  letGo() {
    this.#widgets.forEach((each) => each.letGo());
  }

  /**
   * Each heading starts a module.
   * @param {import("./panel/dials.js").Dial[]} controls
   * @param {(row: number, value: number) => void} send
   */
  #modules(controls, send) {
    const modules = el("div", { class: "modules" });
    let dials = el("div");
    controls.forEach((dial, row) => {
      const heading = dial.kind === "heading";
      if (heading || row === 0) {
        const label = heading ? dial.label : "";
        dials = el("div", { class: "dials" });
        modules.append(
          el(
            "div",
            { class: "plate", role: "group", "aria-label": label || null },
            label && el("h2", {}, label),
            dials,
          ),
        );
      }
      if (!heading) {
        const made = widget(dial, (value) => send(row, value));
        this.#widgets.set(row, made);
        dials.append(made.element);
      }
    });
    return modules;
  }
}

/**
 * @param {HTMLElement} root
 * @returns {import("./shell.js").View}
 */
export function mount(root) {
  const none = advice(
    "No panel",
    "Add a panel source to the pipeline, and route it to what it should control:",
    '"sources": { "knobs": { "type": "panel", "controls": [\n  { "kind": "knob", "label": "Cutoff", "to": { "type": "cc", "number": 74 } }\n] } },\n"routes": [{ "from": "knobs", "to": "synth" }]',
  );
  const all = el("div", { class: "panels" });
  /** @type {Map<string, Faceplate>} */
  let plates = new Map();
  /** @type {import("./topics.js").Panel[]} */
  let panels = [];
  let owner = false;
  let stop = () => {};
  const letGo = () => plates.forEach((plate) => plate.letGo());

  const redraw = oncePerFrame(() => {
    const keys = panels.map(({ name, revision }) => `${revision} ${name}`);
    if (keys.join() !== [...plates.keys()].join()) {
      letGo();
      plates = new Map(
        keys.map((key, index) => [
          key,
          plates.get(key) ?? new Faceplate(panels[index].name, owner),
        ]),
      );
      all.replaceChildren(...[...plates.values()].map((plate) => plate.element));
    }
    keys.forEach((key, index) => plates.get(key)?.show(panels[index].values));
    none.hidden = panels.length > 0;
  });

  root.append(none, all);
  tactus.onHello(({ role }) => (owner = role === "owner"));
  addEventListener("blur", letGo);
  document.addEventListener("visibilitychange", letGo);
  return {
    keys: [
      ["Tab", "The next control"],
      ["Arrows", "A step"],
      ["Page Up, Down", "A tenth of the range"],
      ["Home, End", "The least, the most"],
      ["Delete", "The default"],
      ["Space", "Hold a button, or flip a toggle"],
    ],
    show() {
      stop = follow("panels", (picture) => {
        panels = picture.panels;
        redraw();
      });
    },
    hide() {
      stop();
      letGo();
    },
  };
}
