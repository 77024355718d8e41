// Copies a link's files and screens to the visitor's own drive.
import { choosePlace } from "../files/place";
import { checkAllFit, putInFiles, putOnDrive } from "../files/transfer";
import type { TextFile } from "../formats/formats";
import type { Screen } from "../formats/screen";
import type { Playground } from "../shell/playground";
import { HOME } from "../storage/database";
import type { Files } from "../storage/files";

async function placeScreens({ workspace: { drive, store } }: Playground): Promise<Screen[] | undefined> {
  checkAllFit(drive, drive.used());
  const used = [
    ...(await store.read("blocks", HOME)).keys(),
    ...(await store.read("drafts", HOME)).keys(),
    ...[...(await store.read("buffers", HOME)).values()].map(({ number }) => number),
  ];
  const question = { title: "Keep on your own drive", verb: "Keep", startFree: true };
  return choosePlace(drive.screens(), new Set(used.map(Number)), question);
}

/** A file whose name is taken gets another, and so do the lines that include it. */
function withFreeNames(given: TextFile[], own: Files): TextFile[] {
  const names = new Map<string, string>();
  for (const { name, text } of given) {
    if ((own.read(name) ?? text) !== text) {
      const taken = [...given.map((file) => file.name), ...names.values()];
      names.set(name.toLowerCase(), own.freeName(name, taken));
    }
  }
  const renamed = (name: string): string =>
    names.get(name.toLowerCase()) ?? names.get(`${name.toLowerCase()}.fs`) ?? name;
  const mend = (_: string, before: string, name: string): string => before + renamed(name);
  return given.map(({ name, text }) => ({
    name: names.get(name.toLowerCase()) ?? name,
    text: text
      .replace(/((?:^|\s)(?:include|require)\s+)(\S+)/gi, mend)
      .replace(/((?:^|\s)s" )([^"\n]+\.[^"\n]+)(?=")/gi, mend),
  }));
}

export async function keep(playground: Playground, goHome: () => Promise<void>): Promise<void> {
  const { workspace, forth } = playground;
  const [files] = await Promise.all([workspace.files(), workspace.drive.whole]);
  const given = files.all(files.names().filter((name) => !files.isBinary(name)));
  const typed = forth.my_words();
  if (typed) given.push({ name: files.freeName("my-words.fs"), text: typed });
  const lesson = playground.workspace.project.link?.fields?.lesson;
  if (lesson) given.push({ name: files.freeName("lesson.md"), text: lesson });
  const hasScreens = workspace.drive.used().length > 0;
  if (!hasScreens && given.length === 0) throw new Error("There is nothing here to keep.");
  const screens = hasScreens ? await placeScreens(playground) : [];
  if (!screens) return;
  await goHome();
  if (!workspace.isHome) return;
  const kept = withFreeNames(given, await workspace.files());
  await putInFiles(playground, kept, "the link");
  if (hasScreens) await putOnDrive(playground, screens, "the link");
}
