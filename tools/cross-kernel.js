// Describes the ROM and rom/cross/runtime.s for the linker, which has no assembler: where their
// addresses are, and which bytes are data. It builds them in several places, and writes down which
// bytes moved with which segment. src/cross/halves.rs pairs those that do not lie side by side.
// It finds the places of a board's settings in the same way, and writes them to settings.txt there.
// usage, in rom/: node ../tools/cross-kernel.js BUILD_FOLDER > kernel.txt

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const build = process.argv[2];
const SOURCE = "cross/runtime.s";
const SEGMENTS = ["RUNTIME", "CODE", "HEADERS", "HIGH"];
const RUNTIME_START = 0x4000;

const hex = (number, digits = 4) => number.toString(16).toUpperCase().padStart(digits, "0");

function assemble(variablesShift, settingsShift = 0) {
  const object = `${build}/runtime-${variablesShift}-${settingsShift}.o`;
  const shifts = ["-D", `VARIABLES_SHIFT=${variablesShift}`, "-D", `SETTINGS_SHIFT=${settingsShift}`];
  const options = ["-g", "-I", ".", "--bin-include-dir", build, ...shifts];
  execFileSync("ca65", [...options, "-o", object, SOURCE], { stdio: "inherit" });
  return object;
}

/** The bytes of the segments, one after another. A start of undefined follows the one before. */
function link(object, starts, ...options) {
  const config = `${build}/runtime.cfg`;
  const areas = SEGMENTS.map((name, index) => {
    const start = starts[index] ?? `__${SEGMENTS[index - 1]}_AREA_LAST__`;
    return `${name}_AREA: start = ${start}, size = $7000, define = yes;`;
  });
  const segments = SEGMENTS.map((name) => `${name}: load = ${name}_AREA;`);
  writeFileSync(
    config,
    `MEMORY { ${areas.join(" ")} REST: start = $300, size = $100, file = "";
       PAIRS: start = $400, size = $400, file = "${build}/conditions.bin";
       JUMP_PAIRS: start = $800, size = $100, file = "${build}/jumps.bin"; }
     SEGMENTS { ${segments.join(" ")} SIGNATURE: load = REST; SETTINGS: load = REST;
       VECTORS: load = REST; CONDITIONS: load = PAIRS; JUMPS: load = JUMP_PAIRS; }`,
  );
  execFileSync("ld65", ["-C", config, ...options, "-o", `${build}/runtime.bin`, object], { stdio: "inherit" });
  return readFileSync(`${build}/runtime.bin`);
}

