import { expect, test } from "./fixtures";

const BLOCKS = 8;
const CLOSINGS = 6;

// Each round fills every cell of each block with its own number, and flushes it.
const WRITER = `empty-buffers
: stamp ( n block -- )  buffer 1024 bounds do dup i ! 2 +loop drop update flush ;
: round ( n -- n+1 )  1+ ${BLOCKS} 0 do dup i stamp loop ;
: write ( n rounds -- )  0 do round loop key drop begin round 3 ms again ;`;

/** In the page: has some rounds shown as saved, lets the writing go on, and gives the last round so shown. */
function writeForAWhile([program, milliseconds, blocks]) {
  const { forth, workspace } = window.playground;
  const stampOf = (_, number) => new Uint16Array(workspace.drive.read(number).buffer)[0];
  let shownSaved: number;
  return new Promise((resolve) => {
    const look = () => {
      if (document.getElementById("save-state").dataset.state !== "saved") return;
      if (shownSaved === undefined && forth.activity() !== "key") return;
      if (shownSaved === undefined) setTimeout(() => resolve(shownSaved), milliseconds);
      shownSaved = Math.min(...Array.from({ length: blocks }, stampOf));
      forth.type_text(" ");
    };
    workspace.store.on("state", look);
    window.playground.on("change", look);
    forth.type_text(program);
  });
}

const stampsIn = (page) =>
  page.evaluate((length) => {
    const cellsOf = (_, number) => [...new Set(new Uint16Array(window.playground.forth.read_block(number).buffer))];
    return Array.from({ length }, cellsOf);
  }, BLOCKS);

test("closed in the middle of writes, every block is whole and every saved flush is there", async ({ forth }) => {
  let seed = 6502;
  const random = (limit) => {
    seed = (seed * 48271) % 0x7fffffff;
    return seed % limit;
  };
  let tab = await forth.open();
  for (let closing = 0; closing < CLOSINGS; closing++) {
    const [first, rounds] = [closing * 5000, 1 + random(20)];
    const program = `${WRITER}\n${first} ${rounds} write\n`;
    const promised = await tab.page.evaluate(writeForAWhile, [program, 20 + random(100), BLOCKS]);
    expect(promised).toBeGreaterThanOrEqual(first + rounds);
    await tab.page.close();

    tab = await forth.newTab();
    for (const stamps of await stampsIn(tab.page)) {
      expect(stamps, `one stamp in a block, after closing ${closing}`).toHaveLength(1);
      expect(stamps[0]).toBeGreaterThanOrEqual(promised);
    }
  }
});
