// Plays the synthesiser through Web Audio, as short buffers laid end to end. An AudioWorklet would
// need a secure context, which a classroom's http:// address is not.
import { media } from "../wasm/tali";

const BUFFER_SECONDS = 0.02;
const TOP_UP_MS = 10;
/** How far ahead of the speakers the samples are made: longer than the page is ever busy. */
const LEAD_SECONDS = 0.07;
/** After this much silence, nothing runs until the next sound. */
const REST_SECONDS = 2;
const FADE_SECONDS = 0.005;

export class Speaker {
  readonly context = new AudioContext();
  readonly #volume = new GainNode(this.context);
  readonly #sources = new Set<AudioBufferSourceNode>();
  #synthesiser = new media.Synthesiser(this.context.sampleRate);
  /**
   * The time up to which sound has been made. It counts samples of the context's clock, so that buffers meet exactly.
   */
  #madeUntil = 0;
  #lastUsedAt = 0;
  #timer?: ReturnType<typeof setInterval>;
  readonly #tell: (isSounding: boolean) => void;

  /** `tell` hears when sound begins, and when it has been over for a while. */
  constructor(tell: (isSounding: boolean) => void) {
    this.#tell = tell;
    this.#volume.connect(this.context.destination);
  }

  set muted(muted: boolean) {
    this.#volume.gain.setTargetAtTime(muted ? 0 : 1, this.context.currentTime, FADE_SECONDS);
  }

  /** Takes what `Forth.take_sound` gave. */
  play(changes: Uint8Array): void {
    this.#lastUsedAt = this.context.currentTime;
    this.#tell(true);
    this.#timer ??= setInterval(() => this.#makeSamples(), TOP_UP_MS);
    // Make the samples that are due first, so that every change is heard with the same delay.
    this.#makeSamples();
    this.#synthesiser.schedule(changes);
  }

  /** Stops at once, and forgets the notes that were to come. */
  silence(): void {
    for (const source of this.#sources) source.stop();
    this.#synthesiser.free();
    this.#synthesiser = new media.Synthesiser(this.context.sampleRate);
    this.#rest();
  }

  #rest(): void {
    clearInterval(this.#timer);
    this.#tell(false);
    this.#timer = undefined;
    this.#madeUntil = 0;
  }

  #makeSamples(): void {
    const { currentTime, sampleRate, state } = this.context;
    if (state !== "running") return;
    if (!this.#synthesiser.is_silent()) this.#lastUsedAt = currentTime;
    if (currentTime - this.#lastUsedAt > REST_SECONDS) {
      this.#rest();
      return;
    }
    // A buffer that began in the past would overlap the next.
    if (this.#madeUntil < currentTime * sampleRate)
      this.#madeUntil = Math.ceil((currentTime + BUFFER_SECONDS) * sampleRate);
    const length = Math.round(BUFFER_SECONDS * sampleRate);
    while (this.#madeUntil < (currentTime + LEAD_SECONDS) * sampleRate) {
      const buffer = new AudioBuffer({ length, sampleRate });
      this.#synthesiser.render(buffer.getChannelData(0));
      const source = new AudioBufferSourceNode(this.context, { buffer });
      source.connect(this.#volume);
      source.onended = () => this.#sources.delete(source);
      source.start(this.#madeUntil / sampleRate);
      this.#sources.add(source);
      this.#madeUntil += length;
    }
  }
}
