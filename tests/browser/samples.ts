import { readFileSync } from "node:fs";

export const readSample = (name) => JSON.parse(readFileSync(new URL(`../samples/${name}`, import.meta.url), "utf8"));

/** Fills the database from a page of the same origin that is not the playground. */
export async function plant({ page, url }, { version, tables }) {
  await page.goto(`${url}icon.svg`);
  await page.evaluate(
    async ([version, json]) => {
      const bytes = (_, value) =>
        value?.base64 === undefined ? value : Uint8Array.from(atob(value.base64), (c) => c.charCodeAt(0));
      const request = indexedDB.open("tali-playground", version);
      request.onupgradeneeded = () => {
        for (const [table, records] of Object.entries(JSON.parse(json, bytes))) {
          const store = request.result.createObjectStore(table);
          for (const { key, value } of records) store.put(value, key);
        }
      };
      await new Promise((resolve) => request.addEventListener("success", resolve));
      request.result.close();
    },
    [version, JSON.stringify(tables)],
  );
}
