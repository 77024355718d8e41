// The ROM of a project that runs somebody's own, and not our Forth. Its image, labels and board are among its files.
import { OpenedRom, type Tools } from "../wasm/tali";
import { type Facts, type Project, SIMULATOR } from "./project";

/** Rejects, with a message for the user, if it cannot run. */
export async function openRomOf(tools: Tools, project: Project, facts: Facts = project.facts): Promise<OpenedRom> {
  const files = await project.files();
  const { rom = "", board = SIMULATOR, labels, stackFloor } = facts;
  const image = files.readBytes(rom);
  if (!image) throw new Error(`${rom} is no longer among this project's files.`);
  const floor = stackFloor === undefined ? undefined : Number(stackFloor);
  return new OpenedRom(tools, image, board, files.read(board), labels && files.read(labels), floor);
}
