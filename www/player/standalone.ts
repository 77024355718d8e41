// The script of an exported page: the player with no workbench, and a project that is not stored.
import "../ui/tokens.css";
import "../ui/controls.css";
import "../shell/layout.css";
import { add as addMedia } from "../media/add";
import { add as addRun } from "../run/add";
import { run } from "../run/run";
import { watchForCrashes } from "../shell/crash";
import { addMachineControls } from "../shell/machine-controls";
import { Playground } from "../shell/playground";
import { DriveStore } from "../storage/drive-store";
import { Project } from "../storage/project";
import { Store } from "../storage/store";
import { add as addTerminal } from "../terminal/add";
import { byId } from "../ui/dom";
import init from "../wasm/tali";
import wasm from "../wasm/tali_bg.wasm?url";
import { EXPORTED_ID, readExported } from "./exported";
import { showPlayer } from "./player";

async function play(): Promise<void> {
  void watchForCrashes();
  const { contents, ...program } = readExported(byId(EXPORTED_ID).textContent);
  await init({ module_or_path: wasm });
  const store = new Store();
  const playground = new Playground(store);
  Object.assign(window, { playground });
  for (const add of [addMedia, addRun, addMachineControls]) add(playground);
  playground.on("terminal", () => addTerminal(playground));
  const mode = { play: true };
  playground.showAs(mode);
  await playground.workspace.open(new Project(new DriveStore(store, undefined), { link: { ...contents, mode } }));
  await showPlayer(playground, { ...program, start: () => run(playground, contents.run ?? "") }).start();
}

play().catch((error: unknown) => {
  document.documentElement.classList.add("failed");
  byId("failure").replaceChildren(`This program could not start. It needs a browser of 2024 or later. (${error})`);
});
