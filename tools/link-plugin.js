// A Vite plugin that has the page ask at once for what opening a link takes, if its address has a fragment.
// Found by imports, those files would come in several rounds, after the page's own script.

import { resolve } from "node:path";
import { normalizePath } from "vite";

const LESSONS = ["www/links/classroom.ts", "www/lessons/lessons.ts"];
/** The modules for any link, and for one that shows a field of this name before it is decoded. */
const MODULES = {
  any: ["www/links/prefetch.ts", "www/formats/formats.ts", "www/terminal/enter.ts"],
  lesson: LESSONS,
  course: [...LESSONS, "www/lessons/our-texts.ts"],
};
const WASM = "formats_bg.wasm";

/** Runs in the page. */
function preload() {
  const field = /[#&](lesson|course)=/.exec(location.hash)?.[1];
  for (const href of location.hash ? document.currentScript.dataset[field ?? "any"].split(" ") : []) {
    const as = href.endsWith(".css") ? "style" : href.endsWith(".wasm") && "fetch";
    const kind = as ? { rel: "preload", as } : { rel: "modulepreload" };
    document.head.append(Object.assign(document.createElement("link"), kind, { href, crossOrigin: "" }));
  }
}

/** The chunks, with all that they import, and their styles. */
function filesOf(chunks, bundle) {
  const reached = new Set(chunks);
  for (const { imports } of reached) for (const name of imports) reached.add(bundle[name]);
  return [...reached].flatMap(({ fileName, viteMetadata }) => [fileName, ...viteMetadata.importedCss]);
}

/** The ids of the modules, with all that they import. */
function modulesOf(paths, graph) {
  const reached = new Set(paths.map((path) => normalizePath(resolve(path))));
  for (const id of reached) for (const imported of graph.getModuleInfo(id).importedIds) reached.add(imported);
  return reached;
}

/** What every link needs beyond the page is one chunk, and what lessons add is another: a request costs a round trip. */
function chunkGroup() {
  let owners;
  const name = (id, graph) => {
    owners ??= [
      ["index", modulesOf(["index.html"], graph)],
      // A library that is required at the prompt needs these alone.
      ["include", modulesOf(["www/storage/include.ts"], graph)],
      ["link", modulesOf(MODULES.any, graph)],
      ["lesson", modulesOf(LESSONS, graph)],
    ];
    return owners.find(([, modules]) => modules.has(id))?.[0];
  };
  return { name, debugName: "links", includeDependenciesRecursively: false };
}

export function preloadForLinks() {
  return {
    name: "preload-for-links",
    apply: "build",
    config: () => ({ build: { rolldownOptions: { output: { codeSplitting: { groups: [chunkGroup()] } } } } }),
    transformIndexHtml: {
      order: "post",
      handler(html, { bundle, chunk }) {
        const find = (what, isIt) => {
          const found = Object.values(bundle).find(isIt);
          if (!found) throw new Error(`The build has no ${what} to preload.`);
          return found;
        };
        const chunkOf = (path) => find(path, (it) => it.moduleIds?.some((id) => id.endsWith(path)));
        const wasm = find(WASM, ({ names }) => names?.includes(WASM));
        const ofEveryVisit = filesOf([chunk], bundle);
        const lists = Object.entries(MODULES).map(([field, modules]) => {
          const files = [wasm.fileName, ...filesOf([...MODULES.any, ...modules].map(chunkOf), bundle)];
          return `data-${field}="${files.filter((file) => !ofEveryVisit.includes(file)).join(" ")}"`;
        });
        const script = `(${preload})()`.replace(/\s*\n\s*/g, "");
        const tag = `<script ${lists.join(" ")}>${script}</script>`;
        // The page's own script gets a connection first. After a style sheet, this one would wait for it.
        return html.replace(/<script type="module".*?<\/script>/, (own) => `${own}\n    ${tag}`);
      },
    },
  };
}
