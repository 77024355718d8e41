// Writes docs/reference/glossary.md. With --check it writes nothing, and fails if that file is stale.
import { readFileSync, writeFileSync } from "node:fs";
import { declaredWords, root, SELF_LOADING_GROUPS } from "./declarations.js";

const PAGE = `${root}docs/reference/glossary.md`;

/** Each group, in the page's order, with its heading and a line of introduction. */
const SECTIONS = [
  ["Core", "Core"],
  ["Core Ext", "Core extensions"],
  ["Double", "Double numbers"],
  ["Double Ext", "Double-number extensions"],
  ["Exception", "Exceptions"],
  ["Block", "Blocks"],
  ["Block Ext", "Block extensions"],
  ["Search", "Search order"],
  ["Search Ext", "Search-order extensions"],
  ["String", "Strings"],
  ["Tools", "Programming tools"],
  ["Tools Ext", "Programming-tools extensions"],
  ["Facility", "Facility"],
  ["Facility Ext", "Facility extensions"],
  ["File", "Files"],
  ["File Ext", "File extensions"],
  ["Tali", "Tali Forth 2's own words"],
  ["Gforth", "Words from Gforth"],
  ["Playground", "This Forth's own words"],
  ["Editor", "Editor wordlist", "Type `editor-wordlist >order` first. [Tools](tools.md) shows them in use."],
  [
    "Assembler",
    "Assembler wordlist",
    "Type `assembler-wordlist >order` first, or use `code`. [Tools](tools.md) explains the suffixes.",
  ],
  ["Building", "Words that build libraries", "They can be found only while a library loads."],
  ["Root", "Root wordlist", "What `only` leaves in the search order."],
  ...Object.entries(SELF_LOADING_GROUPS).map(([group, title]) => [group, title, "These load themselves."]),
];

const INTRODUCTION = `<!-- Written by tools/glossary/write.js from the words' declarations. Edit those, then run make -C rom. -->

# Glossary

Every word in the ROM, by word set, and then every word that [loads itself](self-loading.md). Names are not case
sensitive. Each library that needs a \`require\` has a page of its own.

A stack effect \`( before -- after )\` has the top of the stack at the right. \`R:\` is the return stack, \`C:\` is the stack
while compiling, and \`"name"\` is text that follows the word. \`"newname"\` is a name that the word defines.

| symbol | means |
|---|---|
| \`x\` \`a\` \`b\` | any cell: 16 bits |
| \`n\` \`u\` | a signed or an unsigned cell |
| \`d\` \`ud\` | a signed or an unsigned double: two cells, the high one on top |
| \`flag\` | 0 for false, -1 for true |
| \`addr u\` | a string or a range of memory: its address and length |
| \`c-addr\` | a counted string, whose first byte is its length |
| \`xt\` \`nt\` \`wid\` | an execution token, a name token, a wordlist |
`;

const code = (text) => `\`${text.replaceAll("|", "\\|")}\``;
const prose = (text) => text.replace(/[\\|*_<[]/g, "\\$&");

function section([group, title, introduction], words) {
  const rows = words
    .filter((word) => word.group === group)
    .sort((a, b) => (a.names[0] < b.names[0] ? -1 : 1))
    .map(({ names, effect, summary }) => `| ${names.map(code).join(" ")} | ${code(effect)} | ${prose(summary)} |\n`);
  const opening = introduction ? `${introduction}\n\n` : "";
  return `\n## ${title}\n\n${opening}| word | stack | what it does |\n|---|---|---|\n${rows.join("")}`;
}

/** What the linker left unused of one area of rom/tali.cfg. */
function freeBytes(area) {
  const read = (name) => readFileSync(`${root}rom/${name}`, "utf8");
  const bounds = read("tali.cfg").match(`${area}: +start = \\$(\\w+), size = \\$(\\w+)`);
  const label = read("tali.labels").match(`(\\w+) ${area.toLowerCase()}_free\\b`);
  const [start, size, used] = [bounds[1], bounds[2], label[1]].map((digits) => Number.parseInt(digits, 16));
  return start + size - used;
}

function romSpace() {
  const [low, high] = [freeBytes("LOW"), freeBytes("HIGH")];
  return `
## Room for more

The 32 KiB ROM has **${low + high} bytes free**: ${low} below the device registers and ${high} above them. The figures
come from the linker's labels \`low_free\` and \`high_free\`.
`;
}

function page() {
  const words = declaredWords().filter(({ path }) => path.startsWith("rom/") || path.startsWith("forth_code/words/"));
  const stray = words.find((word) => !SECTIONS.some(([group]) => group === word.group));
  if (stray) throw new Error(`${stray.names[0]} is in the unknown word set "${stray.group}"`);
  return INTRODUCTION + SECTIONS.map((each) => section(each, words)).join("") + romSpace();
}

if (!process.argv.includes("--check")) {
  writeFileSync(PAGE, page());
} else if (readFileSync(PAGE, "utf8") !== page()) {
  console.error("docs/reference/glossary.md is stale: run make -C rom");
  process.exitCode = 1;
}
