import "./ui/tokens.css";
import "./ui/controls.css";
import "./shell/layout.css";
import "./ui/menu.css";
import "./shell/narrow.css";
import "./shell/short.css";
import { features } from "./features";
import { followLinks, prefetchLink } from "./links/links";
import { workOffline } from "./offline/offline";
import { isCrash, watchForCrashes } from "./shell/crash";
import { Playground } from "./shell/playground";
import { Store } from "./storage/store";
import { fetchTerminal } from "./terminal/load";
import init from "./wasm/tali";

async function start(): Promise<void> {
  const crashed = watchForCrashes();
  const store = new Store();
  // A link may ask for embedded mode, which leaves storage alone.
  const arriving = [init(), location.hash ? undefined : store.connect()];
  // Making the terminal takes a while, which the downloads can use.
  // tools/link-plugin.js marks a page whose address asks for the player, which starts without one.
  const making = Promise.all([
    document.documentElement.matches(".play") ? undefined : fetchTerminal(),
    location.hash && prefetchLink(),
  ]).then(([module]) => module?.createTerminal());
  const [terminal] = await Promise.all([making, ...arriving]);
  const playground = new Playground(store);
  if (terminal) playground.attach(terminal);
  void crashed.then(() => playground.forth.salvage());
  // For the browser's console, the tests and the benchmarks.
  Object.assign(window, { playground });
  for (const addFeature of features) addFeature(playground);
  playground.workspace.on("drive", () => {
    document.querySelector<HTMLDialogElement>("dialog[open]")?.close();
    if (!playground.mode.embed) playground.terminalIfAny?.focus();
  });
  await followLinks(playground);
  void workOffline();
}

start().catch((error: unknown) => {
  if (isCrash(error)) return reportError(error);
  document.documentElement.classList.add("failed");
  document.getElementById("failure")?.append(` (${error})`);
});
