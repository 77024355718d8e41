type Properties<T> = Partial<Omit<T, "dataset" | "innerHTML" | "outerHTML">> & { dataset?: Record<string, string> };

/** Makes an element. Strings among the children are text, never markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  { dataset, ...properties }: Properties<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  Object.assign(element.dataset, dataset);
  element.append(...children);
  return element;
}

export function button(label: string, onclick: () => unknown, className = ""): HTMLButtonElement {
  return el("button", { type: "button", className, onclick }, label);
}

export function closeButton(ariaLabel: string, onclick: () => unknown): HTMLButtonElement {
  return Object.assign(button("×", onclick, "close"), { ariaLabel });
}

/** An element of index.html. */
export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

/** Leaves text that is already right alone, which spares a redraw and a screen reader's repeat. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function checkbox(checked: boolean, ...label: (Node | string)[]): [HTMLInputElement, HTMLLabelElement] {
  const box = el("input", { type: "checkbox", checked });
  return [box, el("label", {}, box, ...label)];
}
