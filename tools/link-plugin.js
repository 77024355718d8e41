// A Vite plugin that has the page ask at once for what opening a link takes, if its address has a fragment.
// Found by imports, those files would come in several rounds, after the page's own script.

const FIRST_MODULES = ["www/links/prefetch.ts", "www/formats/reading.ts", "www/terminal/enter.ts"];
const WASM = "formats_bg.wasm";

/** Runs in the page. */
function preload() {
  for (const href of location.hash ? document.currentScript.dataset.files.split(" ") : []) {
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

export function preloadForLinks() {
  return {
    name: "preload-for-links",
    apply: "build",
    transformIndexHtml: {
      order: "post",
      handler(html, { bundle, chunk }) {
        const find = (what, isIt) => {
          const found = Object.values(bundle).find(isIt);
          if (!found) throw new Error(`The build has no ${what} to preload.`);
          return found;
        };
        const chunks = FIRST_MODULES.map((path) => find(path, (it) => it.moduleIds?.some((id) => id.endsWith(path))));
        const wasm = find(WASM, ({ names }) => names?.includes(WASM));
        const ofEveryVisit = filesOf([chunk], bundle);
        const files = [wasm.fileName, ...filesOf(chunks, bundle)].filter((file) => !ofEveryVisit.includes(file));
        const script = `(${preload})()`.replace(/\s*\n\s*/g, "");
        const tag = `<script data-files="${files.join(" ")}">${script}</script>`;
        // The page's own script gets a connection first. After a style sheet, this one would wait for it.
        return html.replace(/<script type="module".*?<\/script>/, (own) => `${own}\n    ${tag}`);
      },
    },
  };
}
