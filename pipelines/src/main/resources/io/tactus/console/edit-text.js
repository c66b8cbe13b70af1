// A text field over a coloured copy of its text, in which problems are marked.

import { el } from "./dom.js";

/** @typedef {{file: string, line: number, column: number, path: string, message: string, warning?: boolean}} Problem */

const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|[-+\w.]+|\s+|[^]/g;

const PATTERN_FIELD = /^"(type|channel|number|name|value)"$/;
const PATTERN_OPTION = /^"(from|to|keep|drop|on|when|clear)"$/;
/** Beyond this many characters, colours would make typing slow. */
const MOST_COLOURED = 60_000;

/** @param {string} text @param {RegExpExecArray | RegExpMatchArray} token */
function kindOf(text, { 0: word, index = 0 }) {
  if (word.startsWith('"')) {
    return /^\s*:/.test(text.slice(index + word.length, index + word.length + 20)) ? "key" : "string";
  }
  return /^\/[/*]/.test(word) ? "comment" : /^[-+\w.]/.test(word) ? "number" : "";
}

/** @param {string} text @param {Problem} problem */
export function offsetOf(text, { line, column }) {
  let start = 0;
  for (let row = 1; row < line && text.includes("\n", start); row++) {
    start = text.indexOf("\n", start) + 1;
  }
  return Math.max(0, Math.min(text.trimEnd().length - 1, start + column - 1));
}

/**
 * The pattern that stands around a place in the text, if one does.
 * @param {string} text
 * @param {number} at
 * @returns {[number, number] | undefined}
 */
export function patternAround(text, at) {
  /** @type {{start: number, key: string, fields: string[]}[]} */
  const open = [];
  let key = "";
  for (const token of text.matchAll(TOKEN)) {
    const [word, index] = [token[0], token.index];
    if (kindOf(text, token) === "key") {
      key = word;
      open.at(-1)?.fields.push(word);
    } else if (word === "{" || word === "[") {
      open.push({ start: index, key: key || (open.at(-1)?.key ?? ""), fields: [] });
      key = "";
    } else if (word === "}" || word === "]") {
      const closed = open.pop();
      key = "";
      if (word === "}" && closed && closed.start < at && at <= index) {
        // Sources, routes and scenes lie no deeper than 2, and may have a pattern's fields alone.
        const looksSo = open.length > 2 && closed.fields.every((field) => PATTERN_FIELD.test(field));
        return looksSo || PATTERN_OPTION.test(closed.key) ? [closed.start, index + 1] : undefined;
      }
    }
  }
  return undefined;
}

export function makeEditor() {
  const field = el("textarea", {
    id: "text",
    spellcheck: "false",
    autocapitalize: "off",
    autocorrect: "off",
    wrap: "off",
    "aria-label": "The pipeline's text",
  });
  const copy = el("pre", { id: "colours", "aria-hidden": "true" });
  const numbers = el("pre", { id: "numbers", "aria-hidden": "true" });

  /** @param {Problem[]} problems */
  function paint(problems) {
    const text = field.value;
    const marks = problems.map((problem) => ({ ...problem, at: offsetOf(text, problem) }));
    const all = document.createDocumentFragment();
    let done = 0;
    for (const token of text.matchAll(TOKEN)) {
      const end = token.index + token[0].length;
      const mark = marks.find(({ at }) => at >= token.index && at < end);
      const kind = mark || text.length <= MOST_COLOURED ? kindOf(text, token) : "";
      if (mark || kind) {
        const style = mark?.warning ? `${kind} warning` : kind;
        all.append(text.slice(done, token.index), el(mark ? "mark" : "span", { class: style }, token[0]));
        done = end;
      }
    }
    copy.replaceChildren(all, `${text.slice(done)}\n`);
    const bad = new Set(problems.map(({ line }) => line));
    const rows = text.split("\n").map((_, row) => `${bad.has(row + 1) ? "● " : ""}${row + 1}\n`);
    numbers.textContent = rows.join("");
  }

  /** Replaces the selection, in a way that Undo knows of. @param {string} words */
  function insert(words) {
    field.focus();
    if (!document.execCommand("insertText", false, words)) {
      field.setRangeText(words, field.selectionStart, field.selectionEnd, "end");
      field.dispatchEvent(new Event("input"));
    }
  }

  field.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing) {
      const before = field.value.slice(0, field.selectionStart);
      event.preventDefault();
      insert(`\n${/^[ \t]*/.exec(before.slice(before.lastIndexOf("\n") + 1))?.[0]}`);
    }
  });

  const page = el("div", { id: "page" }, copy, field);
  return { element: el("div", { id: "editor", class: "well" }, numbers, page), field, paint, insert };
}
