import type { Progress } from "@stochmatch/stochastic";
import type { Remote } from "comlink";
import type { Api } from "../worker/api.ts";
import { Cancelled, Engine } from "./engine.ts";

export interface Notice {
  readonly lines: readonly string[];
  readonly remedy?: { readonly name: string; run(): void };
}

/** The one thing that the user is waiting for, and what came of the last. */
export class Activity {
  busy: { readonly title: string; progress?: Progress } | undefined;
  problem: string | undefined;
  notice: Notice | undefined;
  readonly changed: () => void;
  readonly #engine = new Engine();

  constructor(onChange: () => void) {
    this.changed = onChange;
  }

  /** New work replaces any that is under way. The result is undefined if it did not finish. */
  async run<Result>(
    title: string,
    request: (api: Remote<Api>) => Promise<Result>,
  ): Promise<Result | undefined> {
    if (this.busy) this.cancel();
    const busy = { title };
    this.busy = busy;
    this.problem = undefined;
    this.changed();
    try {
      const result = await this.#engine.call(request);
      return this.busy === busy ? result : undefined;
    } catch (error) {
      this.report(error);
      return undefined;
    } finally {
      if (this.busy === busy) this.busy = undefined;
      this.changed();
    }
  }

  showProgress(progress: Progress): void {
    if (this.busy) this.busy.progress = progress;
    this.changed();
  }

  tell(notice: Notice | undefined): void {
    this.notice = notice;
    this.changed();
  }

  report(error: unknown): void {
    if (!(error instanceof Cancelled)) this.problem = (error as Error).message;
    this.changed();
  }

  cancel(): void {
    this.#engine.cancel();
  }
}
