/** The Markdown of our own lessons, by file. */
export const texts = import.meta.glob<string>("./text/*.md", { query: "?raw", import: "default", eager: true });
