// File-Access and the clock. A program's files are those of the drive in the machine, so a link has only its own.
// src/machine/calls.rs says what each call means.
import { loadFormats } from "../formats/load";
import type { Forth } from "../wasm/tali";
import type { Files } from "./files";
import type { Workspace } from "./workspace";

/** In the order of Rust's `CallKind`. */
const KINDS = ["size", "read", "write", "resize", "delete", "rename", "clock"] as const;

const MOST_BYTES = 1024 * 1024;
const MOST_FILES = 200;
/** A program that makes one call after another gives the page a turn this often. */
const BURST_MS = 10;

type Formats = Awaited<ReturnType<typeof loadFormats>>;

interface Call {
  kind: (typeof KINDS)[number];
  name: string;
  position: number;
  data: Uint8Array;
}

class NoSuchFile extends Error {}

const littleEndian = (values: number[], size: 2 | 4): number[] =>
  values.flatMap((value) => Array.from({ length: size }, (_, index) => (value >>> (8 * index)) & 255));

function clock(): number[] {
  const now = new Date();
  const date = [now.getSeconds(), now.getMinutes(), now.getHours(), now.getDate(), now.getMonth() + 1];
  const microseconds = Math.floor((performance.timeOrigin + performance.now()) * 1000) % 2 ** 32;
  return [...littleEndian([...date, now.getFullYear()], 2), ...littleEndian([microseconds], 4)];
}

function resized(bytes: Uint8Array, size: number): Uint8Array {
  if (size > MOST_BYTES) throw new Error("A file holds 1 MiB at most");
  const copy = new Uint8Array(size);
  copy.set(bytes.subarray(0, size));
  return copy;
}

function checkName({ nameProblem }: Formats, name: string): void {
  const problem = nameProblem(name.replace(/^\.\//, ""));
  if (problem) throw new Error(problem);
}

/** The files whose text has been set aside. A program that rewrites its data must not crowd out other versions. */
const spared = new WeakMap<Files, Set<string>>();

function overwrite(files: Files, name: string, bytes: Uint8Array): void {
  const names = spared.get(files) ?? new Set();
  spared.set(files, names);
  if (!names.has(name.toLowerCase())) files.replace(name, "", "Before a program wrote to it");
  names.add(name.toLowerCase());
  files.writeBytes(name, bytes);
}

function carryOut(formats: Formats, files: Files, { kind, name, position, data }: Call): ArrayLike<number> {
  let bytes = files.readBytes(name);
  if (!bytes && kind === "resize") {
    checkName(formats, name);
    if (files.names().length >= MOST_FILES) throw new Error(`There are ${MOST_FILES} files already`);
    bytes = new Uint8Array();
  }
  if (!bytes) throw new NoSuchFile(`No such file: ${name}`);
  switch (kind) {
    case "size":
      return littleEndian([bytes.length], 4);
    case "read":
      return bytes.subarray(position, position + data.length);
    case "write":
      bytes = resized(bytes, Math.max(bytes.length, position + data.length));
      bytes.set(data, position);
      overwrite(files, name, bytes);
      break;
    case "resize":
      overwrite(files, name, resized(bytes, position));
      break;
    case "delete":
      files.delete(name);
      break;
    case "rename": {
      const newName = new TextDecoder().decode(data);
      checkName(formats, newName);
      if (files.rename(name, newName)) break;
      files.delete(newName);
      files.rename(name, newName);
    }
  }
  return [];
}

/** The running Forth, or the second one of a rebuild. */
type Caller = Pick<Forth, "call" | "call_data" | "wanted_file" | "answer_call">;

/** Answers the call that a Forth waits for. */
export async function answerCall(forth: Caller, workspace: Workspace): Promise<void> {
  const waiting = (): Call | undefined => {
    const [index = -1, position = 0] = forth.call();
    const [kind, name] = [KINDS[index], forth.wanted_file()?.name];
    return kind && name !== undefined ? { kind, name, position, data: forth.call_data() } : undefined;
  };
  const drive = waiting()?.kind === "clock" ? undefined : ([await loadFormats(), await workspace.files()] as const);
  // Stop may have come meanwhile.
  const call = waiting();
  if (!call) return;
  try {
    const answer = drive && call.kind !== "clock" ? carryOut(...drive, call) : clock();
    forth.answer_call(Uint8Array.from(answer), null, false);
  } catch (error) {
    forth.answer_call(new Uint8Array(), (error as Error).message, error instanceof NoSuchFile);
  }
}

let burstBegan = 0;

/** After an answer, Forth need not wait for the next frame. */
export function goOnAfterCall(forth: Forth): void {
  if (burstBegan === 0) {
    burstBegan = performance.now();
    requestAnimationFrame(() => {
      burstBegan = 0;
    });
  }
  if (performance.now() - burstBegan < BURST_MS) forth.run_now();
}
