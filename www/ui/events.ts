/** `Map` names each event and the value that comes with it. */
export class Events<Map> {
  readonly #listeners: { [Name in keyof Map]?: Set<(value: Map[Name]) => void> } = {};

  /** Returns the function that stops listening. */
  on<Name extends keyof Map>(name: Name, listener: (value: Map[Name]) => void): () => void {
    const listeners = this.#listeners[name] ?? new Set();
    this.#listeners[name] = listeners.add(listener);
    return () => listeners.delete(listener);
  }

  /** A listener that throws keeps neither the others nor the machine from going on. */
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
