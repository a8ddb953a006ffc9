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

/**
 * The options of a {@link ThreadExecutor}.
 *
 * @category Sample on threads
 */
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
 * const { graph } = await readPool({ name: "pool.csv", content: await readFile("pool.csv") });
 * const executor = new ThreadExecutor();
 * try {
 *   await plan(graph, { budget: 3, executor });
 * } finally {
 *   await executor.close();
 * }
 * ```
 *
 * @category Sample on threads
 */
export class ThreadExecutor implements Executor {
  readonly #threads: number;
  readonly #lazy: boolean;
  readonly #graphs = new WeakMap<Graph, Pick<Order, "graph" | "graphNumber">>();
  #pool: Promise<Piscina<Order, unknown>> | undefined;
  readonly #jobs = new WeakMap<object, Pick<Order, "graphNumber" | "jobNumber" | "task">>();
  #orderCount = 0;
  #activeJobs = 0;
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
    const order = this.#orderFor(job);
    this.#pool ??= startPool(this.#threads);
    const pool = await this.#pool;

    const pending: Promise<unknown>[] = [];
    this.#activeJobs++;
    try {
      while (!next.done || pending.length > 0) {
        while (!next.done && pending.length < RANGES_AHEAD_PER_THREAD * this.#threads) {
          const tally = pool.run({ ...order, range: next.value });
          // A failure surfaces in its turn below, or not at all if the job has ended by then.
          tally.catch(() => {});
          pending.push(tally);
          next = ranges.next();
        }
        yield await untilAborted(pending.shift() as Promise<Tally>, signal);
      }
    } catch (error) {
      signal?.throwIfAborted();
      // A thread reports bad input without the labels or the error's class, so find it again here.
      job.task.prepare(job.graph, job.parameters);
      throw new Error(`A worker thread failed: ${(error as Error).message}`, { cause: error });
    } finally {
      this.#activeJobs--;
      // Only stopping a thread ends a range early, and that must wait if another job is using it.
      if (signal?.aborted && this.#activeJobs === 0) await this.close();
    }
  }

  /** Jobs that differ only in their trials get the same number, and are set up once. */
  #orderFor<Parameters, Tally>({ task, graph, parameters }: Job<Parameters, Tally>): JobOrder {
    const number = ++this.#orderCount;
    const shared = this.#graphs.get(graph) ?? { graphNumber: number, graph: shareGraph(graph) };
    this.#graphs.set(graph, shared);
    const known = this.#jobs.get(parameters as object);
    const isSame = known?.graphNumber === shared.graphNumber && known.task === task.name;
    const identity = isSame
      ? known
      : { graphNumber: shared.graphNumber, jobNumber: number, task: task.name };
    this.#jobs.set(parameters as object, identity);
    return { ...shared, ...identity, parameters };
  }
}

type JobOrder = Omit<Order, "range">;

function untilAborted<Value>(
  promise: Promise<Value>,
  signal: AbortSignal | undefined,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", reject);
    promise.then(resolve, reject).finally(() => signal?.removeEventListener("abort", reject));
  });
}

async function startPool(threads: number): Promise<Piscina<Order, unknown>> {
  // Loaded here, so that short commands do not pay for it.
  const { Piscina } = await import("piscina");
  const pool = new Piscina<Order, unknown>({
    filename: new URL("./worker.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    // A second range waits at each thread, which therefore never idles during a round trip.
    concurrentTasksPerWorker: 2,
    // Flags of the parent, such as --input-type, would stop a worker from loading.
    execArgv: [],
    recordTiming: false,
  });
  // A thread that dies while idle is replaced, and one that dies at work fails its ranges.
  pool.on("error", () => {});
  return pool;
}
