// Asks for a project's name.
import { isSameName, LONGEST_NAME, liveProjects, tidyName } from "../storage/project-list";
import type { Store } from "../storage/store";
import { showDialog } from "../ui/dialog";
import { button, el, setText } from "../ui/dom";

interface NameQuestion {
  title: string;
  verb: string;
  suggested: string;
  /** The project that is being renamed, which may keep its name. */
  id?: string;
}

async function problemWith(name: string, store: Store, ownId?: string): Promise<string | undefined> {
  if (!name) return "A project needs a name.";
  if ([...name].length > LONGEST_NAME) return `A name can have at most ${LONGEST_NAME} characters.`;
  const other = (await liveProjects(store)).find(({ id, record }) => id !== ownId && isSameName(record.name, name));
  return other && `There is already a project called “${other.record.name}”.`;
}

/** Resolves to a name that is free, or to nothing if the user declines. */
export function askName(store: Store, { title, verb, suggested, id }: NameQuestion): Promise<string | undefined> {
  const field = el("input", { value: suggested, autocomplete: "off", spellcheck: false });
  const problem = el("p", { className: "notice error", role: "alert", hidden: true });
  return new Promise((resolve) => {
    const onsubmit = async (event: Event): Promise<void> => {
      event.preventDefault();
      const name = tidyName(field.value);
      const refusal = await problemWith(name, store, id);
      problem.hidden = !refusal;
      setText(problem, refusal ?? "");
      if (refusal) return;
      resolve(name);
      dialog.close();
    };
    const cancel = button("Cancel", () => dialog.close());
    const buttons = el("div", { className: "buttons" }, cancel, el("button", { className: "primary" }, verb));
    const label = el("label", {}, "Project name", field);
    const dialog = showDialog(title, el("form", { className: "project-form", onsubmit }, label, problem, buttons));
    dialog.addEventListener("close", () => resolve(undefined));
    field.focus();
    field.select();
  });
}
