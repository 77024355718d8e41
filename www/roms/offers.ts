// What the page offers when a foreign ROM is on the wrong board, or has nowhere to keep its blocks.
import type { Playground } from "../shell/playground";
import { SIMULATOR } from "../storage/project";
import { retype } from "../terminal/enter";
import { dismiss } from "../ui/notices";

const SILENT = "silent-rom";
const BLOCKS = "rom-blocks";
/** What the original Tali Forth 2 prints when it is asked for a block, unless it was built for c65. */
const ASKS_FOR_VECTORS = /Please assign vectors BLOCK-READ-VECTOR and BLOCK-WRITE-VECTOR\s*$/;
const LAST_BYTES = 100;
const BLOCK_WORDS = `base @ hex
: c65-block ( addr n action -- ) >r 0F012 ! 0F014 ! r> 0F010 c! ;
:noname 1 c65-block ; block-read-vector !
:noname 2 c65-block ; block-write-vector !
base ! empty-buffers
`;

/** Call it whenever another machine has started. */
export function offerOtherBoards(playground: Playground): void {
  const { tools, workspace } = playground;
  dismiss(SILENT);
  const boards = tools.boards_for_silent_rom();
  if (!boards) return;
  const elsewhere =
    boards.length > 0
      ? `It does on ${boards.join(" and on ")}.`
      : "The same goes for the other built-in boards. The Stepper shows what it is doing.";
  playground.notify({
    id: SILENT,
    kind: "warning",
    text: `This ROM neither prints nor drives a pin on ${workspace.project.board ?? "the simulator"}. ${elsewhere}`,
    actions: boards.map((name) => ({
      label: `Switch to ${name}`,
      run: () => workspace.changeRom({ board: name === SIMULATOR ? undefined : name }),
    })),
  });
}

/** Call it at each prompt. Only the simulator has c65's registers. */
export function offerBlocks(playground: Playground): void {
  const { forth, workspace } = playground;
  const lastOutput = (): string => new TextDecoder().decode(forth.saved_transcript().subarray(-LAST_BYTES));
  if (!forth.is_foreign() || workspace.project.board || !ASKS_FOR_VECTORS.test(lastOutput())) {
    dismiss(BLOCKS);
    return;
  }
  playground.notify({
    id: BLOCKS,
    text: "This Forth has no words that read and write blocks. Five lines connect it to the project's drive.",
    actions: [{ label: "Type them", run: () => retype(playground, BLOCK_WORDS) }],
  });
}
