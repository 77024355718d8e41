export type Formats = typeof import("./formats");
export type Reading = typeof import("./reading");

/** The rules of source text, screens, files and links, which are fetched on first use. */
export async function loadFormats(): Promise<Formats> {
  const formats = await import("./formats");
  await formats.start();
  return formats;
}

/** Only those that it takes to open a link and to run its program. */
export async function loadReading(): Promise<Reading> {
  const reading = await import("./reading");
  await reading.start();
  return reading;
}
