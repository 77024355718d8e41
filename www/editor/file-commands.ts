// What can be done with the file or screen that the editor shows, as the items of its menu.
import { toggleComment } from "@codemirror/commands";
import { openSearchPanel } from "@codemirror/search";
import type { EditorView } from "@codemirror/view";
import { offerUntilChanged } from "../files/offers";
import { choosePlace } from "../files/place";
import type { Sources } from "../files/program";
import { isForth, type SourceId, showInEditor } from "../files/source-id";
import { putOnDrive } from "../files/transfer";
import { editAsFile, editMyWords } from "../files/word-source";
import { layOut, nameProblem } from "../formats/formats";
import type { Playground } from "../shell/playground";
import type { Files } from "../storage/files";
import { showDialog } from "../ui/dialog";
import { button, byId, el, setText } from "../ui/dom";
import { download } from "../ui/download";
import { attempt } from "../ui/notices";
import { clearLineBreakpoints, toggleBreakpoint } from "./breakpoints";
import { withoutStrayBytes } from "./stray-bytes";
import { goToDefinition, helpForWord } from "./word-help";

export interface Command {
  label: string;
  key?: string;
  run(): unknown;
}

/** A name with no ending gets that of Forth source. */
const withEnding = (name: string): string => (name && !name.includes(".") ? `${name}.fs` : name);

export function askToRename(playground: Playground, files: Files, name: string): void {
  const field = el("input", { value: name, autocapitalize: "none", autocomplete: "off", spellcheck: false });
  const problem = el("p", { className: "notice error", role: "alert", hidden: true });
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    const wanted = withEnding(field.value.trim().replace(/^(\.\/)+/, ""));
    const other = files.find(wanted) ?? name;
    const refusal = nameProblem(wanted) ?? (other === name ? undefined : `There is already a file called ${other}.`);
    problem.hidden = !refusal;
    setText(problem, refusal ?? "");
    if (refusal) return;
    dialog.close();
    clearLineBreakpoints(playground.tools, name);
    if (!files.rename(name, wanted)) files.write(wanted, "");
    void showInEditor(playground, wanted);
    void attempt(async () => (await import("../files/mend-names")).offerToMendNames(playground, files, name, wanted));
  };
  const buttons = el(
    "div",
    { className: "buttons" },
    button("Cancel", () => dialog.close()),
    el("button", { className: "primary" }, "Rename"),
  );
  const form = el("form", { className: "rename", onsubmit }, el("label", {}, "File name", field), problem, buttons);
  const dialog = showDialog(`Rename ${name}`, form);
  field.focus();
  field.setSelectionRange(0, name.replace(/\.[^.]*$/, "").length);
}

function remove(playground: Playground, files: Files, name: string): void {
  const undo = files.delete(name);
  clearLineBreakpoints(playground.tools, name);
  const run = (): Promise<void> => {
    undo();
    return showInEditor(playground, name);
  };
  offerUntilChanged(
    playground,
    { id: "deleted", text: `Deleted ${name}. It stays under Menu, Recover.`, actions: [{ label: "Undo", run }] },
    [name],
    files,
  );
}

async function copyToScreens(playground: Playground, { drive, files }: Sources, name: string): Promise<void> {
  const screens = layOut(files.read(name) ?? "");
  await drive.whole;
  const question = { title: `Copy ${name} to screens`, verb: "Copy", startFree: true };
  const placed = await choosePlace(screens, drive, question);
  if (placed && drive === playground.workspace.drive) await putOnDrive(playground, placed, name);
}

function copyToFile(playground: Playground, sources: Sources, number: number): Promise<void> {
  const text = sources.screensAround(number).map((it) => `${sources.text(it)}\n`);
  return editAsFile(playground, `screen-${number}.fs`, withoutStrayBytes(text.join("\n")));
}

/** In groups. */
export function commandsFor(playground: Playground, sources: Sources, source: SourceId, view: EditorView): Command[][] {
  const { files } = sources;
  const when = (isOffered: unknown, ...commands: Command[]): Command[] => (isOffered ? commands : []);
  const inText = (run: (view: EditorView) => unknown) => (): void => {
    view.focus();
    run(view);
  };
  const hasText = Boolean(sources.text(source)?.trim());
  const name = String(source);
  const isFile = typeof source === "string";
  return [
    [
      { label: "Find and replace", key: "Ctrl-F", run: inText(openSearchPanel) },
      ...when(
        isForth(source),
        { label: "Toggle comment", key: "Ctrl-/", run: inText(toggleComment) },
        { label: "Toggle breakpoint", key: "F9", run: inText(toggleBreakpoint) },
        { label: "Go to definition", key: "F12", run: inText(() => goToDefinition(playground, view)) },
        { label: "Help for this word", key: "F1", run: () => helpForWord(playground, view) },
      ),
    ],
    [
      ...when(isFile, { label: "Rename…", run: () => askToRename(playground, files, name) }),
      ...when(
        isFile && files.find(name),
        { label: "Download", run: () => download(name, files.readBytes(name) ?? "") },
        { label: "Delete", run: () => remove(playground, files, name) },
      ),
      ...when(isFile && hasText && isForth(source), {
        label: "Copy to screens…",
        run: () => copyToScreens(playground, sources, name),
      }),
      ...when(!isFile && hasText && source !== 0, {
        label: "Copy to a file",
        run: () => copyToFile(playground, sources, Number(source)),
      }),
      ...when(!playground.mode.embed && (isFile ? files.find(name) : sources.drive.used().includes(source)), {
        label: "Copy to another project…",
        run: async () => {
          const around = isFile ? [] : sources.screensAround(source);
          await (await import("../projects/copy")).copyToProject(playground, source, around);
        },
      }),
    ],
    [
      { label: "Open from the disk…", run: () => byId("command-open").click() },
      ...when(playground.forth.my_words(), { label: "Edit my console words", run: () => editMyWords(playground) }),
    ],
  ].filter((group) => group.length > 0);
}
