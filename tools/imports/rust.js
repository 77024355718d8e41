// The imports among the modules of src/: every path that starts with `crate`, `super` or the crate's name.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";

const COMMENT_OR_LITERAL = /\/\/.*|'(?:\\.|[^\\'])'|\br(#*)"[\s\S]*?"\1|"(?:\\[\s\S]|[^\\"])*"/g;
/** A path, up to the end of its statement if it has braces. */
const PATH = /(?<![\w:])(?:crate|super|tali_playground)(?:::\w+)*::(?:\{[^;]*\}|[\w*]+)/g;

/** `a::{b, c::{d, e}}` gives `a::b`, `a::c::d` and `a::c::e`. */
function expand(path) {
  const prefixes = [];
  return [...path.matchAll(/([\w:*]*)(?:\s+as\s+\w+)?\s*([{},]|$)/g)].flatMap(([, text, next]) => {
    const whole = prefixes.join("") + text;
    if (next === "{") prefixes.push(text);
    if (next === "}") prefixes.pop();
    return text && next !== "{" ? [whole] : [];
  });
}

/** The innermost of `modules` that `path` leads into, or "." for the crate's root. */
function resolve(path, from, modules) {
  const [first, ...rest] = path.split("::");
  // `tali` is a crate of its own, whose root is src/cli.
  const start = { super: `${from}/..`, crate: /^cli\b/.test(from) ? "cli" : ".", tali_playground: "." }[first];
  let module = posix.join(start, ...rest.map((name) => (name === "super" ? ".." : name)));
  while (module !== "." && !modules.has(module)) module = posix.dirname(module);
  return module;
}

/**
 * Pairs of modules, each as its path from `root`. A module and those inside it are one unit, whose parts may use each
 * other, so an import between the two is left out.
 */
export function rustImports(root) {
  const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith(".rs") && file !== "lib.rs");
  const modules = new Map(files.map((file) => [file.replace(/(\/mod|\/main)?\.rs$/, ""), file]));
  const isWithin = (inner, outer) => outer === "." || `${inner}/`.startsWith(`${outer}/`);
  return [...modules].flatMap(([from, file]) => {
    const code = readFileSync(join(root, file), "utf8").replace(COMMENT_OR_LITERAL, "");
    const targets = new Set((code.match(PATH) ?? []).flatMap(expand).map((path) => resolve(path, from, modules)));
    return [...targets].filter((to) => !isWithin(from, to) && !isWithin(to, from)).map((to) => [from, to]);
  });
}
