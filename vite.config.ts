import { defineConfig } from "vite";
import { glossary } from "./tools/glossary/plugin.js";
import { offline } from "./tools/offline-plugin.js";
import { contentSecurityPolicy } from "./tools/policy-plugin.js";

export default defineConfig({
  // Relative addresses, so that the site works under any path.
  base: "./",
  publicDir: "www/public",
  plugins: [glossary(), contentSecurityPolicy(), offline()],
  build: {
    target: "es2022",
    // The content security policy allows no data: addresses.
    assetsInlineLimit: 0,
    license: { fileName: "licenses.txt" },
    modulePreload: { polyfill: false },
  },
});
