// Notices that offer to undo something. Each goes away once its offer no longer holds.
import type { Playground } from "../shell/playground";
import type { Files } from "../storage/files";
import { dismiss, type Notice } from "../ui/notices";
import type { SourceId } from "./source-id";

/** Shows the notice until one of `sources` changes again, when undoing would take that change away too. */
export function offerUntilChanged(playground: Playground, notice: Notice, sources: SourceId[], files?: Files): void {
  const watched = new Set(sources);
  const check = (changed: SourceId[]): void => {
    if (!changed.some((source) => watched.has(source))) return;
    dismiss(notice.id ?? notice.text);
    for (const stop of stops) stop?.();
  };
  const stops = [playground.workspace.drive.on("blocks", check), files?.on("change", check)];
  playground.notify(notice);
}
