// Exports a program as one HTML file: the player, the wasm, and what a link to the program would hold.
import { myWordsFile, programChoices } from "../files/packing";
import { sourcesOf } from "../files/program";
import { loadFormats } from "../formats/load";
import { EXPORTED_ID, writeExported } from "../player/exported";
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import { download } from "../ui/download";
import formats from "../wasm/formats_bg.wasm?url";
import media from "../wasm/media_bg.wasm?url";
import tali from "../wasm/tali_bg.wasm?url";
import tools from "../wasm/tools_bg.wasm?url";
import { seemsToRequire } from "./play";
import { Parts } from "./share-parts";
import { type TriedLink, tryLink } from "./share-trial";
import { headingOf } from "./title-bar";

/** The tools answer File-Access, which a program may first use long after its trial has ended. */
const PARTS = { tali, formats, media, tools };

async function fetchFile(address: string): Promise<Blob> {
  const response = await fetch(address);
  if (!response.ok) throw new TypeError(`Failed to fetch ${address}: status ${response.status}`);
  return response.blob();
}

async function wasmElement([part, address]: [string, string]): Promise<HTMLElement> {
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([await fetchFile(address)], { type: "application/wasm" }));
  await new Promise((resolve) => reader.addEventListener("loadend", resolve));
  return el("link", { id: `wasm-${part}`, href: String(reader.result) });
}

/** The page carries other people's code, whose licences ask to go with it. */
async function licencesElement(): Promise<HTMLElement> {
  const licences = el("template", { id: "licences" });
  licences.content.append(await (await fetchFile("licenses.txt")).text());
  return licences;
}

/** Resolves to the file's name. */
export async function downloadWebPage({ contents }: TriedLink): Promise<string> {
  const [{ default: halves }, rules, ...carried] = await Promise.all([
    import("virtual:standalone-player"),
    loadFormats(),
    licencesElement(),
    ...Object.entries(PARTS).map(wasmElement),
  ]);
  const link = { ...contents, mode: {} };
  const heading = headingOf(link, rules);
  const program = writeExported({ ...heading, mayDraw: seemsToRequire(link, "graphics", rules), contents });
  const head = [
    el("title", {}, heading.title),
    el("script", { type: "application/json", id: EXPORTED_ID }, program),
    ...carried,
  ];
  const words = heading.title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["program"];
  const name = `${[...words.join("-")].slice(0, 60).join("")}.html`;
  download(name, halves.join(head.map(({ outerHTML }) => outerHTML).join("\n")));
  return name;
}

/** Exports the program that Share would offer first. */
export async function exportWebPage(playground: Playground): Promise<void> {
  const { workspace } = playground;
  if (!playground.hasOurForth("A web page")) return;
  if (workspace.project.board)
    throw new Error("A web page has only the simulator, and no board. Share a link instead.");
  const [sources] = await Promise.all([sourcesOf(playground), playground.loadTools(), workspace.drive.whole]);
  const [choice] = programChoices(playground, sources);
  if (!choice) throw new Error("There is no program to export yet. Write one in the editor.");
  const parts = new Parts(sources, myWordsFile(playground, sources.files));
  const tried = await tryLink(playground, sources, parts, choice.line, new AbortController().signal);
  if (!tried) throw new Error("Forth started afresh while the program was being tried. Export it again.");
  if (tried.report.ending === "failed") {
    const text = `Nothing was exported, because “${choice.line}” fails on a fresh Forth. ${tried.report.problem ?? ""}`;
    throw new Error(text);
  }
  const name = await downloadWebPage(tried);
  const holds = tried.description ? ` holds ${tried.description}, and` : "";
  playground.notify({ id: "web-page", text: `${name}${holds} runs “${tried.contents.run}”. It plays offline.` });
}
