import type { ClusterError } from "./cluster-error.js";

/** Tracks one kind of temporary trouble, which is reported once and is fatal if it lasts. */
export class Patience {
  readonly #notify: (notice: string) => void;
  #since: number | undefined;

  constructor(notify: (notice: string) => void) {
    this.#notify = notify;
  }

  /** Throws `error` once the trouble has lasted for `seconds`. */
  endure(error: ClusterError, seconds: number): void {
    if (this.#since === undefined) {
      this.#since = performance.now();
      this.#notify(`${error.message} Waiting up to ${seconds} s.`);
    }
    if (performance.now() - this.#since >= 1000 * seconds) throw error;
  }

  relax(): void {
    this.#since = undefined;
  }
}
