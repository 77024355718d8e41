// One entry of the dictionary: a header with its fields named, and then the code or the data.
import type { Playground } from "../../shell/playground";
import { button, el } from "../../ui/dom";
import { grouped, hex } from "../../ui/numbers";
import type { BodyPart, DictionaryEntry, Header } from "../../wasm/tali";
import { showCode } from "../code/show";
import { sourceButton } from "../source-button";

/** The offset of the name in a header. */
const NAME = 8;

export const addressText = (address: number): string => `$${hex(address, 4)}`;
export const counted = (count: number, unit: string): string => `${grouped(count)} ${unit}${count === 1 ? "" : "s"}`;

/** Whatever shows bytes says which, so that new and changed ones can be lit. */
const bytesAt = (address: number, size: number, text: string): HTMLElement =>
  el("span", { dataset: { at: String(address), size: String(size) } }, text);

export const row = (address: number | undefined, className: string, ...content: (Node | string)[]): HTMLElement =>
  el(
    "div",
    { className: `row ${className}` },
    el("span", { className: "address" }, address === undefined ? "" : addressText(address)),
    " ",
    el("div", {}, ...content),
  );

const box = (className: string, label: string, title: string, ...content: (Node | string)[]): HTMLElement =>
  el("span", { className: `box ${className}`, title }, el("small", {}, label), " ", el("b", {}, ...content), " ");

function fieldsOf({ address, size }: DictionaryEntry, header: Header, tags: HTMLElement[]): HTMLElement[] {
  // Until the word is finished, these fields hold bytes that mean nothing.
  const whenLinked = (value: number): string => (header.wordlist === undefined ? "unset" : addressText(value));
  const fields: [name: string, offset: number, size: number, text: string, meaning: string][] = [
    ["length", 0, 1, String(header.length), "The length of the name"],
    ["flags", 1, 1, `$${hex(header.flags)}`, "$04 is immediate, and $01 compile only"],
    ["link", 2, 2, whenLinked(header.link), "The next older header of its wordlist"],
    ["xt", 4, 2, addressText(header.xt), "The execution token: where the code starts"],
    ["end", 6, 2, whenLinked(header.end), "Where the code ends"],
  ];
  const boxes = fields
    .filter(([, offset, length]) => offset + length <= size)
    .map(([name, offset, length, text, meaning]) =>
      box(
        `${name}-field`,
        name,
        `${addressText(address + offset)}: ${meaning}`,
        bytesAt(address + offset, length, text),
      ),
    );
  let at = address + NAME;
  const letters = Array.from(header.name, (letter) => {
    const { length } = new TextEncoder().encode(letter);
    at += length;
    return bytesAt(at - length, length, letter);
  });
  const name = box("name-field", "name", addressText(address + NAME), ...letters);
  name.firstElementChild?.append(...tags);
  return size > NAME ? [...boxes, name] : boxes;
}

function partOf({ address, length, bytes, label, isSource }: BodyPart): HTMLElement {
  const shown = bytes.flatMap((byte, offset) => [bytesAt(address + offset, 1, hex(byte)), " "]);
  const rest = length - bytes.length;
  const remark = length === 0 ? "no code yet" : rest > 0 ? `+${grouped(rest)}` : "";
  return box(isSource ? "part source" : "part", label, addressText(address), ...shown, remark && el("i", {}, remark));
}

function tagsOf(header: Header, wordlist: string | undefined): HTMLElement[] {
  const tags: [isTrue: boolean, className: string, text: string, meaning: string][] = [
    [header.wordlist === undefined, "open", "not linked", "No search can find it until it is finished"],
    [header.isImmediate, "immediate", "immediate", "It runs even while Forth is compiling"],
    [header.isCompileOnly, "", "compile only", "It can be used only inside a definition"],
    [header.isShadowed, "shadowed", "shadowed", "A search finds another word of this name first"],
    [header.shadowsRom, "", "shadows the ROM's", "A search finds this word before the ROM's of that name"],
    [wordlist !== undefined, "", `in ${wordlist}`, "Its wordlist"],
  ];
  return tags.flatMap(([isTrue, kind, text, title]) =>
    isTrue ? el("span", { className: `tag ${kind}`, title }, text) : [],
  );
}

/** `wordlist` is the name of its wordlist, if that is worth saying. */
export function entryOf(playground: Playground, entry: DictionaryEntry, wordlist?: string): HTMLElement {
  const { address, size, header, parts, libraryLinks } = entry;
  const item = el("li", { className: header?.isShadowed ? "is-shadowed" : "" });
  const addBlock = (at: number | undefined, text: string): void =>
    item.append(row(at, "head", el("span", { className: "block" }, text)));
  if (libraryLinks) addBlock(address, `Libraries: ${counted(libraryLinks.length, "header")}, ${counted(size, "byte")}`);
  if (header?.isFile) addBlock(address, "A note for require: a file has been loaded");
  else if (header) item.append(row(address, "head", ...fieldsOf(entry, header, tagsOf(header, wordlist))));
  const [first] = parts;
  if (!header && first?.isSource) addBlock(undefined, "No header, so no search finds this code");
  const extras: HTMLElement[] = [];
  if (header?.wordlist !== undefined && !header.isFile) {
    const code = button("Code", () => showCode(playground, header.xt), "link");
    code.ariaLabel = `Code of ${header.name}`;
    // Source finds a word by its name.
    extras.push(
      el("span", { className: "tools" }, code, header.isShadowed ? "" : sourceButton(playground, header.name)),
    );
  }
  if (first || extras.length > 0) item.append(row(first?.address, "body", ...parts.map(partOf), ...extras));
  return item;
}
