#!/usr/bin/env node
// The `tali-playground` command: serves the page that the package holds.
import { existsSync, readFileSync } from "node:fs";
import { isIPv6 } from "node:net";
import { networkInterfaces } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createSiteServer } from "./site.js";

const DEFAULTS = { port: "6502", host: "127.0.0.1" };
const USAGE = `Serves Tali Playground, a Forth on an emulated 65c02, for your browser.

Usage: tali-playground [--port N] [--host ADDRESS]

  --port N        the port, or 0 for any free one (default: ${DEFAULTS.port})
  --host ADDRESS  the address to listen on (default: ${DEFAULTS.host}, this computer only);
                  0.0.0.0 serves everyone on your network, such as a class
  --help          print this text
  --version       print the version`;

const NOT_BUILT = `The page is not built. In a checkout, run "make build".
After an install from git, npm has skipped the package's "prepare" script: approve the URL under
"allowScripts" in your package.json, and install again without --ignore-scripts.`;

/** Browsers open six connections each, and a class arrives at the same moment. */
const BACKLOG = 2048;

const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function fail(message, status = 1) {
  console.error(`tali-playground: ${message}`);
  process.exit(status);
}

function readOptions() {
  const options = {
    port: { type: "string", default: DEFAULTS.port },
    host: { type: "string", default: DEFAULTS.host },
    help: { type: "boolean", short: "h" },
    version: { type: "boolean", short: "V" },
  };
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    return fail(`${error.message}\n\n${USAGE}`, 2);
  }
}

function explain(error, { port, host }) {
  switch (error.code) {
    case "EADDRINUSE":
      return `Port ${port} is in use. Choose another with --port.`;
    case "EACCES":
      return `You may not use port ${port}. Choose one above 1023 with --port.`;
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return `${host} is not an address of this computer. Try --host 0.0.0.0.`;
    default:
      return error.message;
  }
}

function announce({ address, port }) {
  const url = (host) => `http://${isIPv6(host) ? `[${host}]` : host}:${port}/`;
  const onEveryInterface = address === "0.0.0.0" || address === "::";
  console.log(`Tali Playground is at ${url(onEveryInterface ? DEFAULTS.host : address)}`);
  for (const own of onEveryInterface ? Object.values(networkInterfaces()).flat() : []) {
    if (own.family === "IPv4" && !own.internal) console.log(`Others on your network open ${url(own.address)}`);
  }
  console.log("Ctrl-C stops the server.");
}

function serve({ port, host }) {
  if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`--port takes a number from 0 to 65535, not "${port}".`, 2);
  // Node would take an empty host to mean every interface.
  if (host.trim() === "") fail("--host takes an address, such as 0.0.0.0.", 2);
  if (!existsSync(inPackage("dist/index.html"))) fail(NOT_BUILT);
  const server = createSiteServer(inPackage("dist"));
  server.on("error", (error) => fail(explain(error, { port, host })));
  server.listen({ port: Number(port), host, backlog: BACKLOG }, () => announce(server.address()));
}

const options = readOptions();
if (options.help) console.log(USAGE);
else if (options.version) console.log(`tali-playground ${JSON.parse(readFileSync(inPackage("package.json"))).version}`);
else serve(options);
