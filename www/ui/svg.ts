export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Node[]
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Leaves a path that is already right alone, which spares a redraw. */
export function setPath(path: SVGPathElement, data: string): void {
  if (path.getAttribute("d") !== data) path.setAttribute("d", data);
}
