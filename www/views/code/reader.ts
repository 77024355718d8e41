import labels from "../../../rom/tali.labels?raw";
import type { Playground } from "../../shell/playground";
import { CodeReader } from "../../wasm/tali";

/** The ROM's labels come with this module, and not with the first download. */
export const codeReader = ({ tools }: Playground): CodeReader => new CodeReader(tools, labels);
