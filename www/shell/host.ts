/** What the wasm machine tells the page (src/web/mod.rs). */
export interface Host {
  /** The machine has run. `written` lists the blocks that it wrote. */
  changed(prompted: boolean, written: Uint16Array): void;
  failed(code: number, block: number | undefined, offset: number, length: number, name: string | undefined): void;
  /** To be answered with `provide_file`. */
  needsFile(path: string): void;
  pasted(text: string): void;
  stopped(): void;
}
