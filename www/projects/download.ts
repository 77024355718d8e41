// Downloads one project, or all of them, as a zip.
import { loadFormats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { freeProjectName, type ListedProject, liveProjects } from "../storage/project-list";
import { download } from "../ui/download";
import { messageOf } from "../ui/notices";
import { readOpenProject, readProject } from "./contents";
import { diskName, pack } from "./pack";
import { checkSizes, writeZip, type ZipFiles } from "./zip";

/** A zip past the limits is still the user's work, so it is downloaded before they are told. */
async function downloadZip(name: string, files: ZipFiles): Promise<void> {
  download(`${name}.zip`, await writeZip(files));
  try {
    checkSizes([...files].map(([path, bytes]) => [path, bytes.length]));
  } catch (error) {
    throw new Error(`${name}.zip is whole, but the playground can only open it again in parts. ${messageOf(error)}`);
  }
}

function checkStorageHasAnswered({ workspace }: Playground): void {
  if (workspace.store.state === "slow")
    throw new Error("Storage has not answered yet, so the zip would lack the projects in it.");
}

/** Without `listed`, the open project, kept or not. */
export async function downloadProject(playground: Playground, listed?: ListedProject): Promise<void> {
  const reading = listed ? readProject(playground, listed) : readOpenProject(playground);
  const [contents, formats] = await Promise.all([reading, loadFormats()]);
  await downloadZip(diskName(contents.name), pack(contents, formats));
}

/** Each project is a folder of the zip. */
export async function downloadAll(playground: Playground): Promise<void> {
  checkStorageHasAnswered(playground);
  const formats = await loadFormats();
  const [files, folders]: [ZipFiles, string[]] = [new Map(), []];
  for (const listed of await liveProjects(playground.workspace.store)) {
    const folder = freeProjectName(diskName(listed.record.name), folders);
    folders.push(folder);
    for (const [path, bytes] of pack(await readProject(playground, listed), formats))
      files.set(`${folder}/${path}`, bytes);
  }
  await downloadZip("tali-projects", files);
}
