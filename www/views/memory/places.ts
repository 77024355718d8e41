/** What shows the byte at `address` in the Memory view: one of my data, or else of the bytes being browsed. */
export function memoryCellAt(address: number): HTMLElement | undefined {
  const cells = [...document.querySelectorAll<HTMLElement>("#panel-memory [data-at]")];
  return cells.findLast(
    ({ dataset }) => address >= Number(dataset.at) && address < Number(dataset.at) + Number(dataset.size),
  );
}
