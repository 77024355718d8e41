// The text of a snippet, whatever markup a highlighter has put into it.

/** Copy buttons and line numbers. */
const NOT_CODE = "button, style, script, [aria-hidden=true], .lineno, .linenos, .ln, .line-number";

interface Source {
  text: string;
  /** Each text node, with where it starts in the text. */
  nodes: [node: Text, start: number][];
}

export function readSource(element: Element): Source {
  const source: Source = { text: "", nodes: [] };
  const read = (node: Node): void => {
    if (node instanceof Text) {
      source.nodes.push([node, source.text.length]);
      source.text += node.data;
    } else if (node instanceof Element && !node.matches(NOT_CODE)) {
      if (node.matches("br") || (node.matches("div") && !source.text.endsWith("\n"))) source.text += "\n";
      node.childNodes.forEach(read);
    }
  };
  (element.querySelector(":scope > code") ?? element).childNodes.forEach(read);
  return source;
}
