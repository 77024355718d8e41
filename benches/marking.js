// Marking a class on the whole of our course, beside the time that Forth takes for a fixed loop.
import { readdirSync, readFileSync } from "node:fs";
import { addPart, CourseText, formats, initSync } from "../www/wasm/tali.js";
import { settled } from "./browser.js";
import { atMost } from "./table.js";

const PUPILS = 100;
const LESSONS = new URL("../www/lessons/text/", import.meta.url);
const REFERENCE = ": spin 1000 0 do 10000 0 do loop loop ; spin\n";

/** No two answers are alike, so that none is marked from memory. One in ten fails, and one in 200 never ends. */
function answerOf({ solution }, pupil, index) {
  const turn = pupil * 7 + index * 13;
  const mistake = turn % 200 === 0 ? ": spin begin again ; spin\n" : turn % 10 === 0 ? "oops\n" : "";
  return `${mistake}${solution}\n\\ ${pupil}`;
}

async function handIns() {
  const wasm = (name) => readFileSync(new URL(`../www/wasm/${name}_bg.wasm`, import.meta.url));
  initSync({ module: wasm("tali") });
  for (const part of ["packing", "course"]) await addPart(new WebAssembly.Module(wasm(part)));
  const texts = readdirSync(LESSONS).map((name) => readFileSync(new URL(name, LESSONS), "utf8"));
  const exercises = new CourseText(texts, [])
    .lessons()
    .flatMap(({ title, parts }) => parts.flatMap((part) => (part.kind === "exercise" ? { ...part, title } : [])));
  return Array.from({ length: PUPILS }, (_, pupil) => {
    const answers = exercises.map((exercise, index) => {
      const { title, number, digest } = exercise;
      return { lesson: title, number, digest, text: answerOf(exercise, pupil, index) };
    });
    const json = JSON.stringify({ version: 2, name: `Pupil ${pupil}`, browser: "b", handedAt: 1, answers });
    return `https://example.org/#${formats.encode_link(new Uint8Array(), [], [], undefined, [], ["answers", json])}`;
  });
}

async function timeOfLine(line) {
  const start = performance.now();
  await bench.type(line);
  return performance.now() - start;
}

/** In the page: from the paste until the table is whole. */
function timeOfMarking([links, done]) {
  const [start, panel] = [performance.now(), document.querySelector("#panel-class")];
  const field = Object.assign(panel.querySelector("textarea"), { value: links });
  field.dispatchEvent(new InputEvent("input", { inputType: "insertFromPaste" }));
  const status = panel.querySelector("[role=status]");
  return new Promise((resolve) => {
    const look = () => (status.textContent.includes(done) ? resolve(performance.now() - start) : setTimeout(look, 20));
    look();
  });
}

export async function marking(browser) {
  const links = (await handIns()).join("\n");
  return browser.playground(async (page) => {
    await settled(page);
    const reference = await page.evaluate(timeOfLine, REFERENCE);
    await page.evaluate(() => playground.panel("class").open());
    const ours = await page.evaluate(timeOfMarking, [links, `${PUPILS} pupils checked.`]);
    const what = `marking ${PUPILS} pupils on the whole course`;
    return [{ what, unit: "ms", ours, reference, value: atMost(15_000) }];
  });
}
