// Cells and bytes as text.

export const hex = (value: number, digits = 2): string => value.toString(16).toUpperCase().padStart(digits, "0");
export const signed = (cell: number): number => (cell << 16) >> 16;
export const grouped = (count: number): string => count.toLocaleString("en");
