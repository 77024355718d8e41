// A Vite plugin that adds the Rust crates in the wasm to Vite's own list of the npm packages' licences.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

const FILE = "licenses.txt";
const METADATA = "metadata --locked --format-version 1 --features web --filter-platform wasm32-unknown-unknown";
/** Cargo does not list these. */
const STANDARD_LIBRARY = `## The Rust standard library, with dlmalloc and hashbrown (MIT OR Apache-2.0)

Copyright (c) The Rust Project Contributors. https://github.com/rust-lang/rust`;

/** Macros and build scripts run in the compiler, so neither they nor their own dependencies are in the wasm. */
function linkedCrates() {
  const { packages, resolve } = JSON.parse(execFileSync("cargo", METADATA.split(" "), { maxBuffer: 1 << 26 }));
  const isMacro = (id) => packages.find((it) => it.id === id).targets.some(({ kind }) => kind.includes("proc-macro"));
  const reached = new Set([resolve.root]);
  for (const id of reached) {
    for (const { pkg, dep_kinds } of resolve.nodes.find((node) => node.id === id).deps) {
      if (dep_kinds.some(({ kind }) => kind === null) && !isMacro(pkg)) reached.add(pkg);
    }
  }
  return packages.filter(({ id }) => reached.has(id) && id !== resolve.root);
}

function licenceTexts({ manifest_path }) {
  const folder = dirname(manifest_path);
  const names = readdirSync(folder, { recursive: true }).filter((name) => /^(licen[cs]e|copying|notice)/i.test(name));
  const paths = names.sort().map((name) => join(folder, name));
  return paths.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, "utf8").trim());
}

function describe(crates) {
  // Most crates carry the same long Apache licence.
  const firstCrateWith = new Map();
  return crates.map((crate) => {
    const texts = licenceTexts(crate).map((text) => {
      const words = text.replace(/\s+/g, " ");
      if (firstCrateWith.has(words)) return `${text.split("\n")[0]}… (as under ${firstCrateWith.get(words)})`;
      firstCrateWith.set(words, crate.name);
      return text;
    });
    const source = [...crate.authors, crate.repository].filter(Boolean).join(", ");
    return [`## ${crate.name} - ${crate.version} (${crate.license})`, source, ...texts].join("\n\n");
  });
}

export function licenses() {
  return {
    name: "licenses",
    apply: "build",
    config: () => ({ build: { license: { fileName: FILE } } }),
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const parts = ["# The Rust crates in the WebAssembly", STANDARD_LIBRARY, ...describe(linkedCrates())];
        bundle[FILE].source += `\n${parts.join("\n\n")}\n`;
      },
    },
  };
}
