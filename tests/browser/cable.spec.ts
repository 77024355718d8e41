// Connect a board, with a stand-in for Web Serial whose port leads to `tali run --board eater --raw`.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { test as base, expect, type ForthPage, fileLink } from "./fixtures";

const TALI = join(process.env.CARGO_TARGET_DIR ?? "target", "debug", "tali");

function installSerial() {
  const port = {
    readable: null,
    writable: null,
    async open({ baudRate }) {
      if (port.readable) throw new DOMException("The port is already open.", "InvalidStateError");
      port.readable = new ReadableStream({
        start(line) {
          window.fromBoard = (bytes) =>
            line.desiredSize !== null &&
            port.readable?.locked &&
            line.enqueue(Uint8Array.from(bytes, (byte: number) => (baudRate === 19200 ? byte : byte | 0xf0)));
          window.pullCable = () => line.error(new DOMException("The device has been lost.", "NetworkError"));
        },
        cancel() {
          window.fromBoard = undefined;
        },
      });
      port.writable = new WritableStream({ write: (bytes) => window.toBoard([...bytes]) });
    },
    async close() {
      if (port.readable.locked || port.writable.locked) throw new TypeError("A stream is locked.");
      port.readable = port.writable = null;
    },
  };
  Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });
}

const test = base.extend<{ board: { received: () => string } }>({
  board: async ({ page }, use) => {
    const board = spawn(TALI, ["run", "--board", "eater", "--raw"]);
    let [received, log] = ["", ""];
    board.stderr.on("data", (text) => (log += text));
    board.stdout.on("data", (bytes) => page.evaluate((it) => window.fromBoard?.(it), [...bytes]).catch(() => {}));
    await page.exposeFunction("toBoard", (bytes: number[]) => {
      received += String.fromCharCode(...bytes);
      board.stdin.write(Uint8Array.from(bytes));
    });
    await page.addInitScript(installSerial);
    await use({ received: () => received });
    board.kill();
    expect(log).not.toContain("warning");
  },
});

const bar = (forth: ForthPage) => forth.page.getByRole("group", { name: "Real board" });

async function connect(forth: ForthPage) {
  await forth.chooseFromMenu("Connect a board");
  await forth.expectText(/Connected\./);
}

async function runOnBoard(forth: ForthPage, text: string) {
  await forth.editor.fill(text);
  await forth.press("Run");
}

test("the console, the stack view and Run are the real board's until it is disconnected", async ({ forth, board }) => {
  await forth.open();
  await forth.run(": seven 7 ; 99");
  await connect(forth);
  await forth.enter("1 2 -3");
  await forth.expectStack([1, 2, 65533]);
  await forth.enter("+ . seven");
  await forth.expectText(/\+ \. seven -1 >seven< Undefined word/);
  await forth.expectStack([]);

  await forth.openFiles({
    "cube.fs": "\\ Secret\nrequire board\n: cube dup dup * * ;\nvariable v  v on\nseven cube . lcd-init v @\n",
  });
  await forth.press("Run");
  await expect(bar(forth).getByRole("progressbar")).toBeVisible();
  await expect.poll(() => forth.text(), { timeout: 30_000 }).toMatch(/include cube\.fs 343 {2}ok/);
  await forth.expectStack([65535]);
  expect(board.received()).not.toContain("Secret");

  await runOnBoard(forth, "1 .\n2 cube .");
  await forth.expectText(/cube\.fs:2: >cube< Undefined word/);
  await expect(forth.page.locator("#panel-editor")).toContainText("Line 2: >cube< Undefined word.");

  await runOnBoard(forth, ": echo begin key . again ;\necho\n1 .");
  await expect(bar(forth)).toContainText("Waiting for cube.fs:2");
  await forth.page.keyboard.press("A");
  await forth.expectText(/cube\.fs 65/);
  await forth.press("Stop");
  await forth.expectText(/cube\.fs:2: Stopped\./);

  await forth.press("Disconnect");
  await forth.expectStack([99]);
  await forth.run("seven .");
  await forth.expectText(/emulated Forth again\.\nseven \. 7 {2}ok/);
});

test("a wrong baud rate and a pulled cable say what to check, and a link never reaches the board", async ({
  forth,
  board,
}) => {
  await forth.open();
  await connect(forth);
  await bar(forth).getByRole("combobox", { name: "Baud rate" }).selectOption("9600");
  await forth.expectText(/Disconnected.*\nConnected/);
  await forth.enter("1");
  await expect(forth.notice("the baud rate is probably wrong")).toBeVisible();
  await bar(forth).getByRole("combobox", { name: "Baud rate" }).selectOption("19200");
  await expect(forth.notice("baud rate")).toBeHidden();

  await forth.page.evaluate((hash) => (location.hash = hash), fileLink("1234 ."));
  await forth.expectText(/1234 {2}ok/);
  expect(board.received()).not.toContain("1234");
  await expect(bar(forth)).toBeHidden();

  await forth.enter(": spin begin again ; spin");
  await connect(forth);
  await forth.expectText(/spin User interrupt\nConnected/);
  await runOnBoard(forth, "key\n1");
  await expect(bar(forth)).toContainText("Waiting for");
  await forth.page.evaluate(() => window.pullCable());
  await expect(forth.notice(":1: The serial port has gone. Check that the cable is plugged in")).toBeVisible();
  await forth.press("Connect again");
  await expect(bar(forth)).toBeVisible();
});

test("a page that can have no serial port points to tali send", async ({ forth, page }) => {
  await page.addInitScript(() => delete Navigator.prototype.serial);
  await forth.open();
  await forth.chooseFromMenu("Connect a board");
  await expect(forth.notice("This browser has no Web Serial")).toContainText("tali send --port");
  await page.evaluate(() => Object.defineProperty(window, "isSecureContext", { value: false }));
  await forth.chooseFromMenu("Connect a board");
  await expect(forth.notice("This address is not secure")).toContainText("tali send --port");
});
