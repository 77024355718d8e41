// Opens a zip, or the files of one that has been unpacked. Its projects are added under free names, so nothing is ever replaced.
import { describeRenames } from "../files/fit-names";
import { loadFormats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { freeProjectName, liveProjects, namesOf } from "../storage/project-list";
import { dismiss, messageOf } from "../ui/notices";
import { openProject } from "./actions";
import { createProject } from "./contents";
import { MANIFEST } from "./manifest";
import { type Unpacked, unpack } from "./unpack";
import { checkSizes, readZip, type ZipFiles } from "./zip";

async function readUnpacked(files: File[]): Promise<ZipFiles> {
  checkSizes(files.map(({ name, size }) => [name, size]));
  const folder: ZipFiles = new Map();
  for (const file of files) folder.set(file.name.normalize(), new Uint8Array(await file.arrayBuffer()));
  return folder;
}

/** `file` is the zip, or else the manifest among the `chosen`. */
async function read(playground: Playground, file: File, chosen: File[]): Promise<Unpacked[]> {
  playground.notify({ id: "opening", text: `Opening ${file.name}…` });
  try {
    const [files, formats] = await Promise.all([
      file.name === MANIFEST ? readUnpacked(chosen) : readZip(file),
      loadFormats(),
    ]);
    return unpack(files, file.name.replace(/\.zip$/i, ""), formats);
  } catch (error) {
    throw new Error(`${file.name}: ${messageOf(error)} Nothing was opened.`);
  } finally {
    dismiss("opening");
  }
}

export async function openProjects(playground: Playground, chosen: File[]): Promise<void> {
  const file = chosen.find(({ name }) => name === MANIFEST) ?? chosen[0];
  if (!file) return;
  if (playground.mode.embed) throw new Error("An embedded page stores nothing. Open the zip in the playground itself.");
  const projects = await read(playground, file, chosen);
  const names = namesOf(await liveProjects(playground.workspace.store));
  const [first] = projects.map(({ contents }) => {
    const name = freeProjectName(contents.name, names);
    names.push(name);
    return { name, id: createProject(playground, name, contents) };
  });
  if (!first) return;
  await openProject(playground, first.id);
  const added =
    projects.length === 1
      ? `Opened ${file.name} as the project “${first.name}”.`
      : `Added ${projects.length} projects from ${file.name}, and opened “${first.name}”. The others are under Projects.`;
  const renames = describeRenames(projects.flatMap(({ renamed }) => renamed));
  playground.notify({ id: "project", text: `${added} ${renames}`.trim() });
}
