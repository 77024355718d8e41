import type { Forth } from "../wasm/tali";

/** Whether the machine will have moved on by the next frame, or soon after. */
export const isMoving = (forth: Forth): boolean => ["running", "sleeping"].includes(forth.activity());
