// Keep: names a link's project and lists it. Its files, screens and Forth stay as they are.
import type { Playground } from "../shell/playground";
import { releaseDrive } from "../storage/link-drive";
import { freeProjectName, liveProjects, namesOf, writeRecord } from "../storage/project-list";

export async function keep(playground: Playground, title: string): Promise<void> {
  const { workspace } = playground;
  const { project, drive, store } = workspace;
  const [files, others] = await Promise.all([project.files(), liveProjects(store), drive.whole]);
  const { link, id } = project;
  if (!link || id === undefined || project !== workspace.project) return;
  // A project holds its lessons as a file.
  const lesson = link.fields?.lesson;
  if (lesson) files.write(files.freeName("lesson.md"), lesson);
  files.storeOriginals();
  drive.storeOriginals();
  project.storeFacts();
  workspace.storeForth();
  const name = freeProjectName(title, namesOf(others));
  releaseDrive(store, id);
  writeRecord(workspace, id, { name, createdAt: Date.now() });
  playground.notify({ id: "project", text: `Kept as “${name}”. You will find it under Projects.` });
  playground.terminal.focus();
}
