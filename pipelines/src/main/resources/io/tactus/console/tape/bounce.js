// Monitors an audio input, and records it over one play-through of the tape.

import { el, setText } from "../dom.js";
import { latch, offer } from "../parts.js";
import { AudioInput, explainAudio } from "./audio-take.js";

/** After the tape's last event, for the sound to die away. */
const TAIL_MILLIS = 1500;
const MOST_LISTED = 8;

/**
 * A recording under way. It waits to see the deck at the top, then to see it roll.
 * @typedef {{stage: "rewinding" | "starting" | "rolling" | "ringing", looped: boolean,
 *   length: number, give: (words: string) => void, stop: () => void}} Pass
 */

export class Bounce {
  #devices = el("select", {
    "aria-label": "Audio input",
    hidden: true,
    change: () => this.#reopen(),
  });
  #meter = el("meter", { max: 1, high: 0.9, optimum: 0.5, value: 0, "aria-label": "Input level" });
  #words = el("p", { id: "audio-words", class: "hint", role: "status" });
  #takes = el("div", { class: "takes" });
  monitor = latch("Monitor", () => this.#settle());
  record = el(
    "button",
    { id: "audio-record", "aria-pressed": "false", click: () => void this.#toggle() },
    "Record audio",
  );
  element = el(
    "div",
    { class: "plate" },
    el("h2", {}, "Audio input"),
    el("div", { class: "row" }, this.monitor, this.record, this.#meter, this.#devices),
    this.#words,
    this.#takes,
  );
  /** @type {Promise<AudioInput | null> | null} */
  #input = null;
  /** @type {Pass | null} */
  #pass = null;
  #metering = 0;
  #tape;

  /**
   * @param {() => {deck: import("../topics.js").Deck, length: number, give: (words: string) =>
   *   void} | null} tape
   */
  constructor(tape) {
    this.#tape = tape;
    this.monitor.id = "audio-monitor";
    addEventListener("beforeunload", (event) => this.#pass && event.preventDefault());
  }

  isBusy() {
    return this.#pass !== null;
  }

  /** @param {import("../topics.js").Deck | undefined} deck none if it is gone or out of reach */
  follow(deck) {
    const pass = this.#pass;
    if (!pass || pass.stage === "ringing") {
      return;
    }
    if (!deck || (pass.stage === "rolling" && deck.motion === "stopped")) {
      pass.stop();
    } else if (
      pass.stage === "rewinding" &&
      deck.motion === "stopped" &&
      deck.position === 0 &&
      !deck.loop
    ) {
      pass.stage = "starting";
      pass.give("play");
    } else if (pass.stage !== "rewinding" && deck.motion !== "stopped") {
      pass.stage = deck.position > pass.length ? "ringing" : "rolling";
      if (pass.stage === "ringing") {
        setTimeout(pass.stop, TAIL_MILLIS);
      }
    }
  }

  async #toggle() {
    const tape = this.#tape();
    if (this.#pass) {
      this.#pass.stop();
    } else if (!tape?.length) {
      this.#say("The tape is blank, so there is nothing to play through.", true);
    } else if (this.record.ariaPressed === "false") {
      this.record.ariaPressed = "true";
      const input = await this.#settle();
      if (!input) {
        return;
      }
      const { deck, length, give } = tape;
      this.#pass = {
        stage: "rewinding",
        looped: deck.loop !== null,
        length,
        give,
        stop: input.record((sound) => this.#keep(deck.name, sound)),
      };
      this.#say("Recording one play-through.", false);
      give("loop off");
      give("stop");
      this.follow(this.#tape()?.deck);
    }
  }

  /**
   * @param {string} deck
   * @param {Blob} sound
   */
  #keep(deck, sound) {
    this.#pass?.give("stop");
    if (this.#pass?.looped) {
      this.#pass.give("loop on");
    }
    this.#pass = null;
    this.record.ariaPressed = "false";
    const name = `${deck}-${new Date().toTimeString().slice(0, 8).replaceAll(":", "")}.${/ogg|mp4/.exec(sound.type)?.[0] ?? "webm"}`;
    const link = el("a", { href: URL.createObjectURL(sound), download: name }, name);
    this.#takes.prepend(link);
    link.click();
    for (const old of [...this.#takes.querySelectorAll("a")].slice(MOST_LISTED)) {
      URL.revokeObjectURL(old.href);
      old.remove();
    }
    this.#say("Saved to your downloads.", false);
    void this.#settle();
  }

  /** Keeps the input open for just as long as it is wanted. */
  async #settle() {
    if (this.monitor.ariaPressed === "false" && this.record.ariaPressed === "false") {
      this.#close();
      return null;
    }
    const input = await (this.#input ??= this.#open());
    input?.monitor(this.monitor.ariaPressed === "true");
    return input;
  }

  #reopen() {
    if (this.#pass) {
      return;
    }
    this.#close();
    void this.#settle();
  }

  /** A recording under way ends by itself, and is kept. */
  #unplugged() {
    this.#close();
    this.monitor.ariaPressed = "false";
    this.#devices.replaceChildren();
    this.#devices.hidden = true;
    this.#say("The audio input was unplugged. Plug it in, and try again.", true);
  }

  #close() {
    void this.#input?.then((input) => {
      clearInterval(this.#metering);
      this.#meter.value = 0;
      input?.close();
    });
    this.#input = null;
  }

  async #open() {
    try {
      const input = await AudioInput.open(this.#devices.value);
      const inputs = (await navigator.mediaDevices.enumerateDevices()).filter(
        ({ kind }) => kind === "audioinput",
      );
      // After the last wait, so that nothing below undoes what the listener did.
      input.onUnplugged(() => this.#unplugged());
      offer(
        this.#devices,
        inputs.map(({ deviceId, label }) => [deviceId, label]),
      );
      this.#devices.hidden = inputs.length < 2;
      clearInterval(this.#metering);
      this.#metering = setInterval(
        () => (this.#meter.value = Math.max(input.level(), this.#meter.value * 0.8)),
        40,
      );
      this.#say("", false);
      return input;
    } catch (failure) {
      this.#input = null;
      this.monitor.ariaPressed = this.record.ariaPressed = "false";
      this.#devices.replaceChildren();
      this.#say(explainAudio(failure), true);
      return null;
    }
  }

  /**
   * @param {string} words
   * @param {boolean} trouble
   */
  #say(words, trouble) {
    setText(this.#words, words);
    this.#words.classList.toggle("trouble", trouble);
  }
}
