// Cuts wasm-bindgen's JavaScript in two, as tools/split-wasm cuts the module, because a bundler keeps a file in one piece.
// first.js has `Forth` and the plumbing, later.js has every other class and namespace, and tali.js exports both.
// usage: node tools/split-bindings.js FOLDER
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseAst } from "vite";

const folder = process.argv[2];
const source = readFileSync(join(folder, "tali.js"), "utf8");
const wordsOf = (text) => new Set(text.match(/[\w$]+/g));

/** A top-level statement, with the names that it declares, and the first of them or the one that it adds to. */
function describe(node) {
  const inner = node.declaration ?? node;
  const text = source.slice(node.start, node.end);
  const declared = (inner.declarations ?? [inner]).flatMap(({ id }) => id?.name ?? []);
  const name = declared[0] ?? /^(?:if \(Symbol\.dispose\) )?([\w$]+)\./.exec(text)?.[1] ?? "";
  const isBinding =
    inner.type === "ClassDeclaration" || /^[a-z]+__/.test(name) || /^export const \w+ = \{\}/.test(text);
  return { text, name, declared, isBinding, isExported: node !== inner };
}

const statements = parseAst(source).body.map(describe);
const laterNames = new Set(statements.filter((it) => it.isBinding && it.name !== "Forth").map((it) => it.name));
const isLater = ({ name }) => laterNames.has(name.replace(/Finalization$/, ""));
const textOf = (some) => some.map(({ text }) => text).join("\n");
const [first, later] = [statements.filter((it) => !isLater(it)), statements.filter(isLater)];

const unreachable = [...laterNames].filter((name) => new RegExp(`\\b${name}\\.__(un)?wrap\\(`).test(textOf(first)));
if (unreachable.length > 0) throw new Error(`The first part of the bindings uses ${unreachable.join(", ")}.`);

const usedLater = wordsOf(textOf(later));
const shared = first.filter(({ declared }) => declared.some((name) => usedLater.has(name)));
const names = (some) => some.flatMap(({ declared }) => declared).join(", ");
const write = (name, ...lines) => writeFileSync(join(folder, name), `${lines.join("\n")}\n`);
write("first.js", textOf(first), `export { ${names(shared.filter(({ isExported }) => !isExported))} };`);
write("later.js", `import { ${names(shared)} } from "./first.js";`, textOf(later));
write("tali.js", 'export { default } from "./first.js";', 'export * from "./first.js";', 'export * from "./later.js";');
// So that importing tali.js brings later.js only to those who use it.
write("package.json", JSON.stringify({ type: "module", sideEffects: false }));
