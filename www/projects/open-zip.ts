// Opens a zip. Its projects are added under free names, so nothing is ever replaced.
import { describeRenames } from "../files/fit-names";
import { loadFormats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { freeProjectName, liveProjects, namesOf } from "../storage/project-list";
import { dismiss, messageOf } from "../ui/notices";
import { openProject } from "./actions";
import { createProject } from "./contents";
import { type Unpacked, unpack } from "./unpack";
import { readZip } from "./zip";

async function read(playground: Playground, file: File): Promise<Unpacked[]> {
  playground.notify({ id: "opening", text: `Opening ${file.name}…` });
  try {
    const [files, formats] = await Promise.all([readZip(file), loadFormats()]);
    return unpack(files, file.name.replace(/\.zip$/i, ""), formats);
  } catch (error) {
    throw new Error(`${file.name}: ${messageOf(error)} Nothing was opened.`);
  } finally {
    dismiss("opening");
  }
}

export async function openZip(playground: Playground, file: File): Promise<void> {
  if (playground.mode.embed) throw new Error("An embedded page stores nothing. Open the zip in the playground itself.");
  const projects = await read(playground, file);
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
