// Builds sample.rs as the page's wasm is built, splits it, and runs the parts.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "split-wasm-"));
after(() => rmSync(folder, { recursive: true }));

/** Calls a function of tools/wasm-toolchain.sh. */
function call(...command) {
  const script = 'source tools/common.sh && source tools/wasm-toolchain.sh && "$@"';
  return execFileSync("bash", ["-c", script, "bash", ...command], { cwd: ROOT, encoding: "utf8", stdio: "pipe" });
}

const built = call("build_wasm", "web", "--manifest-path", "tools/split-wasm/test/Cargo.toml").trim();
const sample = join(ROOT, built, "split_sample.wasm");
const split = (module, ...parts) => call("split_wasm", module, module, folder, ...parts);
split(sample, "first=first_", "one=one_", "two=");
const bytes = Object.fromEntries(
  ["first", "one", "two"].map((it) => [it, readFileSync(join(folder, `${it}_bg.wasm`))]),
);

/** Starts the first part and then the named ones. `add` loads another, and `text` reads a string. */
function start(...parts) {
  const instantiate = (part, imports) => new WebAssembly.Instance(new WebAssembly.Module(bytes[part]), imports).exports;
  const first = instantiate("first");
  const wasm = {
    ...first,
    add: (part) => Object.assign(wasm, instantiate(part, { first })),
    text: (address) => Buffer.from(first.memory.buffer, address, 64).toString().split("\0")[0],
  };
  parts.forEach(wasm.add);
  return wasm;
}

test("the first part works alone, through tables of pointers, trait objects and folded addresses", () => {
  const wasm = start();
  const texts = [wasm.first_planet(1), wasm.first_greeting(), wasm.first_tail()].map(wasm.text);
  assert.deepEqual(texts, ["first: Venus", "first: hello", "tail"]);
  assert.deepEqual([wasm.first_prime(5000), wasm.first_prime(5007), wasm.first_number(1)], [2, 19, 0x100008]);
});

test("each part holds its own strings and no others, though the first has numbers that look like their addresses", () => {
  const owners = (text) => Object.keys(bytes).filter((part) => bytes[part].includes(text));
  assert.deepEqual(owners("first: Mercury"), ["first"]);
  assert.deepEqual(owners("two: "), ["two"]);
  assert.deepEqual(owners("both: shared"), ["one", "two"]);
  for (const text of ["one: Volga", "one: bonjour", "one: a long"]) assert.deepEqual(owners(text), ["one"]);
});

for (const order of [["one"], ["two"], ["one", "two"], ["two", "one"]]) {
  test(`later parts work when loaded as: ${order}`, () => {
    const wasm = start(...order);
    if (order.includes("one")) {
      const texts = [wasm.one_river(1, 1), wasm.one_long_tail(), wasm.one_shared()].map(wasm.text);
      assert.deepEqual(texts, ["one: Volga", "one: a long tail", "both: shared"]);
    }
    if (order.includes("two")) {
      const texts = [wasm.two_describe(0), wasm.two_shared(0)].map(wasm.text);
      assert.deepEqual(texts, ['two: "first: Mercury" is 1', "both: shared"]);
    }
  });
}

test("the first part calls a later part's code through a pointer that the later part has stored", () => {
  const wasm = start("one");
  wasm.one_speak_french();
  assert.equal(wasm.text(wasm.first_greeting()), "one: bonjour");
});

test("loading a part leaves variables as they are", () => {
  const wasm = start("one");
  wasm.one_speak_french();
  assert.equal(wasm.one_count(), 700);
  wasm.add("two");
  assert.deepEqual([wasm.two_count_twice(), wasm.one_count()], [701, 703]);
  assert.equal(wasm.text(wasm.first_greeting()), "one: bonjour");
});

test("what cannot be split for certain is refused", () => {
  assert.throws(() => split(sample, "first=first_", "one=one_"), /no part takes the export two_/);
  assert.throws(() => split(sample, "first=", "three=three_"), /the part three has no exports/);
  const unrelocated = join(folder, "unrelocated.wasm");
  writeFileSync(unrelocated, readFileSync(sample, "latin1").replaceAll("reloc.", "other."), "latin1");
  assert.throws(() => split(unrelocated, "first="), /link it with --emit-relocs/);
});
