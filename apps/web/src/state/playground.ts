import type { InputFile } from "@stochmatch/io";
import type { ComparedPlan, StrategyName } from "@stochmatch/sparsifier";
import type { Progress } from "@stochmatch/stochastic";
import { proxy } from "comlink";
import { get, set } from "idb-keyval";
import interviews from "../../../../examples/interviews.csv?raw";
import kidney from "../../../../examples/kidney.csv?raw";
import type { Overview, Standing } from "../worker/api.ts";
import type { PoolSource } from "../worker/pools.ts";
import { Cancelled, Engine } from "./engine.ts";
import {
  hasMarks,
  loadSession,
  type Round,
  type Session,
  saveSession,
  type Test,
  testsOf,
} from "./session.ts";

const SOURCE_KEY = "stochmatch:source";
export const CURVE_BUDGETS = [1, 2, 3, 5, 8];

export interface OpenPool {
  readonly source: PoolSource;
  readonly overview: Overview;
  readonly session: Session;
  readonly curve: ComparedPlan[];
  standing?: Standing;
  isCurveRunning?: boolean;
}

/** What the playground shows, and all that can change it. */
export class Playground {
  pool: OpenPool | undefined;
  /** The files last offered, kept so that they can be read again with other options. */
  offered: Omit<PoolSource, "ticket"> | undefined;
  budget = 3;
  strategy: StrategyName = "auto";
  busy: { readonly activity: string; progress?: Progress } | undefined;
  problem: string | undefined;
  readonly #changed: () => void;
  readonly #engine = new Engine();
  /** The curve takes long, and must not hold up anything else. */
  readonly #curveEngine = new Engine();

  constructor(onChange: () => void) {
    this.#changed = onChange;
  }

  get round(): Round | undefined {
    return this.pool?.session.rounds.at(-1);
  }

  async resume(): Promise<void> {
    const saved = await get<Omit<PoolSource, "ticket">>(SOURCE_KEY).catch(() => undefined);
    if (this.offered) return;
    await (saved ? this.open(saved.files, saved.options) : this.openExample("kidney"));
  }

  async openExample(name: "kidney" | "interviews" | "large"): Promise<void> {
    if (name !== "large")
      return this.open([{ name: `${name}.csv`, content: { kidney, interviews }[name] }]);
    const content = await this.#work("Generating the pool", () =>
      this.#engine.call((api) => api.largeExample()),
    );
    if (content) await this.open([{ name: "large-kidney.csv", content }]);
  }

  async open(files: readonly InputFile[], options: PoolSource["options"] = {}): Promise<void> {
    const offered = { files, options };
    const source = { ...offered, ticket: crypto.getRandomValues(new Uint32Array(2)).join() };
    this.offered = offered;
    const pool = await this.#work("Reading the pool", async (): Promise<OpenPool> => {
      const overview = await this.#engine.call((api) => api.open(source));
      const session = loadSession(localStorage, overview.fingerprint);
      await set(SOURCE_KEY, offered).catch(() => {
        this.problem =
          "The browser would not keep this file. After a reload, open it again to get your marks back.";
      });
      return { source, overview, session, curve: [] };
    });
    if (!pool) return;
    this.#curveEngine.cancel();
    this.pool = pool;
    this.budget = this.round?.budget ?? this.budget;
    if (!this.round) return this.plan();
    await this.#refresh(pool);
    if (this.pool === pool) await this.drawCurve();
  }

  /** Plans the current round again if nothing in it is marked, and otherwise the next one. */
  async plan(): Promise<void> {
    const { pool, budget, strategy } = this;
    if (!pool) return;
    const { session, source } = pool;
    const earlier = testsOf(session).filter(({ result }) => result);
    const onProgress = (progress: Progress): void => {
      if (this.busy) this.busy.progress = progress;
      this.#changed();
    };
    const round = await this.#work("Planning", () =>
      this.#engine.call((api) =>
        api.plan(source, { budget, strategy, earlier }, proxy(onProgress)),
      ),
    );
    if (!round) return;
    session.rounds = [...session.rounds.filter(hasMarks), round];
    await this.#commit(pool);
    // The curve starts by itself once. If it was stopped, it stays so.
    if (this.pool === pool && pool.isCurveRunning === undefined) await this.drawCurve();
  }

  /** Marking a test the same way twice clears it. */
  async mark(test: Test, result: "pass" | "fail"): Promise<void> {
    if (!this.pool || this.busy) return;
    test.result = test.result === result ? undefined : result;
    await this.#commit(this.pool);
  }

  async simulate(): Promise<void> {
    const { pool, round } = this;
    if (!pool || !round) return;
    const open = round.tests.filter(({ result }) => !result);
    const passes = await this.#work("Simulating", () =>
      this.#engine.call((api) => api.simulate(pool.source, open, pool.session.seed)),
    );
    passes?.forEach((passed, index) => {
      open[index].result = passed ? "pass" : "fail";
    });
    await this.#commit(pool);
  }

  async startOver(): Promise<void> {
    if (!this.pool) return;
    this.pool.session.rounds = [];
    this.pool.session.seed++;
    await this.#commit(this.pool);
    await this.plan();
  }

  csv(kind: "plan" | "matching"): Promise<string | undefined> {
    const { pool } = this;
    return this.#work("Writing the file", async () =>
      pool
        ? this.#engine.call((api) => api.csv(pool.source, testsOf(pool.session), kind))
        : undefined,
    );
  }

  async drawCurve(): Promise<void> {
    const { pool } = this;
    if (!pool || pool.isCurveRunning) return;
    pool.isCurveRunning = true;
    try {
      for (const budget of CURVE_BUDGETS.filter(
        (each) => !pool.curve.some((p) => p.budget === each),
      )) {
        this.#changed();
        pool.curve.push(
          ...(await this.#curveEngine.call((api) => api.curveAt(pool.source, budget))),
        );
      }
    } catch (error) {
      this.#report(error);
    }
    pool.isCurveRunning = false;
    this.#changed();
  }

  async reloadSession(): Promise<void> {
    const { pool } = this;
    if (!pool) return;
    Object.assign(pool.session, loadSession(localStorage, pool.overview.fingerprint));
    await this.#refresh(pool);
  }

  cancel(): void {
    this.#engine.cancel();
  }

  cancelCurve(): void {
    this.#curveEngine.cancel();
  }

  /** Saves before anything else, so that a reload at any later moment keeps the change. */
  #commit(pool: OpenPool): Promise<void> {
    try {
      saveSession(localStorage, pool.overview.fingerprint, pool.session);
    } catch {
      this.problem = "The browser would not save your marks. Download the plan to keep them.";
    }
    return this.#refresh(pool);
  }

  async #refresh(pool: OpenPool): Promise<void> {
    this.#changed();
    try {
      pool.standing = await this.#engine.call((api) =>
        api.standing(pool.source, testsOf(pool.session)),
      );
    } catch (error) {
      this.#report(error);
    }
    this.#changed();
  }

  /** One thing at a time: new work replaces any that is under way. Undefined if it did not finish. */
  async #work<Result>(activity: string, task: () => Promise<Result>): Promise<Result | undefined> {
    if (this.busy) this.cancel();
    const busy = { activity };
    this.busy = busy;
    this.problem = undefined;
    this.#changed();
    try {
      const result = await task();
      return this.busy === busy ? result : undefined;
    } catch (error) {
      this.#report(error);
      return undefined;
    } finally {
      if (this.busy === busy) this.busy = undefined;
      this.#changed();
    }
  }

  #report(error: unknown): void {
    if (!(error instanceof Cancelled)) this.problem = (error as Error).message;
  }
}
