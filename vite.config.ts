import { defineConfig } from "vite";
import { embed } from "./tools/embed-plugin.js";
import { glossary } from "./tools/glossary/plugin.js";
import { libraries } from "./tools/libraries-plugin.js";
import { licenses } from "./tools/licenses-plugin.js";
import { preloadForLinks } from "./tools/link-plugin.js";
import { manual } from "./tools/manual/plugin.js";
import { offline } from "./tools/offline-plugin.js";
import { contentSecurityPolicy } from "./tools/policy-plugin.js";
import { standalonePlayer } from "./tools/standalone-plugin.js";

export default defineConfig({
  // Relative addresses, so that the site works under any path.
  base: "./",
  publicDir: "www/public",
  plugins: [
    glossary(),
    libraries(),
    standalonePlayer(),
    embed(),
    manual(),
    preloadForLinks(),
    contentSecurityPolicy(),
    licenses(),
    offline(),
  ],
  build: {
    // The oldest browsers that work. The README and index.html name them too.
    target: ["chrome111", "edge111", "firefox121", "safari16.4", "ios16.4"],
    // The content security policy allows no data: addresses.
    assetsInlineLimit: 0,
    // The largest chunk is the page that Export writes, which only Export fetches.
    chunkSizeWarningLimit: 1000,
    modulePreload: { polyfill: false },
  },
});
