// The Projects dialog: a button for each project, and what can be done with one.
import "./projects.css";
import type { Playground } from "../shell/playground";
import {
  changeRecord,
  freeProjectName,
  type ListedProject,
  liveProjects,
  namesOf,
  UNTITLED,
} from "../storage/project-list";
import { showDialog } from "../ui/dialog";
import { button, byId, el } from "../ui/dom";
import { attempt, messageOf, type Notice } from "../ui/notices";
import { deleteProject, duplicate, openProject } from "./actions";
import { askName } from "./ask-name";
import { createProject } from "./contents";

const ABOUT = "Each project has its own files, screens and console words.";
const ABOUT_LINK = "The link that is open is not a project of yours until you press Keep.";
const ABOUT_SLOW = "Storage has not answered yet, so the projects in it are missing here.";

class ProjectsDialog {
  readonly #playground: Playground;
  readonly #dialog: HTMLDialogElement;
  readonly #about = el("p", { className: "muted" });
  readonly #list = el("ul");
  readonly #outcome = el("div", { role: "status" });
  #projects: ListedProject[];
  /** The project whose commands are shown. */
  #expanded?: string;
  #isBusy = false;

  constructor(playground: Playground, projects: ListedProject[]) {
    const { store, project } = playground.workspace;
    this.#playground = playground;
    this.#projects = projects;
    this.#expanded = project.id;
    const buttons = el(
      "div",
      { className: "buttons" },
      button("Open a zip…", () => {
        this.#dialog.close();
        byId("command-open").click();
      }),
      this.#command("Download all", async () => (await import("./download")).downloadAll(playground)),
      this.#command("New project", () => this.#create(), "primary"),
    );
    this.#dialog = showDialog("Projects", this.#about, this.#list, this.#outcome, buttons);
    this.#dialog.classList.add("projects");
    const stop = store.on("elsewhere", (keys) => keys.some(({ table }) => table === "projects") && this.#refresh());
    this.#dialog.addEventListener("close", stop);
    this.#draw();
    this.#focusRow(project.id);
  }

  /** The page's notices are out of reach behind a dialog, so outcomes and errors are shown inside it. */
  #command(label: string, run: () => unknown, className?: string): HTMLButtonElement {
    const carryOut = async (): Promise<void> => {
      if (this.#isBusy) return;
      this.#isBusy = true;
      this.#outcome.replaceChildren();
      try {
        await run();
      } catch (error) {
        this.#say({ kind: "error", text: messageOf(error) });
      }
      await this.#refresh();
      this.#isBusy = false;
    };
    return button(label, carryOut, className);
  }

  #say(notice: Notice): void {
    const { text, kind = "info", actions = [] } = notice;
    const buttons = el("div", { className: "actions" }, ...actions.map(({ label, run }) => this.#command(label, run)));
    if (!this.#dialog.open) this.#playground.notify(notice);
    else this.#outcome.replaceChildren(el("div", { className: `notice ${kind}` }, el("p", {}, text), buttons));
    buttons.querySelector("button")?.focus();
  }

  async #refresh(): Promise<void> {
    const projects = await liveProjects(this.#playground.workspace.store);
    if (JSON.stringify(projects) !== JSON.stringify(this.#projects)) {
      this.#projects = projects;
      this.#draw();
    }
    if (this.#dialog.open && document.activeElement === document.body) this.#focusRow(this.#expanded);
  }

  #focusRow(id: string | undefined, selector = ".name"): void {
    const index = this.#projects.findIndex((project) => project.id === id);
    this.#list.children[Math.max(0, index)]?.querySelector<HTMLElement>(selector)?.focus();
  }

  #draw(): void {
    const { project, store } = this.#playground.workspace;
    const about = store.state === "slow" ? ABOUT_SLOW : project.link && project.id ? ABOUT_LINK : "";
    this.#about.textContent = `${ABOUT} ${about}`;
    this.#list.replaceChildren(...this.#projects.map((listed) => this.#row(listed)));
  }

  #row(listed: ListedProject): HTMLElement {
    const playground = this.#playground;
    const { id, record } = listed;
    const isOpen = id === playground.workspace.project.id;
    const open = (): void => {
      this.#dialog.close();
      playground.terminal.focus();
      void attempt(() => openProject(playground, id));
    };
    const name = Object.assign(button(record.name, open, "name"), { ariaCurrent: String(isOpen) });
    const toggle = (): void => {
      this.#expanded = id === this.#expanded ? undefined : id;
      this.#draw();
      this.#focusRow(id, ".more");
    };
    const ariaExpanded = String(id === this.#expanded);
    const more = Object.assign(button("⋯", toggle, "more"), { ariaLabel: "More", ariaExpanded });
    const tag = isOpen ? el("span", { className: "tag" }, "open") : "";
    return el(
      "li",
      { ariaLabel: record.name },
      name,
      tag,
      more,
      id === this.#expanded ? this.#commandsFor(listed) : "",
    );
  }

  #commandsFor(listed: ListedProject): HTMLElement {
    const playground = this.#playground;
    return el(
      "div",
      { className: "commands" },
      this.#command("Rename…", () => this.#rename(listed)),
      this.#command("Duplicate", async () => this.#say({ text: `Made “${await duplicate(playground, listed)}”.` })),
      this.#command("Download", async () => (await import("./download")).downloadProject(playground, listed)),
      this.#command("Delete", async () => this.#say(await deleteProject(playground, listed))),
    );
  }

  async #create(): Promise<void> {
    const playground = this.#playground;
    const suggested = freeProjectName(UNTITLED, namesOf(this.#projects));
    const name = await askName(playground.workspace.store, { title: "New project", verb: "Create", suggested });
    if (name === undefined) return;
    this.#dialog.close();
    await openProject(playground, createProject(playground, name));
  }

  async #rename({ id, record }: ListedProject): Promise<void> {
    const { workspace } = this.#playground;
    const question = { title: `Rename ${record.name}`, verb: "Rename", suggested: record.name, id };
    const name = await askName(workspace.store, question);
    if (name !== undefined) await changeRecord(workspace, id, { name });
  }
}

export async function showProjects(playground: Playground): Promise<void> {
  const projects = await liveProjects(playground.workspace.store);
  // A double click asks twice.
  if (!document.querySelector("dialog.projects[open]")) new ProjectsDialog(playground, projects);
}
