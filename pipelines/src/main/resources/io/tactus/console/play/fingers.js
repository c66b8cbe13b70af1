// What this page's user holds down. A finger is a pointer or a computer key.

export class Fingers {
  channel = 1;
  /** @type {Map<string, {press: number[], release: number[]}>} */
  #down = new Map();
  #send;

  /** @param {(message: number[]) => void} send */
  constructor(send) {
    this.#send = send;
    window.addEventListener("blur", () => this.liftAll());
    document.addEventListener("visibilitychange", () => this.liftAll());
  }

  /**
   * Puts a finger on a note, and takes it off the one that it was on.
   * @param {string} finger
   * @param {number} number
   * @param {number} velocity
   */
  press(finger, number, velocity) {
    if (this.#down.get(finger)?.press[1] === number || number < 0 || number > 127) {
      return;
    }
    const channel = this.channel - 1;
    this.#hold(
      finger,
      [0x90 | channel, number, Math.max(1, Math.min(127, velocity))],
      [0x80 | channel, number, 64],
    );
  }

  /** @param {string} finger */
  pedal(finger) {
    const status = 0xb0 | (this.channel - 1);
    if (!this.#down.has(finger)) {
      this.#hold(finger, [status, 64, 127], [status, 64, 0]);
    }
  }

  /**
   * The release is the one that was fixed at the press, whatever has changed since.
   * @param {string} finger
   */
  lift(finger) {
    const held = this.#down.get(finger);
    this.#down.delete(finger);
    // The pedal stays down for as long as any finger is on it.
    const others = [...this.#down.values()].map(({ release }) => release.join());
    if (held && !(held.release[0] >= 0xb0 && others.includes(held.release.join()))) {
      this.#send(held.release);
    }
  }

  /** @param {string} finger */
  has(finger) {
    return this.#down.has(finger);
  }

  liftAll() {
    for (const finger of [...this.#down.keys()]) {
      this.lift(finger);
    }
  }

  /**
   * @param {string} finger
   * @param {number[]} press
   * @param {number[]} release
   */
  #hold(finger, press, release) {
    this.lift(finger);
    this.#down.set(finger, { press, release });
    this.#send(press);
  }
}
