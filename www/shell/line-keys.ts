// Keys of the line editor in the ROM.
export const OLDER_LINE = "\x10";
export const NEWER_LINE = "\x0e";
export const ERASE_LINE = "\x15";
export const DELETE_WORD = "\x17";
