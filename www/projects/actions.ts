// Opening, duplicating and deleting projects.
import { goToProject } from "../links/links";
import type { Playground } from "../shell/playground";
import {
  changeRecord,
  freeProjectName,
  type ListedProject,
  liveProjects,
  namesOf,
  UNTITLED,
  undelete,
} from "../storage/project-list";
import type { Notice } from "../ui/notices";
import { createProject, readProject } from "./contents";

/** Shows the project's source too, since otherwise the page might not seem to have changed. */
export async function openProject(playground: Playground, id: string): Promise<void> {
  const { workspace } = playground;
  if (workspace.project.id === id) return;
  await goToProject(playground, id);
  const files = await workspace.files();
  if (files.names().length + workspace.drive.used().length > 0)
    await playground.panel("editor")?.open({ behind: true });
}

/** Resolves to the copy's name. */
export async function duplicate(playground: Playground, project: ListedProject): Promise<string> {
  const contents = await readProject(playground, project);
  const name = freeProjectName(`${contents.name} copy`, namesOf(await liveProjects(playground.workspace.store)));
  createProject(playground, name, contents);
  return name;
}

function undoOfDelete(playground: Playground, id: string, wasOpen: boolean): Notice["actions"] {
  const run = async (): Promise<void> => {
    await undelete(playground.workspace, id);
    if (wasOpen) await openProject(playground, id);
  };
  return [{ label: "Undo", run }];
}

/** Only marks the project, whose records stay until the user erases them. Resolves to what the user should be told. */
export async function deleteProject(playground: Playground, { id, record }: ListedProject): Promise<Notice> {
  const { workspace } = playground;
  const wasOpen = workspace.project.id === id;
  if (wasOpen || (await liveProjects(workspace.store)).length === 1) {
    const [other] = (await liveProjects(workspace.store)).filter((project) => project.id !== id);
    const next = other?.id ?? createProject(playground, freeProjectName(UNTITLED, [record.name]));
    if (wasOpen) await goToProject(playground, next);
  }
  await changeRecord(workspace, id, { deletedAt: Date.now() });
  const text = `Deleted “${record.name}”. It stays under Menu, Recover.`;
  return { id: "project", text, actions: undoOfDelete(playground, id, wasOpen) };
}

/** Another tab has deleted the open project. */
export async function leaveDeleted(playground: Playground): Promise<void> {
  const { id, record } = playground.workspace.project;
  if (id === undefined || !record?.deletedAt) return;
  await goToProject(playground);
  const text = `“${record.name}” was deleted in another tab. It stays under Menu, Recover.`;
  playground.notify({ id: "project", kind: "warning", text, actions: undoOfDelete(playground, id, true) });
}
