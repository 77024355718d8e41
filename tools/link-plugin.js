// A Vite plugin that has the page ask at once for the rest of what its address takes: the terminal or the player, and
// what opens a link. Found by imports, those files would come in several rounds, after the page's own script.

import { basename, resolve } from "node:path";
import { minifySync, normalizePath } from "vite";

const LESSONS = ["www/links/classroom.ts", "www/lessons/lessons.ts"];
const LINK = ["www/links/prefetch.ts", "www/formats/formats.ts", "www/storage/files.ts", "www/terminal/enter.ts"];
const MEDIA = ["www/media/display.ts", "www/media/sound.ts"];
/**
 * Each list has the files of these modules, and these parts of the wasm. `work` is for the workbench, `any` for any
 * link, and each other for a link that shows a key of that name before it is decoded.
 */
const LISTS = {
  work: ["www/terminal/terminal.ts"],
  any: ["formats_bg.wasm", ...LINK],
  lesson: [...LESSONS, "course_bg.wasm"],
  course: [...LESSONS, "www/lessons/our-texts.ts", "course_bg.wasm"],
  play: ["www/player/player.ts", ...MEDIA, "virtual:libraries-media", "media_bg.wasm"],
};

/** Runs in the page. */
function preload() {
  const key = /[#&](lesson|course|play)\b/.exec(location.hash)?.[1];
  const lists = document.currentScript.dataset;
  const isPlay = document.documentElement.classList.toggle("play", key === "play");
  const files = [!isPlay && lists.work, location.hash && lists.any, lists[key]].filter(Boolean);
  for (const file of files.join(" ").split(" ")) {
    const as = file.endsWith(".css") ? "style" : file.endsWith(".wasm") && "fetch";
    const kind = as ? { rel: "preload", as } : { rel: "modulepreload" };
    const link = Object.assign(document.createElement("link"), kind, { href: `assets/${file}`, crossOrigin: "" });
    document.head.append(link);
  }
}

/** The page is part of the first download, and its comments and indentation are for readers of the source. */
const withoutComments = (html) => html.replace(/^ *(<!--.*-->|\/\/ .*)\r?\n|^ +/gm, "");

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

/** What every link needs beyond the page is one chunk, as is what lessons or media add: a request costs a round trip. */
function chunkGroup() {
  let owners;
  const name = (id, graph) => {
    // The page's script names this file, through tali.js, but uses nothing of it.
    if (id.endsWith("/www/wasm/later.js")) return "bindings";
    owners ??= [
      ["index", modulesOf(["index.html"], graph)],
      // A library that is required at the prompt needs these alone.
      ["include", modulesOf(["www/storage/include.ts"], graph)],
      ["link", modulesOf(LINK, graph)],
      ["lesson", modulesOf(LESSONS, graph)],
      ["media", modulesOf(MEDIA, graph)],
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
        const filesFor = (path) =>
          path.endsWith(".wasm")
            ? find(path, ({ names }) => names?.includes(path)).fileName
            : filesOf([find(path, (it) => it.moduleIds?.some((id) => id.endsWith(path)))], bundle);
        const lists = Object.entries(LISTS).map(([key, paths]) => {
          const had = [...filesOf([chunk], bundle), ...(key === "any" ? [] : LISTS.any.flatMap(filesFor))];
          const files = new Set(paths.flatMap(filesFor).filter((file) => !had.includes(file)));
          return `data-${key}="${[...files].map((file) => basename(file)).join(" ")}"`;
        });
        const script = minifySync("preload.js", `(${preload})()`).code;
        const tag = `<script ${lists.join(" ")}>${script}</script>`;
        // The page's own script gets a connection first. After a style sheet, this one would wait for it.
        return withoutComments(html).replace(/<script type="module".*?<\/script>/, (own) => `${own}\n    ${tag}`);
      },
    },
  };
}
