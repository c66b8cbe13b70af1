// The Canvas view: images and sounds that events trigger, and the way to the user's own pages.

import { CueSounds } from "./canvas/cue-sounds.js";
import { el, toast } from "./dom.js";
import { advice, field, isShortcut, keepKeys, obtain, offer, oncePerFrame } from "./parts.js";
import * as tactus from "./tactus.js";
import { follow } from "./topics.js";

/**
 * @param {HTMLElement} root
 * @returns {import("./shell.js").View}
 */
export function mount(root) {
  const takeKeys = keepKeys(root);
  const none = advice(
    "No canvas",
    "Add a canvas sink to the pipeline, and route to it what should trigger its images and sounds:",
    '"sinks": { "wall": { "type": "canvas",\n  "images": [{ "file": "sun.png", "on": { "number": "C4" } }],\n  "sounds": [{ "file": "gong.wav", "on": { "number": "D4" } }] } },\n"routes": [{ "from": "keys", "to": "wall" }]',
  );
  const which = el("select", { change: update });
  const wake = el(
    "button",
    { class: "primary", hidden: true, click: () => sounds?.wake().then(update) },
    "Turn sound on",
  );
  const full = el(
    "button",
    { id: "canvas-full", hidden: !document.fullscreenEnabled, click: fillScreen },
    "Full screen",
  );
  const tools = el(
    "div",
    { class: "row", hidden: true },
    field("Canvas", which),
    el("span", { class: "grows" }),
    wake,
    full,
  );
  const waiting = el("p", { class: "hint" }, "Waiting for an event");
  const screen = el("div", { class: "screen", hidden: true, dblclick: fillScreen });
  const pages = el("nav", { class: "row", "aria-label": "Your pages" });
  /** @type {import("./topics.js").Canvas[]} */
  let canvases = [];
  /** @type {HTMLElement[]} */
  let images = [];
  /** @type {CueSounds | null} */
  let sounds = null;
  let loaded = 0;
  let stop = () => {};
  const chosen = () => canvases.find(({ name }) => name === which.value);

  const redraw = oncePerFrame(() => {
    const image = chosen()?.image ?? null;
    images.forEach((each, index) => (each.hidden = index !== image));
    waiting.hidden = image !== null;
    wake.hidden = !sounds?.isMuted();
    tools.hidden = screen.hidden = canvases.length === 0;
    none.hidden = canvases.length > 0;
  });

  function fillScreen() {
    void sounds?.wake();
    (document.fullscreenElement ? document.exitFullscreen() : screen.requestFullscreen()).catch(
      toast,
    );
  }

  function unload() {
    sounds?.close();
    sounds = null;
    images = [];
    loaded = 0;
  }

  /** @param {import("./topics.js").Canvas} canvas */
  async function load({ name, revision }) {
    const path = `/api/canvases/${encodeURIComponent(name)}`;
    const cues = await obtain(path, () => loaded === revision);
    if (!cues || loaded !== revision || images.length || sounds) {
      return;
    }
    /**
     * @param {"images" | "sounds"} kind
     * @returns {import("./canvas/cue-sounds.js").Cue[]}
     */
    const located = (kind) =>
      cues[kind].map((/** @type {object} */ cue, /** @type {number} */ index) => ({
        ...cue,
        url: tactus.url(`${path}/${kind}/${index}?revision=${revision}`),
      }));
    images = located("images").map(({ name: alt, level, url }) => {
      const error = () => toast(new Error(`This browser cannot show ${alt}; save it as .png.`));
      const image = el("img", { src: url, alt, hidden: true, error });
      image.style.opacity = String(level);
      return image;
    });
    screen.replaceChildren(waiting, ...images);
    redraw();
    sounds = cues.sounds.length ? new CueSounds(located("sounds"), cues) : null;
    await sounds?.loaded;
    screen.dataset.ready = name;
    update();
  }

  /** Sounds do not wait for a frame, which a covered window never gets. */
  function update() {
    offer(
      which,
      canvases.map(({ name }) => [name, name]),
    );
    const canvas = chosen();
    if (canvas?.revision !== loaded) {
      unload();
      loaded = canvas?.revision ?? 0;
      if (canvas) {
        load(canvas).catch(toast);
      }
    }
    if (canvas) {
      sounds?.follow(canvas);
    }
    redraw();
  }

  async function listPages() {
    const names = /** @type {string[]} */ ((await tactus.request("GET", "/api/pages")).pages);
    const links = names.map((name) =>
      el(
        "a",
        { class: "button", href: tactus.url(`/pages/${encodeURIComponent(name)}`) },
        name.replace(/\.html$/, ""),
      ),
    );
    pages.replaceChildren(el("span", { class: "label" }, "Your pages"), ...links);
    pages.hidden = names.length === 0;
  }

  root.append(el("div", { class: "canvas" }, none, tools, screen, pages));
  tactus.on("link", ({ up }) => up || sounds?.hush());
  return {
    keys: [["F", "Full screen"]],
    show() {
      takeKeys();
      listPages().catch(toast);
      stop = follow("canvases", (picture) => {
        canvases = picture.canvases;
        update();
      });
    },
    hide() {
      stop();
      canvases = [];
      unload();
    },
    onKey(event) {
      if (event.type === "keydown" && event.code === "KeyF" && !isShortcut(event) && chosen()) {
        fillScreen();
      }
    },
  };
}
