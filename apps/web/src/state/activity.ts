import type { Progress } from "@stochmatch/stochastic";
import type { Remote } from "comlink";
import type { Api } from "../worker/api.ts";
import { Cancelled, Engine } from "./engine.ts";

export interface Notice {
  readonly lines: readonly string[];
  readonly remedy?: { readonly name: string; run(): void };
}

/** One kind of work that the user waits for, in a worker of its own. */
export class Lane {
  busy: { readonly title: string; progress?: Progress } | undefined;
  readonly #activity: Activity;
  readonly #engine = new Engine();

  constructor(activity: Activity) {
    this.#activity = activity;
  }

  /** New work replaces any that is under way in this lane. The result is undefined if it did not finish. */
  async run<Result>(
    title: string,
    request: (api: Remote<Api>) => Promise<Result>,
  ): Promise<Result | undefined> {
    const activity = this.#activity;
    if (this.busy) this.cancel();
    const busy = { title };
    this.busy = busy;
    activity.problem = undefined;
    activity.changed();
    try {
      const result = await this.#engine.call(request);
      return this.busy === busy ? result : undefined;
    } catch (error) {
      activity.report(error);
      return undefined;
    } finally {
      if (this.busy === busy) this.busy = undefined;
      activity.changed();
    }
  }

  showProgress(progress: Progress): void {
    if (this.busy) this.busy.progress = progress;
    this.#activity.changed();
  }

  cancel(): void {
    this.#engine.cancel();
  }
}

/** What the user is waiting for, and what came of it. Reading or writing a file never stops a plan. */
export class Activity {
  readonly planning = new Lane(this);
  readonly reading = new Lane(this);
  readonly writing = new Lane(this);
  problem: string | undefined;
  notice: Notice | undefined;
  readonly changed: () => void;

  constructor(onChange: () => void) {
    this.changed = onChange;
  }

  get lanes(): Lane[] {
    return [this.planning, this.reading, this.writing];
  }

  tell(notice: Notice | undefined): void {
    this.notice = notice;
    this.changed();
  }

  report(error: unknown): void {
    if (!(error instanceof Cancelled)) this.problem = (error as Error).message;
    this.changed();
  }
}
