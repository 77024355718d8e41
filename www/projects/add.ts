// The Projects button, with the name of the open project. They stand in the footer, out of a newcomer's way.
import "./button.css";
import type { Playground } from "../shell/playground";
import { HOME } from "../storage/database";
import { button, byId, el, setText } from "../ui/dom";
import { attempt } from "../ui/notices";

export function add(playground: Playground): void {
  const { workspace } = playground;
  const opener = button("Projects", () => attempt(async () => (await import("./dialog")).showProjects(playground)));
  opener.id = "command-projects";
  const name = el("span", { dataset: { testid: "project" } });
  byId("activity").before(el("div", { id: "project" }, opener, name));

  const pageTitle = document.title;
  const describe = (): void => {
    const { id, record, link } = workspace.project;
    setText(name, record?.name ?? (link && id ? "Not kept yet" : ""));
    // Tabs that show different projects can be told apart.
    document.title = record && id !== HOME ? `${record.name} – ${pageTitle}` : pageTitle;
    if (record?.deletedAt) void attempt(async () => (await import("./actions")).leaveDeleted(playground));
  };
  workspace.on("drive", describe);
  workspace.on("record", describe);

  playground.on(
    "openProjects",
    (files) => void attempt(async () => (await import("./open")).openProjects(playground, files)),
  );
}
