// Fails if the files of www/, or its folders, import one another in a circle. Type imports and lazy imports count.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { parseSync, Visitor } from "vite";

const ROOT = process.argv[2] ?? join(import.meta.dirname, "../www");

function importsOf(file) {
  const found = [];
  const note = ({ source }) => source?.value?.startsWith(".") && found.push(source.value);
  const kinds = [
    "ImportDeclaration",
    "ImportExpression",
    "TSImportType",
    "ExportNamedDeclaration",
    "ExportAllDeclaration",
  ];
  const { program } = parseSync(file, readFileSync(join(ROOT, file), "utf8"));
  new Visitor(Object.fromEntries(kinds.map((kind) => [kind, note]))).visit(program);
  return found.map((path) => posix.join(posix.dirname(file), path));
}

/** `partOf` names the file or folder that a module counts for. Returns the imports that make a circle. */
function findCircle(imports, partOf) {
  const edges = imports.filter(([from, to]) => partOf(from) !== partOf(to));
  const cleared = new Set();
  const follow = (part, path) => {
    const start = path.findIndex(([from]) => partOf(from) === part);
    if (start >= 0) return path.slice(start);
    if (cleared.has(part)) return undefined;
    for (const edge of edges.filter(([from]) => partOf(from) === part)) {
      const circle = follow(partOf(edge[1]), [...path, edge]);
      if (circle) return circle;
    }
    cleared.add(part);
  };
  return edges.map(([from]) => follow(partOf(from), [])).find(Boolean);
}

const files = readdirSync(ROOT, { recursive: true }).filter((file) => file.endsWith(".ts"));
const imports = files.flatMap((file) => importsOf(file).map((target) => [file.replace(/\.ts$/, ""), target]));
const circle = findCircle(imports, (module) => module) ?? findCircle(imports, (module) => module.split("/")[0]);
if (circle) {
  console.error("These imports make a circle:");
  for (const [from, to] of circle) console.error(`  ${from} imports ${to}`);
  process.exit(1);
}
