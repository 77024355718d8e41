// The imports among the files of www/. Type imports and lazy imports count.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { parseSync, Visitor } from "vite";

function importsOf(root, file) {
  const found = [];
  const note = ({ source }) => source?.value?.startsWith(".") && found.push(source.value);
  const kinds = [
    "ImportDeclaration",
    "ImportExpression",
    "TSImportType",
    "ExportNamedDeclaration",
    "ExportAllDeclaration",
  ];
  const { program } = parseSync(file, readFileSync(join(root, file), "utf8"));
  new Visitor(Object.fromEntries(kinds.map((kind) => [kind, note]))).visit(program);
  return found.map((path) => posix.join(posix.dirname(file), path));
}

/** Pairs of modules, each as its path from `root` with no extension. */
export function typescriptImports(root) {
  const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith(".ts"));
  return files.flatMap((file) => importsOf(root, file).map((target) => [file.replace(/\.ts$/, ""), target]));
}
