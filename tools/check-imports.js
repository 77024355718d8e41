// Fails if the files or folders of www/ or src/ import one another in a circle, or if src/ breaks its layers.
import { join } from "node:path";
import { rustImports } from "./imports/rust.js";
import { typescriptImports } from "./imports/typescript.js";

/** A module of src/ may import only from the rows above its own. */
const RUST_LAYERS = [
  ["cpu", "chips", "syntax", "console"],
  ["machine", "format"],
  ["advice", "boards"],
  ["forth"],
  ["cross", "course", "send"],
  ["web", "cli"],
];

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

function refuse(problem, imports = []) {
  if (imports.length === 0) return;
  console.error(problem);
  for (const [from, to] of imports) console.error(`  ${from} imports ${to}`);
  process.exitCode = 1;
}

const folderOf = (module) => module.split("/")[0];
const layerOf = (module) => RUST_LAYERS.findIndex((row) => row.includes(folderOf(module)));
const keepsToLayers = ([from, to]) =>
  folderOf(from) === folderOf(to) || (layerOf(to) >= 0 && layerOf(to) < layerOf(from));

const root = process.argv[2] ?? join(import.meta.dirname, "..");
const [page, crate] = [typescriptImports(join(root, "www")), rustImports(join(root, "src"))];
refuse("These imports of www/ make a circle:", findCircle(page, (module) => module) ?? findCircle(page, folderOf));
refuse(
  "These imports of src/ make a circle:",
  findCircle(crate, (module) => module),
);
refuse(
  "These imports of src/ go against RUST_LAYERS in tools/check-imports.js:",
  crate.filter((edge) => !keepsToLayers(edge)),
);
