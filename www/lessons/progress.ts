// Where the learner has got to. Each fact has a key of its own, so two tabs cannot undo each other's.
import type { Playground } from "../shell/playground";
import { recall, remember } from "../shell/preferences";

const VERSIONED = "lessons.v1";

export class Progress {
  readonly #playground: Playground;

  constructor(playground: Playground) {
    this.#playground = playground;
  }

  get current(): string | undefined {
    return recall(this.#playground, `${VERSIONED}.current`);
  }

  set current(id: string) {
    remember(this.#playground, `${VERSIONED}.current`, id);
  }

  isSolved(id: string): boolean {
    return recall(this.#playground, `${VERSIONED}.solved.${id}`) !== undefined;
  }

  markSolved(id: string): void {
    remember(this.#playground, `${VERSIONED}.solved.${id}`, "yes");
  }

  answer(id: string): string {
    return recall(this.#playground, `${VERSIONED}.answer.${id}`) ?? "";
  }

  keepAnswer(id: string, answer: string): void {
    remember(this.#playground, `${VERSIONED}.answer.${id}`, answer);
  }
}
