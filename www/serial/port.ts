// A serial port of the browser's, as a pipe of bytes.

/** What is used of Web Serial, which TypeScript's own types lack. */
export interface SerialPort {
  readonly readable: ReadableStream<Uint8Array> | null;
  readonly writable: WritableStream<Uint8Array> | null;
  open(options: { baudRate: number; bufferSize: number }): Promise<void>;
  close(): Promise<void>;
}

export const serial = (navigator as { serial?: { requestPort(): Promise<SerialPort> } }).serial;

/** Enough for seconds of output while the page is busy. */
const BUFFER_BYTES = 65536;
/** After one of these, the port has a new stream to read. */
const LINE_ERRORS = ["BreakError", "BufferOverrunError", "FramingError", "ParityError"];
/** No text holds this byte, so it stands for one that was damaged. */
const DAMAGED = Uint8Array.of(0xff);

interface Listener {
  receive(bytes: Uint8Array): void;
  /** The cable has been pulled. */
  lose(): void;
}

export class OpenPort {
  readonly #port: SerialPort;
  readonly #writer?: WritableStreamDefaultWriter<Uint8Array>;
  #reader?: ReadableStreamDefaultReader<Uint8Array>;
  #listener?: Listener;
  #reading?: Promise<void>;

  private constructor(port: SerialPort) {
    this.#port = port;
    this.#writer = port.writable?.getWriter();
  }

  static async open(port: SerialPort, baudRate: number): Promise<OpenPort> {
    await port.open({ baudRate, bufferSize: BUFFER_BYTES });
    return new OpenPort(port);
  }

  listen(listener: Listener): void {
    this.#listener = listener;
    this.#reading = this.#read();
  }

  write(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#writer?.write(bytes).catch(() => this.#listener?.lose());
  }

  /** Never fails: a port that has gone is as good as closed. */
  async close(): Promise<void> {
    this.#listener = undefined;
    await Promise.allSettled([this.#reader?.cancel(), this.#reading, this.#writer?.close()]);
    this.#writer?.releaseLock();
    await this.#port.close().catch(() => {});
  }

  async #read(): Promise<void> {
    this.#reader = this.#port.readable?.getReader();
    while (this.#reader && this.#listener) {
      const bytes = await this.#reader.read().then(
        ({ value }) => value,
        (error: DOMException) => (LINE_ERRORS.includes(error.name) ? DAMAGED : undefined),
      );
      if (!bytes) break;
      if (bytes === DAMAGED) {
        this.#reader.releaseLock();
        this.#reader = this.#port.readable?.getReader();
      }
      this.#listener?.receive(bytes);
    }
    this.#reader?.releaseLock();
    this.#listener?.lose();
  }
}
