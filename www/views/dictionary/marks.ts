// Lights what the interpreter's latest turn has read and written, and plays it in the order in which it happened.
import type { Turn } from "../../wasm/tali";

/** How long the parsing, the whole search and all the new bytes take to show, at most. */
const [PARSE_MS, SEARCH_MS, GROWTH_MS] = [150, 600, 900];
const [VISIT_MS, BYTE_MS] = [200, 70];

const calm = matchMedia("(prefers-reduced-motion: reduce)");

/** `shownHere` is where the dictionary ended one step ago. Without it, nothing moves. */
export function markTurn(
  panel: Element,
  turn: Turn | undefined,
  itemAt: (address: number) => Element | undefined,
  shownHere?: number,
): void {
  for (const animation of panel.getAnimations({ subtree: true })) animation.finish();
  for (const old of panel.querySelectorAll(".visited, .is-found, .lit"))
    old.classList.remove("visited", "is-found", "lit");
  if (!turn) return;
  const play = (element: Element | null | undefined, before: Keyframe, delay: number): void => {
    if (shownHere !== undefined && !calm.matches)
      element?.animate([{ ...before, offset: 0 }], { delay, duration: 120, fill: "backwards" });
  };

  const visited = [...new Set(turn.visits.map(({ header }) => itemAt(header)))];
  // A step by one instruction may have added a byte to a turn whose search has been shown.
  const isFresh = shownHere === turn.here;
  const pause = isFresh ? Math.min(VISIT_MS, SEARCH_MS / visited.length) : 0;
  for (const [index, item] of visited.entries()) {
    item?.classList.add("visited");
    const name = item?.querySelector(".name-field, .block");
    if (isFresh) play(name, { boxShadow: "0 0 0 0 transparent" }, PARSE_MS + index * pause);
  }
  if (turn.found !== undefined && !turn.isFromLibrary) itemAt(turn.found)?.classList.add("is-found");
  const decided = isFresh ? PARSE_MS + visited.length * pause : 0;
  if (isFresh) {
    play(panel.querySelector(".loop li:nth-child(2) div"), { opacity: 0 }, PARSE_MS);
    for (const end of panel.querySelectorAll(".loop li:nth-child(3) div, .loop p"))
      play(end, { opacity: 0.25 }, decided);
  }

  const arriving: Element[] = [];
  for (const bytes of panel.querySelectorAll<HTMLElement>("[data-at]")) {
    const [at, size] = [Number(bytes.dataset.at), Number(bytes.dataset.size)];
    if (at + size > turn.here || turn.rewritten.some((address) => address >= at && address < at + size))
      bytes.classList.add("lit");
    if (at >= (shownHere ?? Number.POSITIVE_INFINITY)) arriving.push(bytes);
  }
  const gap = Math.min(BYTE_MS, GROWTH_MS / arriving.length);
  for (const [index, bytes] of arriving.entries()) play(bytes, { opacity: 0 }, decided + index * gap);
}
