import "./ui/tokens.css";
import "./ui/controls.css";
import "./shell/layout.css";
import "./ui/menu.css";
import "./shell/narrow.css";
import "./shell/short.css";
import { features } from "./features";
import { followLinks, prefetchLink } from "./links/links";
import { workOffline } from "./offline/offline";
import { Playground } from "./shell/playground";
import { Store } from "./storage/store";
import { createTerminal } from "./terminal/terminal";
import init from "./wasm/tali";

async function start(): Promise<void> {
  const store = new Store();
  // A link may ask for embedded mode, which leaves storage alone.
  await Promise.all([init(), location.hash ? prefetchLink() : store.connect()]);
  // Nothing below waits on a first visit, so the page is laid out and painted only once more.
  const terminal = createTerminal();
  const playground = new Playground(terminal, store);
  // For the browser's console, the tests and the benchmarks.
  Object.assign(window, { playground });
  for (const addFeature of features) addFeature(playground);
  playground.workspace.on("drive", () => {
    document.querySelector<HTMLDialogElement>("dialog[open]")?.close();
    if (!playground.mode.embed) terminal.focus();
  });
  await followLinks(playground);
  void workOffline();
}

start().catch((error: unknown) => {
  document.documentElement.classList.add("failed");
  document.getElementById("failure")?.append(` (${error})`);
});