/** The lines of ld65's debug file that start with `kind`, as objects. */
function records(debug, kind) {
  const lines = debug.filter((line) => line.startsWith(`${kind}\t`));
  const fields = (line) => [...line.matchAll(/(\w+)=(?:"([^"]*)"|([^,]*))/g)];
  return lines.map((line) => Object.fromEntries(fields(line).map(([, key, text, value]) => [key, text ?? value])));
}

const plainObject = assemble(0);
const plain = link(plainObject, [RUNTIME_START, 0x8000, undefined, 0xf040], "--dbgfile", `${build}/runtime.dbg`);
const debug = readFileSync(`${build}/runtime.dbg`, "utf8").split("\n");
const [conditions, jumps] = ["conditions", "jumps"].map((name) => {
  const pairs = readFileSync(`${build}/${name}.bin`);
  const pair = (_, at) => [0, 2].map((half) => hex(pairs.readUInt16LE(4 * at + half))).join(":");
  return Array.from({ length: pairs.length / 4 }, pair);
});
const allSegments = records(debug, "seg");
const segments = SEGMENTS.map((name) => allSegments.find((segment) => segment.name === name));
const addresses = segments.flatMap(({ start, size }) =>
  Array.from({ length: Number(size) }, (_, at) => Number(start) + at),
);

/** A build in which each segment, and last the variables, have moved by one of `shifts`. */
function moved(shifts, object = assemble(shifts.at(-1))) {
  const starts = segments.map(({ start }, index) => Number(start) + shifts[index]);
  return { shifts, bytes: link(object, starts) };
}

const pages = moved([-0x100, -0x200, -0x300, -0x400, 0x100]);
const nudged = moved([-1, -2, -3, -4, 1]);
const checks = [0x35, 0x7b, 0xc6].map((step) => moved([-step, -2 * step, -3 * step, -4 * step, 0], plainObject));
const VARIABLES = SEGMENTS.length;

const change = ({ bytes }, at) => ((bytes[at] - plain[at]) << 24) >> 24;

// Each setting has grown by its number, counting from 1.
const otherBoard = moved([0, 0, 0, 0, 0], assemble(0, 1));
const uses = addresses.map((address, at) => [address, change(otherBoard, at)]).filter(([, number]) => number !== 0);
const settings = [
  ...uses.map(([address, number]) => `${hex(address)} ${hex(number - 1, 2)}\n`),
  ...jumps.map((pair) => `jump ${pair.replace(":", " ")}\n`),
];
writeFileSync(`${build}/settings.txt`, settings.join(""));

const highOf = (at) => pages.shifts.indexOf(change(pages, at) * 0x100);
const lowOf = (at) => (highOf(at) < 0 ? nudged.shifts.indexOf(change(nudged, at)) : -1);

/** Whether the high byte at `at` carried, in every build, as it would with this low byte. */
function carriesWith(at, low) {
  const movedHigh = ({ shifts }) => ((low + 0x100 * plain[at] + shifts[highOf(at)]) >> 8) & 0xff;
  return [nudged, ...checks].every((build) => build.bytes[at] === movedHigh(build));
}

// A cell is its place. A lone low byte adds the start of its segment, or 0 for a variable. A lone high byte adds that
// too, and the least and the most that its low byte can be.
const found = { cells: [], lows: [], highs: [] };
const startOf = (base) => hex(base === VARIABLES ? 0 : Number(segments[base].start));
for (let at = 0; at < plain.length; at++) {
  const [place, low, high] = [hex(addresses[at]), lowOf(at), highOf(at)];
  if (low >= 0 && highOf(at + 1) === low && carriesWith(at + 1, plain[at])) {
    found.cells.push(place);
    at++;
  } else if (low >= 0) {
    found.lows.push(`${place}:${startOf(low)}`);
  } else if (high >= 0) {
    const possible = Array.from({ length: 0x100 }, (_, byte) => byte).filter((byte) => carriesWith(at, byte));
    if (possible.length === 0) throw new Error(`$${place} moves by pages, but is no high byte of an address`);
    const bounds = [possible[0], possible.at(-1)].map((byte) => hex(byte, 2));
    found.highs.push([place, startOf(high), ...bounds].join(":"));
  } else if (checks.some((build) => change(build, at) !== 0)) {
    throw new Error(`$${place} depends on where the ROM lies, but is no part of an address`);
  }
}

const symbols = records(debug, "sym").filter(({ name }) => !name.startsWith("@"));
const scopes = new Map(records(debug, "scope").map(({ id, name }) => [id, name]));
const isInRuntime = ({ seg }) => seg === segments[0].id;

const labels = symbols
  .filter((it) => it.type === "lab" && (isInRuntime(it) || scopes.get(it.scope)) && !it.name.startsWith("LOCAL-"))
  .map(({ name, scope, val }) => `${hex(Number(val))}:${scopes.get(scope) || "target"}.${name}`);
const variables = [...(readFileSync("memory.inc") + readFileSync(SOURCE)).matchAll(/^variable (\w+),/gm)]
  .map(([, name]) => [Number(symbols.find((it) => it.name === name && it.val).val), name])
  .filter(([address]) => address >= 0x200)
  .map(([address, name]) => `${hex(address)}:${name}`);

const dataSpans = records(debug, "span").filter(({ type }) => type !== undefined);
const data = new Set(
  dataSpans.flatMap(({ seg, start, size }) => {
    const first = Number(segments.find(({ id }) => id === seg)?.start) + Number(start);
    return Array.from({ length: Number(size) }, (_, at) => first + at);
  }),
);
const edges = addresses.flatMap((address) => {
  if (!data.has(address)) return [];
  return [
    ...(data.has(address - 1) ? [] : [`${hex(address)}:`]),
    ...(data.has(address + 1) ? [] : [`${hex(address + 1)} `]),
  ];
});

const sections = {
  segments: segments.map(({ start, size }) => `${hex(Number(start))}:${hex(Number(start) + Number(size))}`),
  runtime: [...plain.subarray(0, Number(segments[0].size))].map((byte) => hex(byte, 2)),
  labels: labels.sort(),
  variables,
  conditions,
  data: edges.join("").trim().split(" "),
  ...found,
};
console.log("# Made by tools/cross-kernel.js, and read by src/cross/kernel.rs.");
for (const [name, items] of Object.entries(sections)) {
  console.log(`[${name}]\n${items.join(" ").replace(/(.{100,}?) /g, "$1\n")}`);
}
