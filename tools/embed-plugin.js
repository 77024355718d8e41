// A Vite plugin that builds embed.js, and the engine that it fetches at the first Run. They run in other people's
// pages, so each is a build of its own: they share no script with the playground, and only its wasm.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "vite";
import { glossary } from "./glossary/plugin.js";
import { libraries } from "./libraries-plugin.js";

const FILES = "virtual:snippet-files";

async function bundle({ root, build: { target } }, input, entryFileNames, plugins) {
  const { output } = await build({
    root,
    base: "./",
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    plugins,
    build: {
      target,
      write: false,
      assetsInlineLimit: 0,
      modulePreload: false,
      rolldownOptions: {
        input: resolve(root, input),
        preserveEntrySignatures: "allow-extension",
        output: { entryFileNames, chunkFileNames: "assets/snippets-[name]-[hash].js" },
      },
    },
  });
  const sheet = output.find(({ fileName }) => fileName.endsWith(".css"));
  if (sheet) throw new Error(`${input} imports a style sheet, ${sheet.fileName}, which would restyle the host page.`);
  return output;
}

const addresses = (engine, wasm) => ({
  name: "snippet-files",
  resolveId: (id) => (id === FILES ? `\0${FILES}` : undefined),
  load: (id) =>
    id === `\0${FILES}` ? `export const ENGINE = "${engine}", WASM = ${JSON.stringify(wasm)};` : undefined,
});

export function embed() {
  let config;
  return {
    name: "embed",
    apply: "build",
    configResolved(resolved) {
      config = resolved;
    },
    async generateBundle(_, site) {
      const engine = await bundle(config, "www/embed/engine.ts", "assets/snippets-[hash].js", [
        glossary(),
        libraries(),
      ]);
      const source = readFileSync(resolve(config.root, "www/wasm/snippets_bg.wasm"));
      const part = this.getFileName(this.emitFile({ type: "asset", name: "snippets_bg.wasm", source }));
      const first = engine.find(({ names }) => names?.includes("tali_bg.wasm")).fileName;
      const files = addresses(engine.find(({ isEntry }) => isEntry).fileName, [first, part]);
      const script = await bundle(config, "www/embed/embed.ts", "embed.js", [files]);
      // The wasm and the examples are named by their content, so the site has them already.
      for (const { fileName, code, source } of [...engine, ...script])
        if (!site[fileName]) this.emitFile({ type: "asset", fileName, source: code ?? source });
    },
  };
}
