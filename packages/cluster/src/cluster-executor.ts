import { checkNumber } from "@stochmatch/graph";
import { findTask } from "@stochmatch/sparsifier/tasks";
import { type Executor, inProcessExecutor, type Job } from "@stochmatch/stochastic";
import { Endpoint } from "./endpoint.js";
import { Link } from "./link.js";
import { RemoteJob, type Session } from "./remote-job.js";

/**
 * The options of {@link ClusterExecutor.connect}.
 *
 * @category Sample on many machines
 */
export interface ClusterExecutorOptions {
  /** Called with a message about temporary trouble, or about reusing earlier work. */
  readonly onNotice?: (notice: string) => void;
  /**
   * How long a running job waits for Redis or its workers to come back. It also limits a stall, in
   * which no range finishes and no worker does useful work.
   * @defaultValue 20
   */
  readonly patienceSeconds?: number;
}

/**
 * Runs the jobs of `@stochmatch/sparsifier` on {@link ClusterWorker}s, with the same results as on
 * one machine. Finished ranges stay in Redis for a day, so a job that is run again resumes. A task
 * that is not from that package runs on the calling thread.
 *
 * @example
 * ```ts
 * const { graph } = await readPool({ name: "pool.csv", content: await readFile("pool.csv") });
 * const executor = await ClusterExecutor.connect("redis://localhost:6379");
 * try {
 *   await sparsify(graph, { rounds: 1_000_000, executor });
 * } finally {
 *   await executor.close();
 * }
 * ```
 *
 * @category Sample on many machines
 */
export class ClusterExecutor implements Executor {
  readonly #session: Session;
  readonly #closing = new AbortController();

  private constructor(session: Session) {
    this.#session = session;
  }

  /**
   * @param url - `redis://`, or `rediss://` for TLS, with any user, password, port and database.
   * @throws {@link ClusterError} `REDIS_UNREACHABLE`, within four seconds.
   */
  static async connect(
    url: string,
    options: ClusterExecutorOptions = {},
  ): Promise<ClusterExecutor> {
    const { onNotice: notify = () => {}, patienceSeconds = 20 } = options;
    checkNumber("patienceSeconds", patienceSeconds, { min: 0 });
    const link = await Link.open(new Endpoint(url), notify);
    return new ClusterExecutor({ link, notify, patienceSeconds, graphHashes: new WeakMap() });
  }

  /** Yields the tally of each range of the job, in order. */
  run<Parameters, Tally>(job: Job<Parameters, Tally>, signal?: AbortSignal): AsyncIterable<Tally> {
    if (findTask(job.task.name) !== job.task) return inProcessExecutor.run(job, signal);
    const stop = AbortSignal.any([this.#closing.signal, ...(signal ? [signal] : [])]);
    return new RemoteJob(job, this.#session).tallies(stop);
  }

  /** Disconnects. Jobs under way fail. */
  async close(): Promise<void> {
    this.#closing.abort(new Error("The cluster executor was closed."));
    await this.#session.link.close();
  }
}
