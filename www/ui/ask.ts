import { showDialog } from "./dialog";
import { button, el } from "./dom";

/** Asks a question in a dialog. Resolves to the answer whose button was pressed, or to nothing for Cancel. */
export function ask<Answer extends string>(
  title: string,
  question: string,
  answers: Answer[],
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const choose = (answer?: Answer) => (): void => {
      resolve(answer);
      dialog.close();
    };
    const cancel = button("Cancel", choose());
    const buttons = el("div", { className: "buttons" }, cancel, ...answers.map((it) => button(it, choose(it))));
    const dialog = showDialog(title, el("p", {}, question), buttons);
    dialog.addEventListener("close", () => resolve(undefined));
    cancel.focus();
  });
}
