// A deck's command line, its files, and its help sheet.

import { el, sheet, toast } from "../dom.js";
import { offer } from "../parts.js";
import * as tactus from "../tactus.js";
import { DECK_KEYS, keyCap } from "./deck-keys.js";

const FORMATS = ["mid", "tape", "rmi", "midi2", "jsonl"];

/** @param {(key: string) => void} press */
export function showSheet(press) {
  const sections = Object.entries(DECK_KEYS).map(([title, keys]) =>
    el(
      "section",
      {},
      el("h2", {}, title),
      ...keys.map(({ key, does }) => {
        const click = () => {
          dialog.close();
          press(key);
        };
        return el("button", { click }, does, el("kbd", {}, keyCap(key)));
      }),
    ),
  );
  const words =
    "A S D F G H J play notes, and K and L change their octave. Edits go to the chosen track, and keep to the loop while it is on.";
  const dialog = sheet(
    "The deck",
    el("div", { class: "deck-sheet" }, ...sections),
    el("p", { class: "hint" }, words),
  );
}

/**
 * @param {() => string} path of the deck in the HTTP API
 * @param {(words: string) => void} give
 * @param {() => void} done gets the keys back
 */
export function deckTools(path, give, done) {
  const line = el("input", {
    id: "tape-line",
    "aria-label": "A tape command",
    placeholder: "quantize 1/8 swing=0.3",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  const format = el("select", { "aria-label": "Format to download" });
  const picker = el("input", { id: "tape-upload", type: "file", hidden: true });
  const leave = () => {
    line.value = "";
    done();
  };
  /** @param {Event} event */
  const submit = (event) => {
    event.preventDefault();
    if (line.value.trim()) {
      give(line.value);
    }
    leave();
  };
  const upload = () => picker.click();
  const download = () =>
    el("a", { href: tactus.url(`${path()}/file?format=${format.value}`), download: "" }).click();

  line.addEventListener("keydown", ({ key }) => key === "Escape" && leave());
  picker.addEventListener("change", async () => {
    for (const file of [...(picker.files ?? [])]) {
      await tactus
        .request("POST", `${path()}/file?file=${encodeURIComponent(file.name)}`, file)
        .then(
          ({ warnings }) =>
            toast([`Added the tracks of ${file.name}.`, ...warnings.slice(0, 3)].join("\n")),
          toast,
        );
    }
    picker.value = "";
  });
  offer(
    format,
    FORMATS.map((name) => [name, `.${name}`]),
  );
  return {
    upload,
    download,
    /** @param {string} start */
    prompt(start) {
      line.value = start;
      line.focus();
      const caret = start.replace(/"$/, "").length;
      line.setSelectionRange(caret, caret);
    },
    elements: [
      el(
        "div",
        { class: "plate" },
        el("h2", {}, "Command"),
        el("form", { class: "row", submit }, line, el("button", {}, "Do")),
      ),
      el(
        "div",
        { class: "plate" },
        el("h2", {}, "Files"),
        el(
          "div",
          { class: "row" },
          el("button", { click: upload }, "Upload"),
          el("button", { id: "tape-download", click: download }, "Download"),
          format,
          picker,
        ),
      ),
    ],
  };
}
