import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses, so that the site works under any path.
  base: "./",
  publicDir: "www/public",
  build: {
    target: "es2022",
    // The content security policy allows no data: addresses.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
  },
});
