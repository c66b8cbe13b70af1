// An audio input of this browser: its level, its sound, and a recording of it.

/** Cleaning that suits speech ruins instruments. */
const RAW = { echoCancellation: false, autoGainControl: false, noiseSuppression: false };

/** @param {unknown} failure */
export function explainAudio(failure) {
  const name = failure instanceof DOMException ? failure.name : "";
  if (!window.isSecureContext) {
    return "Browsers offer audio inputs only to localhost and to https. Open the console there.";
  }
  if (name === "NotAllowedError") {
    return "The browser was refused the microphone. Allow it in this site’s settings, beside the address, and try again.";
  }
  if (name === "NotFoundError" || name === "OverconstrainedError") {
    return "There is no such audio input. Plug one in and try again.";
  }
  return `The audio input did not open (${String(failure)}). Close other programs that use it and try again.`;
}

export class AudioInput {
  #audio = new AudioContext({ latencyHint: "interactive" });
  #heard = new GainNode(this.#audio, { gain: 0 });
  #analyser = new AnalyserNode(this.#audio, { fftSize: 2048 });
  #samples = new Float32Array(2048);
  #stream;

  /** @param {string} device an id, or nothing for the default */
  static async open(device) {
    const audio = device ? { ...RAW, deviceId: { exact: device } } : RAW;
    return new AudioInput(await navigator.mediaDevices.getUserMedia({ audio }));
  }

  /** @param {MediaStream} stream */
  constructor(stream) {
    this.#stream = stream;
    this.#audio
      .createMediaStreamSource(stream)
      .connect(this.#analyser)
      .connect(this.#heard)
      .connect(this.#audio.destination);
  }

  /** @param {() => void} listener told if the device goes away; if it has gone, this throws */
  onUnplugged(listener) {
    if (!this.#stream.active) {
      this.close();
      throw new DOMException("it was unplugged as it opened", "NotFoundError");
    }
    this.#stream.getTracks().forEach((track) => (track.onended = listener));
  }

  /** @param {boolean} on */
  monitor(on) {
    this.#heard.gain.setTargetAtTime(Number(on), this.#audio.currentTime, 0.01);
  }

  /** The latest peak, from 0 to 1. */
  level() {
    this.#analyser.getFloatTimeDomainData(this.#samples);
    return Math.min(
      1,
      this.#samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0),
    );
  }

  /**
   * Starts to record.
   * @param {(sound: Blob) => void} done gets all that was recorded, also if the input is unplugged
   * @returns {() => void} stops
   */
  record(done) {
    const recorder = new MediaRecorder(this.#stream, { audioBitsPerSecond: 256_000 });
    /** @type {Blob[]} */
    const pieces = [];
    recorder.ondataavailable = ({ data }) => pieces.push(data);
    recorder.onstop = () => done(new Blob(pieces, { type: pieces[0]?.type ?? "" }));
    recorder.start(1000);
    return () => recorder.stop();
  }

  close() {
    for (const track of this.#stream.getTracks()) {
      track.stop();
    }
    void this.#audio.close();
  }
}
