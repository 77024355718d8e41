// The system's WebKitGTK on a screen of its own. Playwright drives only its own build, so this speaks WebDriver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs `use` with a function that sends one WebDriver command of a fresh session, and gives its value. */
export async function withWebKit(use) {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1366x900x24", "-nolisten", "tcp"]);
  const [[display], port] = await Promise.all([once(screen.stdout, "data"), freePort()]);
  const env = { ...process.env, DISPLAY: `:${Number(display)}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore", detached: true });
  const send = async (path, body) => {
    const request = body ? { method: "POST", body: JSON.stringify(body) } : {};
    const { value } = await (await fetch(`http://127.0.0.1:${port}/${path}`, request)).json();
    if (value?.error) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  try {
    await expect(() => send("status")).toPass();
    const { sessionId } = await send("session", { capabilities: {} });
    await use((path, body) => send(`session/${sessionId}/${path}`, body));
  } finally {
    // The driver's group holds the browser too.
    if (driver.pid) process.kill(-driver.pid);
    screen.kill();
  }
}
