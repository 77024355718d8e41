// Imported on first use, so that the bindings of the wasm's later parts stay out of the first download.
export { Tools } from "../wasm/tali";
