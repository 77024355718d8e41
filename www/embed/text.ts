// The text of a snippet, whatever markup a highlighter has put into it.

/** Copy buttons and line numbers. */
const NOT_CODE = "button, style, script, [aria-hidden=true], .lineno, .linenos, .ln, .line-number";

interface Source {
  text: string;
  /** Each text node, with where it starts in the text. */
  nodes: [node: Text, start: number][];
}

/** Some highlighters put no line feed between lines, and make each a block instead. */
const isLine = (element: Element, code: Element): boolean =>
  element.matches("div") || (element.parentNode === code && getComputedStyle(element).display === "block");

export function readSource(element: Element): Source {
  const source: Source = { text: "", nodes: [] };
  const code = element.querySelector(":scope > code") ?? element;
  /** A line's block has begun or ended since the last text. */
  let isAtEdge = false;
  const read = (node: Node): void => {
    if (node instanceof Text && node.data) {
      if (isAtEdge && /[^\n]$/.test(source.text) && !node.data.startsWith("\n")) source.text += "\n";
      isAtEdge = false;
      source.nodes.push([node, source.text.length]);
      source.text += node.data;
    } else if (node instanceof Element && !node.matches(NOT_CODE)) {
      if (node.matches("br")) source.text += "\n";
      const hasEdges = isLine(node, code);
      isAtEdge ||= hasEdges;
      node.childNodes.forEach(read);
      isAtEdge ||= hasEdges;
    }
  };
  code.childNodes.forEach(read);
  return source;
}
