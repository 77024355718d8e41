import init, { version } from "./wasm/tali";

await init();
document.body.textContent = `Tali Playground ${version()}`;
