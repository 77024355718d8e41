// A Vite plugin that shortens the private names in xterm.js, which takes 6 kB off the first download.
import { minifySync } from "vite";

/** The fit add-on reaches into the terminal by these. */
const SHARED = ["_core", "_renderService"];

export function shortenXterm() {
  return {
    name: "shorten-xterm",
    apply: "build",
    transform: {
      filter: { id: /@xterm\/xterm\/lib\/xterm\.mjs$/ },
      handler(source, id) {
        const mangleProps = { include: /^_[a-z]/, reserved: SHARED };
        const { code, errors } = minifySync(id, source, { module: true, mangleProps });
        if (errors.length > 0) this.error(errors[0].message);
        return { code, map: null };
      },
    },
  };
}
