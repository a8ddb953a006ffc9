import { availableParallelism } from "node:os";
import { checkNumber, type Graph } from "@stochmatch/graph";
import { findTask } from "@stochmatch/sparsifier/tasks";
import {
  type Executor,
  inProcessExecutor,
  type Job,
  rangesOf,
  type TrialRange,
} from "@stochmatch/stochastic";
import type { Piscina } from "piscina";
import { shareGraph } from "./shared-graph.js";
import type { Order } from "./worker.js";

/** The options of a {@link ThreadExecutor}. */
export interface ThreadExecutorOptions {
  /**
   * How many worker threads.
   * @defaultValue one per core
   */
  readonly threads?: number;
  /**
   * Whether to work on the calling thread until the work done and foreseen is enough to repay
   * starting the others, which is about a second of it.
   * @defaultValue false
   */
  readonly lazy?: boolean;
}

const MILLISECONDS_TO_REPAY = 1000;
/** The first ranges run before the compiler has warmed up, and foretell too much work. */
const WARM_UP_MILLISECONDS = 100;
/** Enough that no thread waits for a slow range, and few enough to bound the memory. */
const RANGES_AHEAD_PER_THREAD = 4;

/**
 * Runs the jobs of `@stochmatch/sparsifier` on worker threads, with the same results as on one.
 * Tasks from elsewhere, which a worker cannot find by name, run on the calling thread.
 *
 * @example
 * ```ts
 * const executor = new ThreadExecutor();
 * try {
 *   await plan(graph, { budget: 3, executor });
 * } finally {
 *   await executor.close();
 * }
 * ```
 */
export class ThreadExecutor implements Executor {
  readonly #threads: number;
  readonly #lazy: boolean;
  readonly #graphs = new WeakMap<Graph, Pick<Order, "graph" | "graphNumber">>();
  #pool: Promise<Piscina<Order, unknown>> | undefined;
  #jobCount = 0;
  #millisecondsAlone = 0;

  constructor({ threads = availableParallelism(), lazy = false }: ThreadExecutorOptions = {}) {
    this.#threads = checkNumber("threads", threads, { min: 1, max: 1024, integer: true });
    this.#lazy = lazy;
  }

  /** Whether the threads are running. They start with the first job that needs them. */
  get started(): boolean {
    return this.#pool !== undefined;
  }

  /** Yields the tally of each range of the job, in order. */
  async *run<Parameters, Tally>(
    job: Job<Parameters, Tally>,
    signal?: AbortSignal,
  ): AsyncGenerator<Tally> {
    if (findTask(job.task.name) !== job.task || (this.#lazy && this.#threads === 1)) {
      return yield* inProcessExecutor.run(job, signal);
    }
    const ranges = rangesOf(job);
    if (this.#lazy && !this.started) yield* this.#runUntilRepaid(job, ranges, signal);
    yield* this.#runOnThreads(job, ranges, signal);
  }

  /** Stops the threads. Jobs under way fail, and a later one starts new threads. */
  async close(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await (await pool)?.destroy();
  }

  /** Takes from `ranges` those that it has run. */
  async *#runUntilRepaid<Parameters, Tally>(
    job: Job<Parameters, Tally>,
    ranges: Iterator<TrialRange>,
    signal: AbortSignal | undefined,
  ): AsyncGenerator<Tally> {
    const started = performance.now();
    const before = this.#millisecondsAlone;
    for await (const tally of inProcessExecutor.run(job, signal)) {
      const { end } = ranges.next().value as TrialRange;
      const spent = performance.now() - started;
      this.#millisecondsAlone = before + spent;
      yield tally;
      const foreseen = (spent * (job.trials.end - end)) / (end - job.trials.start);
      const isWarm = this.#millisecondsAlone > WARM_UP_MILLISECONDS;
      if (isWarm && this.#millisecondsAlone + foreseen > MILLISECONDS_TO_REPAY) return;
    }
  }

  async *#runOnThreads<Parameters, Tally>(
    job: Job<Parameters, Tally>,
    ranges: Iterator<TrialRange>,
    signal: AbortSignal | undefined,
  ): AsyncGenerator<Tally> {
    let next = ranges.next();
    if (next.done) return;
    const { task, graph, parameters } = job;
    // A thread could report bad input only without the labels and the error's class.
    task.prepare(graph, parameters);
    const jobNumber = ++this.#jobCount;
    const shared = this.#graphs.get(graph) ?? { graphNumber: jobNumber, graph: shareGraph(graph) };
    this.#graphs.set(graph, shared);
    this.#pool ??= startPool(this.#threads);
    const pool = await this.#pool;

    const pending: Promise<unknown>[] = [];
    while (!next.done || pending.length > 0) {
      signal?.throwIfAborted();
      while (!next.done && pending.length < RANGES_AHEAD_PER_THREAD * this.#threads) {
        const order = { ...shared, jobNumber, task: task.name, parameters, range: next.value };
        const tally = pool.run(order);
        // A failure surfaces in its turn below, or not at all if the job has ended by then.
        tally.catch(() => {});
        pending.push(tally);
        next = ranges.next();
      }
      yield (await pending.shift()) as Tally;
    }
  }
}

async function startPool(threads: number): Promise<Piscina<Order, unknown>> {
  // Loaded here, so that short commands do not pay for it.
  const { Piscina } = await import("piscina");
  return new Piscina({
    filename: new URL("./worker.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    // A second range waits at each thread, which therefore never idles during a round trip.
    concurrentTasksPerWorker: 2,
    // Flags of the parent, such as --input-type, would stop a worker from loading.
    execArgv: [],
    recordTiming: false,
  });
}
