// What other parts of the page add to the editor. Each is fetched when a text that it suits is first shown.
import type { Extension } from "@codemirror/state";
import { isForth } from "../files/source-id";
import type { Playground } from "../shell/playground";

export interface ExtraContext {
  playground: Playground;
  /** The file's name. Nothing for a screen. */
  name?: string;
  /** Shows an element beside this text, or takes it away. */
  setPane(pane: HTMLElement | undefined): void;
  /** Shows a few words in the footer while this text is shown. */
  setStatus(text: string): void;
}

/** Called once for each file or screen that is shown. */
export type Extra = (context: ExtraContext) => Extension;

export const extras: { suits(name: string | undefined): boolean; load(): Promise<Extra> }[] = [
  { suits: (name) => isForth(name ?? 0), load: async () => (await import("./stack-check")).stackCheck() },
  {
    suits: (name) => /\.(md|markdown)$/i.test(name ?? ""),
    load: async () => (await import("../lessons/preview")).preview,
  },
];
