// The bar that says a link's scratch drive is in the machine, and leads back to the visitor's own.
import { choosePlace } from "../files/place";
import { checkAllFit, putOnDrive } from "../files/transfer";
import { BLANK, type Screen, same } from "../formats/screen";
import type { Playground } from "../shell/playground";
import { HOME } from "../storage/database";
import { button, byId, el, setText } from "../ui/dom";
import { attempt } from "../ui/notices";
import { throttled } from "../ui/throttle";

/** A program may write blocks in every frame. */
const REDRAW_MS = 250;

async function keep(playground: Playground, goHome: () => Promise<void>): Promise<void> {
  const { drive, store } = playground.workspace;
  const screens = drive.screens();
  if (screens.length === 0) throw new Error("There is nothing on the scratch drive to keep.");
  checkAllFit(drive, drive.used());
  const used = [
    ...(await store.read("blocks", HOME)).keys(),
    ...(await store.read("drafts", HOME)).keys(),
    ...[...(await store.read("buffers", HOME)).values()].map(({ number }) => number),
  ];
  const question = { title: "Keep on your own drive", verb: "Keep", startFree: true };
  const placed = await choosePlace(screens, new Set(used.map(Number)), question);
  if (!placed) return;
  await goHome();
  if (playground.workspace.isHome) await putOnDrive(playground, placed, "the link");
}

/** The link's own version of each block that differs from it. */
function originalsOfChanged({ workspace: { drive } }: Playground): Screen[] {
  const numbers = new Set([...drive.originals.keys(), ...drive.used()]);
  const originals = [...numbers].map((number) => ({ number, bytes: drive.originals.get(number) ?? BLANK }));
  return originals.filter(({ number, bytes }) => !same(bytes, drive.read(number)));
}

function revert(playground: Playground): void {
  const undo = playground.workspace.drive.replace(originalsOfChanged(playground), "Replaced by the link's original");
  playground.notify({ text: "The screens are as the link has them.", actions: [{ label: "Undo", run: undo }] });
}

export function showScratchBar(playground: Playground, goHome: () => Promise<void>): void {
  const { workspace } = playground;
  const action = (label: string, run: (playground: Playground) => unknown, className?: string): HTMLButtonElement =>
    button(label, () => attempt(() => run(playground)), className);
  const text = el("p");
  const revertButton = action("Revert", revert);
  const bar = el(
    "section",
    { id: "scratch-bar", className: "notice", ariaLabel: "Scratch drive" },
    text,
    el(
      "div",
      { className: "actions" },
      revertButton,
      action("Keep", () => keep(playground, goHome), "primary"),
      action("Back to my drive", goHome),
    ),
  );
  const describe = (): void => {
    revertButton.hidden = originalsOfChanged(playground).length === 0;
    const changes = revertButton.hidden ? "" : ", with changes made here";
    setText(text, `This is a link's scratch drive${changes}. Your own blocks and definitions are out of its reach.`);
  };
  describe();
  byId("notices").prepend(bar);

  const stopWatching = workspace.on("blocks", throttled(REDRAW_MS, describe));
  const stopWaiting = workspace.on("drive", () => {
    stopWatching();
    stopWaiting();
    bar.remove();
  });
}
