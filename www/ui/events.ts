/** `Map` names each event and the value that comes with it. */
export class Events<Map> {
  readonly #listeners: { [Name in keyof Map]?: Set<(value: Map[Name]) => void> } = {};

  /** Adds a listener, and returns the function that removes it. */
  on<Name extends keyof Map>(name: Name, listener: (value: Map[Name]) => void): () => void {
    const listeners = this.#listeners[name] ?? new Set();
    this.#listeners[name] = listeners.add(listener);
    return () => listeners.delete(listener);
  }

  /** Calls each listener. One that throws does not stop the others, or the machine. */
  emit<Name extends keyof Map>(name: Name, value: Map[Name]): void {
    for (const listener of [...(this.#listeners[name] ?? [])]) {
      try {
        listener(value);
      } catch (error) {
        reportError(error);
      }
    }
  }
}
