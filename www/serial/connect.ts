// "Connect a board": asks for a port, or says why this page cannot have one.
import { loadPart } from "../parts";
import type { Playground } from "../shell/playground";
import { recall } from "../shell/preferences";
import { bringToPrompt } from "../terminal/enter";
import { dismiss, messageOf } from "../ui/notices";
import { BAUD_RATES, USUAL_BAUD_RATE } from "./bar";
import { NOTICE, RealBoard } from "./board";
import { OpenPort, type SerialPort, serial } from "./port";

function refuse(playground: Playground, reason: string): void {
  playground.notify({
    id: NOTICE,
    kind: "warning",
    text: `${reason} The tali command can send a program from a shell instead:`,
    detail: "tali send --port DEVICE FILE",
    actions: [{ label: "Read the guide", run: () => open("manual/guides/eeprom.html", "_blank", "noopener") }],
  });
}

export async function connect(playground: Playground): Promise<void> {
  if (!isSecureContext)
    return refuse(
      playground,
      "This address is not secure: a browser gives serial ports only to https:// and localhost.",
    );
  if (!serial)
    return refuse(
      playground,
      "This browser has no Web Serial. Chrome and Edge have it, and so has Firefox 151 on a computer.",
    );
  const chosen = serial.requestPort().catch((error: DOMException) => {
    // The user has closed the chooser.
    if (error.name !== "NotFoundError")
      refuse(playground, `The browser gives this page no serial port: ${error.message}`);
  });
  const [port] = await Promise.all([chosen, loadPart("cable")]);
  const baudRate = BAUD_RATES.find((rate) => String(rate) === recall(playground, "baud-rate"));
  if (port) await attach(playground, port, baudRate ?? USUAL_BAUD_RATE);
}

async function attach(playground: Playground, port: SerialPort, baudRate: number): Promise<void> {
  await playground.realBoard?.disconnect();
  // Or its "User interrupt" would pass for the board's.
  await bringToPrompt(playground);
  const opened = await OpenPort.open(port, baudRate).catch((error) => {
    throw new Error(
      `The port could not be opened. Check that the cable is plugged in, and that no other program or tab has the port open. (${messageOf(error)})`,
    );
  });
  for (const id of [NOTICE, "problem"]) dismiss(id);
  playground.realBoard = new RealBoard(playground, opened, baudRate, {
    reopen: (rate) => attach(playground, port, rate),
    chooseAgain: () => connect(playground),
  });
}
