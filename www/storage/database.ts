// The stored form, which docs/internals/storage.md specifies.
import { type IDBPDatabase, openDB } from "idb";
import type { TextFile } from "../formats/formats";
import { BLOCK_SIZE, type Screen } from "../formats/screen";

const NAME = "tali-playground";
const VERSION = 1;

/** The drive of the project Home, which is the only one that earlier releases know. The lists of drives are here too. */
export const HOME = "home";

/** Lesson progress is stored under this name in place of a drive's, since it belongs to no project. */
export const COURSE = "course";

export interface Tables {
  /** By drive, under HOME: the projects that are kept. */
  projects: {
    name: string;
    createdAt: number;
    /** A deleted project keeps its records, and is listed under Recover. */
    deletedAt?: number;
    /** The user has erased the deleted project's records. */
    isErased?: boolean;
  };
  /** By block number. */
  blocks: Uint8Array;
  /** By block number: editor text that does not fit, and the block that it started from. */
  drafts: { text: string; base: Uint8Array };
  /** By visit: a block that was UPDATEd and not flushed, and what the drive held then. */
  buffers: Screen & { base: Uint8Array };
  /** By visit. */
  forths: {
    savedAt: number;
    /** Higher than that of any visit stored before, whatever the clock says. */
    order: number;
    /** The path of the page that stored it. */
    site: string;
    /** The typed lines. */
    history: Uint8Array;
    /** Nothing was typed: the history is an earlier visit's. */
    isFresh: boolean;
    /** The Forth runs on the ROM of an earlier release. */
    isOlder: boolean;
    /** The visit came from a zip without a machine, so its words are compiled when the project is opened. */
    isText?: boolean;
    /** My words. */
    words: string;
    /**
     * The user has been told of other visits up to this `order`, and of the first release's up to this `savedAt`.
     * `left` names later visits that the user ended on purpose, as with Reset.
     */
    known: { order: number; savedAt: number; left?: Name[] };
  };
  /** By visit. These are large, so they are read one at a time. */
  states: { machine: Uint8Array; transcript: Uint8Array };
  /** The first release's form of `forths` and `states`. They are read, and never changed. */
  visits: { savedAt: number; history: Uint8Array; isFresh?: boolean };
  machines: Tables["states"];
  /** Blocks that something replaced. */
  aside: { savedAt: number; reason: string; screens: Screen[] };
  /** By scratch drive, under HOME: the link that it belongs to. */
  links: {
    savedAt: number;
    run: string;
    screens: Screen[];
    files?: TextFile[];
    data?: { name: string; bytes: Uint8Array }[];
    fields?: Record<string, string>;
  };
  /** By the name of one of a project's `Facts`. A record without a value says that the fact was cleared. */
  facts: { value?: string | number };
  /** By name. */
  files: {
    text: string;
    /** The file is not UTF-8. */
    bytes?: Uint8Array;
    /** The file was a link's, and is gone. */
    isDeleted?: boolean;
    /** A program wrote this version, so no typed text is lost when a program writes the next. */
    isByProgram?: boolean;
    /** The file has just been renamed from this, which lets other tabs follow it. */
    formerName?: string;
  };
  /** Files that something replaced or deleted. Under COURSE, answers that another tab replaced. */
  oldFiles: Tables["files"] & { savedAt: number; reason: string; name: string };
  /** By fact, under COURSE: a learner's answers, and how far they have got. */
  progress: { text: string };
}

export type Table = keyof Tables;
export type Name = string | number;

type Check = (value: unknown) => boolean;

const isNumber: Check = (value) => Number.isSafeInteger(value);
const isText: Check = (value) => typeof value === "string";
const isBytes: Check = (value) => value instanceof Uint8Array;
const isBlock: Check = (value) => value instanceof Uint8Array && value.length === BLOCK_SIZE;
const has =
  (fields: Record<string, Check>): Check =>
  (value) =>
    Object.entries(fields).every(([field, check]) => check(Object(value)[field]));
const isScreen = has({ number: isNumber, bytes: isBlock });
const areScreens: Check = (value) => Array.isArray(value) && value.every(isScreen);

/** A record that fails its table's check is passed over, so that it cannot keep the rest from opening. */
export const IS_SOUND: Record<Table, Check> = {
  projects: has({ name: isText, createdAt: isNumber }),
  blocks: isBlock,
  drafts: has({ text: isText, base: isBlock }),
  buffers: has({ number: isNumber, bytes: isBlock, base: isBlock }),
  forths: has({
    savedAt: isNumber,
    order: isNumber,
    site: isText,
    history: isBytes,
    words: isText,
    known: has({ order: isNumber, savedAt: isNumber, left: (names) => names === undefined || Array.isArray(names) }),
  }),
  states: has({ machine: isBytes, transcript: isBytes }),
  visits: has({ savedAt: isNumber, history: isBytes }),
  machines: has({ machine: isBytes, transcript: isBytes }),
  aside: has({ savedAt: isNumber, reason: isText, screens: areScreens }),
  links: has({ savedAt: isNumber, run: isText, screens: areScreens }),
  facts: has({ value: (value) => value === undefined || isText(value) || isNumber(value) }),
  files: has({ text: isText }),
  oldFiles: has({ text: isText, savedAt: isNumber, reason: isText, name: isText }),
  progress: has({ text: isText }),
};

export const TABLES = Object.keys(IS_SOUND) as Table[];

/**
 * The first release made an object store for each of its tables. Another store would need a higher
 * version, which would lock that release out of its work if it is still hosted at this origin. So a
 * later table lives in `machines`, which no release lists, with its own name at the front of each key.
 */
export const OBJECT_STORES: string[] = ["blocks", "drafts", "buffers", "visits", "machines", "aside", "links"];

/** The object store that holds a table, and how the keys of one drive's records begin there. */
export function placeOf(table: Table, drive: string): [objectStore: string, keyStart: string[]] {
  return OBJECT_STORES.includes(table) ? [table, [drive]] : ["machines", [table, drive]];
}

export type Problem = "refused" | "full" | "newer" | "cleared" | "slow" | "broken";

export function problemOf(error: unknown, otherwise: Problem): Problem {
  const name = error instanceof Error ? error.name : "";
  return name === "QuotaExceededError" ? "full" : name === "VersionError" ? "newer" : otherwise;
}

/** A name that no other tab will make, and that sorts by time. */
export function newName(): string {
  return `${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;
}

interface Watchers {
  /** There was no database. */
  creating(): void;
  /** The browser has ended the connection, as Safari does in a background tab. */
  dropped(): void;
  /** Another page has deleted the database, or wants a higher version of it. */
  lost(problem: Problem): void;
}

export function openDatabase({ creating, dropped, lost }: Watchers): Promise<IDBPDatabase> {
  return openDB(NAME, VERSION, {
    upgrade(database) {
      for (const name of OBJECT_STORES) database.createObjectStore(name);
      creating();
    },
    blocking(_current, wanted, { target }) {
      (target as IDBDatabase).close();
      lost(wanted === null ? "cleared" : "newer");
    },
    terminated: dropped,
  });
}

/** Not every browser says that it has ended a connection before the next use of it fails. */
export const isDropped = (error: unknown): boolean =>
  error instanceof Error && ["InvalidStateError", "UnknownError"].includes(error.name);
