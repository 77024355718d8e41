// tools/embed-plugin.js makes this module. The paths start at the site's root.
declare module "virtual:snippet-files" {
  export const ENGINE: string;
  /** The first part of the wasm, and the snippets' own. */
  export const WASM: [string, string];
}
