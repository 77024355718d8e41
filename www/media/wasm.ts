// The renderer and the synthesiser, from src/web/modules/media.rs.
import init from "../wasm/media";

export { draw, picture_size as pictureSize, Synthesiser } from "../wasm/media";

let started: Promise<unknown> | undefined;

export function start(): Promise<unknown> {
  started ??= init();
  return started;
}
