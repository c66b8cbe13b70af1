// Every action of the deck, with its key. The help sheet is made from this table.

/**
 * @typedef {object} DeckKey
 * @property {string} key as `KeyboardEvent.key`; named keys may have "Shift+" before them
 * @property {string} does
 * @property {string | ((deck: import('../topics.js').Deck) => string)} [command] given at once
 * @property {string} [prompt] put on the command line, to be finished there; inside its quotes,
 *   if it ends with some
 * @property {string} [action] done by the page itself
 */

/**
 * While the loop is on, edits keep to it.
 * @param {string} command
 * @returns {(deck: import('../topics.js').Deck) => string}
 */
const looped = (command) => (deck) =>
  deck.loop ? `${command} from=${deck.loop[0]}ticks to=${deck.loop[1]}ticks` : command;

/** @type {Record<string, DeckKey[]>} */
export const DECK_KEYS = {
  Transport: [
    { key: " ", does: "Play or pause", command: "play toggle" },
    { key: "p", does: "Pause", command: "pause" },
    { key: "P", does: "Stop and rewind", command: "stop" },
    { key: "ArrowLeft", does: "Back a beat", action: "beat-back" },
    { key: "ArrowRight", does: "On a beat", action: "beat-on" },
    { key: "Shift+ArrowLeft", does: "Back a bar", action: "bar-back" },
    { key: "Shift+ArrowRight", does: "On a bar", action: "bar-on" },
    { key: "Home", does: "To the start", command: "seek start" },
    { key: "End", does: "To the end", command: "seek end" },
    { key: "G", does: "Go to a bar or marker", prompt: "seek " },
  ],
  Recording: [
    { key: "r", does: "Record on or off", command: "record toggle" },
    { key: "R", does: "Replace on or off", command: "replace toggle" },
    { key: "w", does: "Overdub", command: "overdub" },
    {
      key: "C",
      does: "Count-in on or off",
      command: (deck) => `count-in ${deck.countIn ? "off" : "1bar"}`,
    },
    {
      key: "q",
      does: "Quantize while recording",
      command: (deck) => `auto-quantize ${deck.autoQuantize ? "off" : "1/16"}`,
    },
    { key: "K", does: "Keep what was just played", command: "keep" },
    { key: "A", does: "Monitor the audio input", action: "monitor" },
    { key: "W", does: "Record the audio input", action: "bounce" },
  ],
  Markers: [
    { key: "t", does: "Loop starts here", command: "mark loop-start" },
    { key: "y", does: "Loop ends here", command: "mark loop-end" },
    { key: "L", does: "Loop on or off", command: "loop toggle" },
    { key: "i", does: "Punch in here", command: "mark punch-in" },
    { key: "o", does: "Punch out here", command: "mark punch-out" },
    { key: "I", does: "Punch on or off", command: "punch toggle" },
    { key: "n", does: "Name this place", prompt: "mark " },
  ],
  Tracks: [
    { key: "ArrowUp", does: "Previous track", command: "select previous" },
    { key: "ArrowDown", does: "Next track", command: "select next" },
    { key: "0", does: "All tracks; 1 to 9 choose one", command: "select all" },
    { key: "m", does: "Mute", command: "mute toggle" },
    { key: "S", does: "Solo", command: "solo toggle" },
    { key: "O", does: "Add a track", command: "track new" },
    { key: "e", does: "Name, output and channel", prompt: 'track {track} "name="' },
    { key: "X", does: "Remove the track", prompt: "remove-track {track}" },
  ],
  Edits: [
    { key: "c", does: "Copy", command: looped("copy") },
    { key: "v", does: "Paste at the head", command: "paste" },
    { key: "Backspace", does: "Erase", command: looped("erase") },
    {
      key: "Shift+Backspace",
      does: "Erase controllers",
      command: looped("erase only=controllers"),
    },
    { key: "[", does: "Down a semitone", command: looped("transpose -1") },
    { key: "]", does: "Up a semitone", command: looped("transpose 1") },
    { key: ",", does: "Earlier by 1/16", command: looped("shift -1/16") },
    { key: ".", does: "Later by 1/16", command: looped("shift 1/16") },
    { key: "Q", does: "Quantize to 1/16", command: looped("quantize 1/16") },
    { key: "Z", does: "Unquantize", command: looped("unquantize") },
    { key: "u", does: "Undo", command: "undo" },
    { key: "U", does: "Redo", command: "redo" },
  ],
  Tape: [
    { key: "b", does: "Tempo", prompt: "tempo " },
    { key: "B", does: "Meter", prompt: "meter " },
    { key: "T", does: "Resolution", prompt: "resolution " },
    { key: "F", does: "Upload a file", action: "upload" },
    { key: "D", does: "Download", action: "download" },
    { key: "+", does: "Zoom in", action: "zoom-in" },
    { key: "-", does: "Zoom out", action: "zoom-out" },
    { key: ":", does: "Type any command", prompt: "" },
    { key: "?", does: "This sheet", action: "help" },
  ],
};

/**
 * @param {string} key
 * @returns {DeckKey | undefined}
 */
export function deckKey(key) {
  if (/^[1-9]$/.test(key)) {
    return { key, does: "Choose a track", command: `select ${key}` };
  }
  return Object.values(DECK_KEYS)
    .flat()
    .find((entry) => entry.key === key);
}

/**
 * A key as it is printed on the sheet.
 * @param {string} key
 */
export function keyCap(key) {
  const arrows = { Left: "←", Right: "→", Up: "↑", Down: "↓" };
  return key
    .replace(/^[A-Z]$/, "Shift+$&")
    .replace(/^[a-z]$/, (letter) => letter.toUpperCase())
    .replace(" ", "Space")
    .replace(/Arrow(\w+)/, (_, /** @type {keyof typeof arrows} */ way) => arrows[way]);
}
