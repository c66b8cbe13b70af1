// The Edit view: the pipeline's text, checked as it is typed, with Learn and Save as test.

import { el, setText, sheet, toast } from "./dom.js";
import { makeEditor, offsetOf, patternAround } from "./edit-text.js";
import * as tactus from "./tactus.js";

/** @typedef {import("./edit-text.js").Problem} Problem */

const CHECK_MILLIS = 300;

/**
 * @param {HTMLElement} root
 * @returns {import("./shell.js").View}
 */
export function mount(root) {
  const { element, field, paint, insert } = makeEditor();
  const files = el("select", { id: "file", "aria-label": "File", change: () => guarded(switchFile) });
  const status = el("span", { id: "status", class: "hint grows", role: "status" });
  const problems = el("ul", { id: "problems", "aria-label": "Problems" });
  const learner = el("button", { id: "learn", "aria-pressed": "false", click: () => guarded(learn) }, "Learn");
  const tools = el(
    "div",
    { class: "row" },
    files,
    status,
    learner,
    el("button", { id: "save-test", click: askForName }, "Save as test"),
    el("button", { id: "revert", click: () => guarded(load) }, "Revert"),
    el("button", { id: "save", class: "primary", click: () => guarded(save) }, "Save"),
  );
  let saved = { file: "", text: "", version: "", crlf: false };
  let timer = 0;
  /** @type {Promise<unknown>} */
  let saving = Promise.resolve();
  /** @type {AbortController | undefined} */
  let learning;

  const isChanged = () => field.value !== saved.text;
  const query = (file = saved.file) => (file ? `?file=${encodeURIComponent(file)}` : "");

  /** @param {() => Promise<unknown>} work */
  function guarded(work) {
    work().catch((failure) => failure.name === "AbortError" || toast(failure));
  }

  async function load(file = saved.file) {
    const before = field.value;
    const answer = await tactus.request("GET", `/api/pipeline${query(file)}`);
    if (field.value !== before) {
      return;
    }
    const text = answer.text.replace(/\r\n?/g, "\n");
    saved = { file: answer.file, text, version: answer.version, crlf: answer.text.includes("\r\n") };
    if (field.value !== text) {
      field.value = text;
      paint([]);
    }
    files.replaceChildren(...answer.files.map((/** @type {string} */ name) => el("option", {}, name)));
    files.value = saved.file;
    if (!element.isConnected) {
      root.replaceChildren(tools, element, problems);
    }
    await check();
  }

  /** Takes on what is on disk, unless that would lose an edit. */
  function refresh() {
    if (!root.hidden && !isChanged()) {
      // A reload may have taken an included file away.
      load()
        .catch((failure) => (failure instanceof tactus.Refusal ? load("") : Promise.reject(failure)))
        .catch((failure) =>
          element.isConnected ? toast(failure) : root.replaceChildren(el("p", { class: "plate" }, failure.message)),
        );
    }
  }

  async function switchFile() {
    const wanted = files.value;
    // The list names the file whose text is shown, until another has come.
    files.value = saved.file;
    if (isChanged()) {
      throw new Error("Save or revert this file first.");
    }
    await load(wanted);
  }

  async function check() {
    const text = field.value;
    const verdict = await tactus.request("POST", `/api/check${query()}`, { text });
    if (text === field.value) {
      report(verdict);
    }
  }

  /** @param {{errors: Problem[], warnings: Problem[]}} verdict */
  function report({ errors, warnings }) {
    const all = [...errors, ...warnings.map((each) => ({ ...each, warning: true }))];
    paint(all.filter(({ file }) => file === saved.file));
    problems.replaceChildren(...all.map(listed));
    field.ariaInvalid = String(errors.length > 0);
    const faults = errors.length === 1 ? "1 error" : `${errors.length} errors`;
    setText(status, errors.length > 0 ? faults : isChanged() ? "Not saved" : "Saved");
  }

  /** @param {Problem} problem */
  function listed(problem) {
    const { file, line, column, message, warning } = problem;
    const click = () => {
      const at = offsetOf(field.value, problem);
      field.setSelectionRange(at, at);
      field.focus();
      element.scrollTop = (line - 4) * parseFloat(getComputedStyle(field).lineHeight);
    };
    const place = el("b", {}, `${file === saved.file ? "" : `${file}:`}${line}:${column}`);
    const style = warning ? "quiet warning" : "quiet";
    return el("li", {}, el("button", { class: style, click, disabled: file !== saved.file }, place, message));
  }

  /** One at a time, since each needs the version that the last one made. */
  function save() {
    saving = saving.then(write, write);
    return saving;
  }

  async function write() {
    const text = field.value;
    const body = { text: saved.crlf ? text.replaceAll("\n", "\r\n") : text, version: saved.version };
    try {
      const answer = await tactus.request("PUT", `/api/pipeline${query()}`, body);
      saved = { ...saved, text, version: answer.version };
      report(answer);
      toast("Saved and reloaded.");
    } catch (failure) {
      const answer = failure instanceof tactus.Refusal ? failure.answer : {};
      if (answer.version && !answer.errors) {
        return settleConflict(answer.version);
      }
      if (answer.version) {
        saved = { ...saved, text, version: answer.version };
      }
      if (answer.errors) {
        report({ errors: answer.errors, warnings: answer.warnings });
      }
      throw failure;
    }
  }

  /** @param {string} version */
  function settleConflict(version) {
    /** @param {string} name @param {() => Promise<unknown>} work */
    const choice = (name, work) => el("button", { click: () => (dialog.close(), guarded(work)) }, name);
    const overwrite = () => ((saved.version = version), save());
    const dialog = sheet(
      "Changed on disk",
      el("p", { class: "hint" }, "The file has changed since it was loaded here, so nothing was saved."),
      el("div", { class: "row" }, choice("Load that, drop mine", load), choice("Overwrite it", overwrite)),
    );
  }

  async function learn() {
    if (learning) {
      return learning.abort();
    }
    learning = new AbortController();
    learner.ariaPressed = "true";
    toast("Move a control.");
    try {
      const { pattern, source, says } = await tactus.request("POST", "/api/learn", {}, learning.signal);
      const around = patternAround(field.value, field.selectionStart);
      if (around && field.selectionEnd <= around[1]) {
        field.setSelectionRange(...around);
      }
      // A name comes from a device, and must not be taken for a ${NAME} to fill in.
      const fields = Object.entries(pattern).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
      insert(`{ ${fields.join(", ").replaceAll("${", () => "$${")} }`);
      toast(`${source}: ${says}`);
    } finally {
      learning = undefined;
      learner.ariaPressed = "false";
    }
  }

  field.addEventListener("input", () => {
    paint([]);
    setText(status, "Not saved");
    clearTimeout(timer);
    timer = setTimeout(() => guarded(check), CHECK_MILLIS);
  });
  addEventListener("keydown", (event) => {
    const action = { s: save, l: learn }[event.key.toLowerCase()];
    if (!root.hidden && action && (event.ctrlKey || event.metaKey) && !event.altKey && event.shiftKey === (action === learn)) {
      event.preventDefault();
      if (!event.repeat) {
        guarded(action);
      }
    } else if (event.key === "Escape") {
      learning?.abort();
    }
  });
  addEventListener("beforeunload", (event) => isChanged() && event.preventDefault());
  tactus.on("graph", () => element.isConnected && refresh());

  return {
    show: refresh,
    hide: () => learning?.abort(),
    keys: [
      ["Ctrl+S", "Save and reload"],
      ["Ctrl+Shift+L", "Learn a pattern, in place of the one at the cursor"],
      ["Esc", "Stop learning"],
    ],
  };
}

function askForName() {
  const name = el("input", { id: "test-name", class: "grows", placeholder: "take-1", "aria-label": "Name" });
  const submit = async (/** @type {Event} */ event) => {
    event.preventDefault();
    try {
      const made = await tactus.request("POST", "/api/tests", { name: name.value });
      const part = `${made.whole ? "all" : "only the first"} ${made.seconds.toFixed(1)} seconds`;
      dialog.close();
      toast(`Saved ${part} as ${made.folder}.`);
    } catch (failure) {
      setText(hint, failure instanceof Error ? failure.message : String(failure));
    }
  };
  const hint = el("p", { class: "hint", role: "status" }, "The run so far becomes a case for tactus test.");
  const form = el("form", { class: "row", submit }, name, el("button", { class: "primary" }, "Save"));
  const dialog = sheet("Save as test", hint, form);
  name.focus();
}
