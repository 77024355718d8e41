// Stores what a program does to the open project's files. src/forth/folder.rs has the rules of File-Access.
import type { Tools } from "../wasm/tali";
import type { Files } from "./files";

/** Answers the call that Forth waits for, and those that follow it at once. */
export function answerCalls(tools: Tools, files: Files): void {
  const changes = tools.answer_calls(files);
  // First, or a file that was renamed only in its case would be deleted after it was written.
  for (const { name, bytes } of changes) if (!bytes) files.writeForProgram(name, undefined);
  for (const { name, bytes } of changes) if (bytes) files.writeForProgram(name, bytes);
}
