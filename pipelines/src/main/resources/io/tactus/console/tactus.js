// The browser API: one socket to the run, which comes back by itself, and requests over HTTP.

/**
 * A line of an event log, with where it was seen and how it reads.
 * @typedef {{t: number, at: string, says: string, port?: string, track?: number, midi?: string}
 *   & Record<string, any>} SeenEvent
 * @typedef {{name: string, type: string, steps: string[]}} Port
 * @typedef {{name: string, from: string[], to: string[], steps: string[], scenes: string[],
 *   groups: string[], unless: string[]}} Route
 * @typedef {{name: string, middleC: string, sources: Port[], sinks: Port[], routes: Route[],
 *   scenes: string[], groups: string[]}} Graph
 * @typedef {{t: number, playing: boolean, tempo: number, position: number, bar: number,
 *   beat: number, meter: string, scene: string | null, groups: Record<string, boolean>,
 *   variables: Record<string, number>, connected: Record<string, boolean>,
 *   events: Record<string, number>, panics: number, dropped: number,
 *   troubles: Record<string, number>,
 *   players: number[], latency: {median: number, p99: number, max: number} | null}
 *   & Record<string, any>} State
 * @typedef {{role: "owner" | "guest", player: number, guestLink: string}} Hello
 * @typedef {{points: string[], listener: (event: SeenEvent) => void, sampled?: boolean,
 *   onGap?: () => void}} Watch
 */

const RETRY_MILLIS = 1000;
const SILENCE_MILLIS = 10_000;

/** A new listener for one of these is told the latest at once. */
const REMEMBERED = new Set(["hello", "graph", "state", "notices", "link"]);

/** @type {Map<string, Set<(message: any) => void>>} */
const listeners = new Map();
/** @type {Map<string, any>} */
const latest = new Map();
/** @type {Set<Watch>} */
const watches = new Set();
const token = takeToken();
/** @type {WebSocket | null} */
let socket = null;
let silence = 0;

/** A link with no token must not get that of an earlier one, as a reload or our own pages do. */
function isOpenedAfresh() {
  const [visit] = performance.getEntriesByType("navigation");
  const isNew = visit instanceof PerformanceNavigationTiming && visit.type === "navigate";
  return isNew && !document.referrer.startsWith(`${location.origin}/`);
}

/** Takes the token out of the address bar, where an audience could read it. */
function takeToken() {
  const address = new URL(location.href);
  const given = address.searchParams.get("token");
  try {
    if (given) {
      sessionStorage.setItem("token", given);
      address.searchParams.delete("token");
      history.replaceState(null, "", address);
    } else if (isOpenedAfresh()) {
      sessionStorage.removeItem("token");
    }
    return sessionStorage.getItem("token");
  } catch {
    return given;
  }
}

/**
 * An address on the console with this page's token, for a link, a picture or a sound.
 * @param {string} path
 */
export function url(path) {
  const address = new URL(path, location.href);
  if (token && address.origin === location.origin) {
    address.searchParams.set("token", token);
  }
  return address.href;
}

function connect() {
  const opened = new WebSocket(url("/api/socket").replace(/^http/, "ws"));
  const lose = () => {
    opened.onopen = opened.onmessage = opened.onclose = null;
    opened.close();
    clearTimeout(silence);
    socket = null;
    watches.forEach((each) => each.onGap?.());
    tell({ type: "link", up: false });
    setTimeout(connect, RETRY_MILLIS);
  };
  opened.onopen = () => {
    socket = opened;
    sendWatches();
    tell({ type: "link", up: true });
  };
  opened.onmessage = (message) => {
    // A network that has gone says nothing, and the notes that came over it would sound on.
    clearTimeout(silence);
    silence = setTimeout(lose, SILENCE_MILLIS);
    tell(JSON.parse(message.data));
  };
  opened.onclose = lose;
}

/** @param {{type: string} & Record<string, any>} message */
function tell(message) {
  if (REMEMBERED.has(message.type)) {
    latest.set(message.type, message);
  }
  for (const listener of [...(listeners.get(message.type) ?? [])]) {
    guarded(listener, message);
  }
}

/**
 * One listener's failure must not keep a release from the others.
 * @param {(value: any) => void} listener
 * @param {unknown} value
 */
