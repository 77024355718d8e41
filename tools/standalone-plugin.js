// A Vite plugin that builds the player a second time, with its script, styles and libraries inside one page.
// Export puts a program and the wasm into that page (www/links/web-page.ts), which then needs no other file.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "vite";
import { libraries } from "./libraries-plugin.js";

const ID = "virtual:standalone-player";
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; connect-src data:";

/** Each part of the wasm is the address of the page's `link` element of that name. */
const wasmFromPage = {
  name: "wasm-from-page",
  enforce: "pre",
  load(id) {
    const part = /(\w+)_bg\.wasm\?url$/.exec(id)?.[1];
    return part && `export default document.getElementById("wasm-${part}")?.href;`;
  },
};

async function bundle({ root, build: { target } }) {
  const { output } = await build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    plugins: [wasmFromPage, libraries()],
    build: {
      target,
      write: false,
      cssCodeSplit: false,
      modulePreload: false,
      chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
      // A program may include an example.
      assetsInlineLimit: (path) => path.endsWith(".fs"),
      rolldownOptions: { input: resolve(root, "www/player/standalone.ts"), output: { codeSplitting: false } },
    },
  });
  const script = output.find((file) => file.isEntry).code;
  return { script, style: output.find((file) => file.fileName.endsWith(".css")).source };
}

/** The text before and after the place where Export adds to the head. */
async function page(config) {
  const { script, style } = await bundle(config);
  // The player borrows from the workbench's elements, which stay hidden.
  const [body] = /<body>.*<\/body>/s.exec(readFileSync(resolve(config.root, "index.html"), "utf8"));
  return [
    `<!doctype html>
<html lang="en" class="play">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
`,
    `
<style>${style}</style>
<script type="module">${script.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>
</head>
${body.replace(/<img [^>]*>/g, "")}
</html>
`,
  ];
}

export function standalonePlayer() {
  let config;
  return {
    name: "standalone-player",
    configResolved(resolved) {
      config = resolved;
    },
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load: async (id) => (id === `\0${ID}` ? `export default ${JSON.stringify(await page(config))};` : undefined),
  };
}
