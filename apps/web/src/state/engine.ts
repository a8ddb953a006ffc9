import { type Remote, wrap } from "comlink";
import type { Api } from "../worker/api.ts";

export class Cancelled extends Error {}

/** A web worker. Cancelling ends it, which stops even the longest solve; the next call starts another. */
export class Engine {
  #running: { worker: Worker; api: Remote<Api>; pending: Set<(error: Error) => void> } | undefined;

  call<Result>(request: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    if (!this.#running) {
      const worker = new Worker(new URL("../worker/api.ts", import.meta.url), { type: "module" });
      worker.addEventListener("error", () =>
        this.#stop(new Error("The computation stopped unexpectedly.")),
      );
      this.#running = { worker, api: wrap<Api>(worker), pending: new Set() };
    }
    const { api, pending } = this.#running;
    return new Promise((resolve, reject) => {
      pending.add(reject);
      const fail = (error: Error): void => {
        reject(error);
        // A worker remembers a script that failed to download, so the next call gets a new one.
        if (pending.size === 1 && this.#running?.pending === pending) this.close();
      };
      request(api)
        .then(resolve, fail)
        .finally(() => pending.delete(reject));
    });
  }

  cancel(): void {
    if (this.#running?.pending.size) this.close();
  }

  close(): void {
    this.#stop(new Cancelled());
  }

  #stop(reason: Error): void {
    this.#running?.worker.terminate();
    for (const reject of this.#running?.pending ?? []) reject(reason);
    this.#running = undefined;
  }
}