function guarded(listener, value) {
  try {
    listener(value);
  } catch (failure) {
    reportError(failure);
  }
}

/**
 * Listens for the messages of a type. Returns what stops that.
 * @param {string} type
 * @param {(message: any) => void} listener
 * @returns {() => void}
 */
export function on(type, listener) {
  const all = listeners.get(type) ?? new Set();
  listeners.set(type, all.add(listener));
  if (latest.has(type)) {
    listener(latest.get(type));
  }
  return () => all.delete(listener);
}

/** @param {(hello: Hello) => void} listener told this page's role, on each connection */
export const onHello = (listener) => on("hello", listener);

/** @param {(graph: Graph) => void} listener told the pipeline, and again after each reload */
export const onGraph = (listener) => on("graph", listener);

/** @param {(state: State) => void} listener told ten times a second */
export const onState = (listener) => on("state", listener);

/** @param {() => void} listener told of a panic, whoever gave it */
export function onPanic(listener) {
  let known = Infinity;
  return onState(({ panics }) => {
    const isNew = panics > known;
    known = panics;
    if (isNew) {
      listener();
    }
  });
}

/**
 * Sends a message. Returns false if the run cannot be reached; nothing is kept for later.
 * @param {string} type
 * @param {object} [fields]
 */
export function send(type, fields = {}) {
  socket?.send(JSON.stringify({ ...fields, type }));
  return socket !== null;
}

/**
 * Has an event come in as if from a source. What this page holds is released when it closes.
 * @param {string} source
 * @param {object} event a line of an event log, such as `{ midi: "90 3c 64" }`
 */
export const play = (source, event) => send("play", { source, event });

/** Releases all that this page holds. */
export const release = () => send("release");

/** @param {string} words such as "scene chorus"; a guest is refused */
export const command = (words) => send("command", { do: words });

/**
 * A name as one word of a command.
 * @param {string} name
 */
export const quoted = (name) => (name.includes("'") ? `"${name}"` : `'${name}'`);

/**
 * Shows a listener the events at some points. Returns what stops that.
 * @param {string | string[]} points such as "source:keys", "route:0" or "sink:*"
 * @param {(event: SeenEvent) => void} listener
 * @param {{sampled?: boolean, onGap?: () => void}} [options] `sampled` asks for no more than a
 *   person could read. `onGap` is called when events were missed: release what sounds.
 * @returns {() => void}
 */
export function watch(points, listener, options = {}) {
  const entry = { points: [points].flat(), listener, ...options };
  watches.add(entry);
  sendWatches();
  return () => {
    watches.delete(entry);
    sendWatches();
  };
}

function sendWatches() {
  /** @param {boolean} sampled */
  const those = (sampled) =>
    [...watches].filter((each) => Boolean(each.sampled) === sampled).flatMap((each) => each.points);
  send("watch", { points: those(false), sampled: those(true) });
}

on("events", (/** @type {{events: SeenEvent[], gap: boolean}} */ { events, gap }) => {
  for (const event of events) {
    const kind = event.at.slice(0, event.at.indexOf(":")) + ":*";
    for (const { points, listener } of watches) {
      if (points.includes(event.at) || points.includes(kind)) {
        guarded(listener, event);
      }
    }
  }
  if (gap) {
    watches.forEach((each) => each.onGap?.());
  }
});

/** The console has refused a request. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {Record<string, any>} answer
   */
  constructor(status, answer) {
    super(answer.error);
    this.status = status;
    this.answer = answer;
  }
}

/**
 * Asks the HTTP API, and gives its JSON. It throws a {@link Refusal} with the console's reason.
 * @param {string} method
 * @param {string} path
 * @param {object} [body] a Blob is sent as it is, and anything else as JSON
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export async function request(method, path, body, signal) {
  const response = await fetch(path, {
    method,
    signal,
    headers: token ? { Authorization: `Bearer ${token}` } : {},
    body: body instanceof Blob ? body : JSON.stringify(body),
  }).catch((failure) => {
    throw signal?.aborted ? failure : new Error("Tactus cannot be reached; see that it still runs.");
  });
  const answer = await response.json();
  if (!response.ok) {
    throw new Refusal(response.status, answer);
  }
  return answer;
}

connect();
