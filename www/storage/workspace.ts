import { Events } from "../shell/events";
import type { Forth } from "../wasm/tali";
import type { Screen } from "./screen";
import type { Store } from "./store";

const HOME = "home";

/** The drive that is in the machine: the visitor's own, or a link's scratch drive. */
export class Workspace extends Events<{ replace: undefined }> {
  readonly store: Store;
  readonly #forth: Forth;
  #isHome = false;

  constructor(forth: Forth, store: Store) {
    super();
    this.#forth = forth;
    this.store = store;
  }

  /** Starts a fresh Forth on the visitor's drive, or on a scratch drive that holds `screens`. */
  async open(screens?: Screen[]): Promise<void> {
    const blocks = screens ?? (await this.store.load(HOME));
    this.#isHome = !screens;
    this.#forth.eject_drive();
    for (const { number, bytes } of blocks) this.#forth.write_block(number, bytes);
    this.reset();
  }

  reset(): void {
    this.#forth.reset();
    this.emit("replace", undefined);
    this.#forth.run_now();
  }

  machineRan(written: Uint16Array): void {
    const screens = Array.from(written, (number) => ({ number, bytes: this.#forth.read_block(number) }));
    if (this.#isHome && screens.length > 0) void this.store.save(HOME, screens);
  }
}
