// A Vite plugin that puts the content security policy in the page, so that it holds on any host.
import { createHash } from "node:crypto";

function policy(html) {
  const inlineScripts = [...html.matchAll(/<script(?: data-[^>]*)?>(.*?)<\/script>/gs)].map(
    ([, script]) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`,
  );
  return [
    "default-src 'none'",
    ["script-src 'self' 'wasm-unsafe-eval'", ...inlineScripts].join(" "),
    // xterm.js and CodeMirror write style elements. No style can fetch from another origin.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self'",
    "connect-src 'self'",
    "manifest-src 'self'",
    "worker-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

export function contentSecurityPolicy() {
  return {
    name: "content-security-policy",
    apply: "build",
    transformIndexHtml: {
      order: "post",
      handler(html) {
        // A policy covers only what follows it.
        const charset = /<meta charset[^>]*>/;
        if (!charset.test(html)) throw new Error("index.html has no <meta charset> for the policy to follow.");
        return html.replace(charset, `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy(html)}" />`);
      },
    },
  };
}
