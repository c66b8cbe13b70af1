// The frame of the page: tabs, the transport, and the keys that work everywhere.

import { byId, el, setText, sheet, toast } from "./dom.js";
import * as tactus from "./tactus.js";

/**
 * What a view's `mount(root)` returns. It is mounted when it is first shown, and stays so.
 * @typedef {object} View
 * @property {() => void} [show]
 * @property {() => void} [hide]
 * @property {(event: KeyboardEvent) => void} [onKey] keydown and keyup while it is shown, unless
 *   they are for a text field or a sheet
 * @property {[string, string][]} [keys] each key and what it does, for the help sheet
 */

const NAMES = ["flow", "edit", "play", "tape", "panel", "canvas"];
const FOR_OWNERS = new Set(["edit"]);
/** @type {[string, string][]} */
const KEYS = [
  ["Alt+1 to 6", "Choose a view"],
  ["Alt+P", "Panic"],
  ["?", "Show these keys"],
];

/** @type {Map<string, Promise<View>>} */
const mounted = new Map();
const tempo = /** @type {HTMLInputElement} */ (byId("tempo"));
/** @type {View} */
let shown = {};
let chosen = "";
let allowed = NAMES;
let playing = false;
let ended = false;

for (const name of NAMES) {
  const ids = { id: `tab-${name}`, "aria-controls": `view-${name}` };
  byId("tabs").append(el("button", { ...ids, role: "tab", click: () => go(name) }, name));
  const panel = { id: `view-${name}`, role: "tabpanel", "aria-labelledby": ids.id };
  byId("views").append(el("section", { ...panel, hidden: true }));
}

/** @param {string} name */
function go(name) {
  location.hash = name;
}

async function follow() {
  const asked = location.hash.slice(1).split("/")[0];
  const name = allowed.includes(asked) ? asked : allowed[0];
  if (name === chosen) {
    return;
  }
  chosen = name;
  shown.hide?.();
  shown = {};
  for (const each of NAMES) {
    byId(`tab-${each}`).setAttribute("aria-selected", String(each === name));
    byId(`tab-${each}`).tabIndex = each === name ? 0 : -1;
    byId(`view-${each}`).hidden = each !== name;
  }
  const loading = mounted.get(name) ?? mount(name);
  mounted.set(name, loading);
  const view = await loading;
  if (chosen === name && shown !== view) {
    shown = view;
    view.show?.();
  }
}

/**
 * @param {string} name
 * @returns {Promise<View>}
 */
async function mount(name) {
  try {
    const module = await import(`./${name}.js`);
    return (await module.mount(byId(`view-${name}`))) ?? {};
  } catch (failure) {
    toast(new Error(`The ${name} view did not load; reload the page.`));
    reportError(failure);
    return {};
  }
}

function showKeys() {
  const rows = [...(shown.keys ?? []), ...KEYS].map(([key, what]) =>
    el("tr", {}, el("th", { scope: "row" }, el("kbd", {}, key)), el("td", {}, what)),
  );
  sheet("Keys", el("table", {}, ...rows));
}

/** @param {string} guestLink */
function invite(guestLink) {
  const isLocal = (/** @type {URL | Location} */ at) => /^(127\.|\[::1\]$|localhost$)/.test(at.hostname);
  // Behind a proxy or on a second network, this page knows the way better than the run does.
  const link = new URL(guestLink);
  const value = `${(isLocal(location) ? link : location).origin}/${link.search}#play`;
  const field = el("input", { readonly: true, value, "aria-label": "The guests' link" });
  const local = isLocal(new URL(value));
  const reach = " It works on this machine only; for others, run with --console 0.0.0.0:PORT.";
  const words = "With this link a friend can look and play, but not edit." + (local ? reach : "");
  sheet("Invite", el("p", { class: "hint" }, words), field);
  field.focus();
  field.select();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const target = /** @type {Element} */ (event.target);
  const typing = target.matches("textarea, select, input:not([type=range], [type=checkbox])");
  if (event.type === "keyup") {
    // A key that went down in a view must come up there, wherever the focus has gone.
    shown.onKey?.(event);
    return;
  }
  if (typing || event.defaultPrevented) {
    return;
  }
  const alt = event.altKey && !event.ctrlKey && !event.metaKey;
  const view = NAMES[Number(event.code.replace("Digit", "")) - 1];
  if (alt && event.code === "KeyP") {
    byId("panic").click();
  } else if (target.closest("dialog")) {
    return;
  } else if (alt && allowed.includes(view)) {
    go(view);
    byId(`tab-${view}`).focus();
  } else if (event.key === "?") {
    showKeys();
  } else {
    shown.onKey?.(event);
    return;
  }
  event.preventDefault();
}

byId("tabs").addEventListener("keydown", (event) => {
  const at = allowed.indexOf(chosen);
  const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
  if (to !== undefined && !event.altKey) {
    const name = allowed[(to + allowed.length) % allowed.length];
    go(name);
    void follow();
    byId(`tab-${name}`).focus();
    event.preventDefault();
  }
});
addEventListener("keydown", onKey);
addEventListener("keyup", onKey);
addEventListener("hashchange", follow);
byId("help").onclick = showKeys;
byId("rewind").onclick = () => tactus.command("transport locate 0");
byId("run").onclick = () => tactus.command(playing ? "transport pause" : "transport continue");
byId("panic").onclick = () =>
  toast(tactus.command("panic") ? "Panic: everything is silenced." : new Error("Not connected."));
tempo.onchange = () => tempo.value && tactus.command(`tempo ${tempo.value}`);
// While it has the focus, it follows no change of tempo and keeps the keys from the view.
tempo.addEventListener("keyup", ({ key }) => key === "Enter" && tempo.blur());
// Space is the pedal and the deck's Play key. It must not press again what the mouse just pressed.
for (const id of ["transport", "invite", "help"]) {
  byId(id).onmousedown = (event) => {
    event.preventDefault();
    tempo.blur();
  };
}

tactus.on("error", ({ error }) => toast(new Error(error)));
tactus.on("ended", () => (ended = true));
tactus.on("link", ({ up }) => {
  ended &&= !up;
  byId("link").className = up ? "led on" : "led bad";
  byId("link").ariaLabel = up ? "Connected" : "Not connected";
  byId("offline").hidden = up;
  const lost = "Tactus cannot be reached. Trying again; after a restart, a link may be new.";
  setText(byId("offline"), ended ? "The run has ended. This page will join the next one." : lost);
});

tactus.onHello(({ role, guestLink }) => {
  document.body.dataset.role = role;
  allowed = NAMES.filter((name) => role === "owner" || !FOR_OWNERS.has(name));
  NAMES.forEach((name) => (byId(`tab-${name}`).hidden = !allowed.includes(name)));
  for (const control of document.querySelectorAll("[data-owner]")) {
    control.toggleAttribute("disabled", role !== "owner");
  }
  byId("invite").onclick = () => invite(guestLink);
  void follow();
});

tactus.onGraph(({ name }) => {
  setText(byId("name"), name);
  document.title = `${name} · Tactus`;
});

tactus.onState((state) => {
  playing = state.playing;
  setText(byId("position"), `${state.bar}.${state.beat}`);
  setText(byId("meter"), state.meter);
  setText(byId("scene"), state.scene ?? "-");
  byId("run").ariaPressed = String(playing);
  if (document.activeElement !== tempo) {
    tempo.value = state.tempo.toFixed(1);
  }
});
