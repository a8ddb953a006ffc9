import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { checkNumber } from "@stochmatch/graph";
import { type Executor, runJob } from "@stochmatch/stochastic";
import { type Processor, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { encode } from "./codec.js";
import { Endpoint } from "./endpoint.js";
import { isTicket, JobLoader, NotThere } from "./job-loader.js";
import { Locks } from "./locks.js";
import { checkServer } from "./server-check.js";
import {
  type Outcome,
  PREFIX,
  type Presence,
  queueName,
  Store,
  type Ticket,
  ticketId,
} from "./store.js";
import { ownVersion } from "./version.js";

/**
 * The options of {@link ClusterWorker.start}.
 *
 * @category Sample on many machines
 */
export interface ClusterWorkerOptions {
  /**
   * The executor that runs the ranges, which should be a `ThreadExecutor`. Locks are renewed by
   * timers on the calling thread. A long solve on that thread would let them expire, and its range
   * would be run a second time.
   */
  readonly executor: Executor;
  /** How many ranges the executor can run at once. */
  readonly threads: number;
  /** Called with a message when the worker is ready, refuses something, or loses Redis. */
  readonly onNotice?: (notice: string) => void;
  /**
   * How long a range's lock lasts. A dead worker's ranges go to other workers after one to two
   * times this long.
   * @defaultValue 8
   */
  readonly lockSeconds?: number;
}

const HEARTBEAT_MILLISECONDS = 1000;
/** The pause after the server refuses a command. Without it BullMQ would retry at once. */
const BACK_OFF_MILLISECONDS = 1000;
const FAREWELL_MILLISECONDS = 500;

/**
 * Runs ranges for the {@link ClusterExecutor}s of one Redis. Jobs are data: they name a task of
 * `@stochmatch/sparsifier`, and are checked before they run.
 *
 * @example
 * ```ts
 * const executor = new ThreadExecutor({ threads: 8 });
 * const worker = await ClusterWorker.start("redis://localhost:6379", { executor, threads: 8 });
 * ```
 *
 * @category Sample on many machines
 */
export class ClusterWorker {
  readonly #endpoint: Endpoint;
  readonly #clients: readonly Redis[];
  readonly #options: ClusterWorkerOptions;
  readonly #presence: Presence;
  readonly #store: Store;
  readonly #locks: Locks;
  readonly #loader: JobLoader;
  readonly #worker: Worker<Partial<Ticket>>;
  readonly #heartbeat: NodeJS.Timeout;
  readonly #closing = new AbortController();
  #refusedCallers = new Set<string>();
  #isCutOff = false;
  /** The last notice of each kind, so that the same notice is not repeated. */
  readonly #told = new Map<string, string>();

  private constructor(
    endpoint: Endpoint,
    clients: readonly Redis[],
    version: string,
    options: ClusterWorkerOptions,
  ) {
    const { threads, lockSeconds = 8 } = options;
    this.#endpoint = endpoint;
    this.#clients = clients;
    this.#options = options;
    this.#presence = { id: randomUUID(), version, threads };
    this.#store = new Store(clients[0]);
    const lockDuration = Math.round(1000 * lockSeconds);
    this.#locks = new Locks(lockDuration);
    this.#loader = new JobLoader(this.#store, this.#locks, version);
    const serve: Processor<Partial<Ticket>> = (job, token = "") =>
      this.#locks.hold(job, token, () => this.#serve(job.data));
    this.#worker = new Worker(queueName(version), serve, {
      connection: clients[1],
      prefix: PREFIX,
      // Each thread has a second range waiting, so that it does not idle during trips to Redis.
      concurrency: 2 * threads,
      lockDuration,
      skipLockRenewal: true,
      stalledInterval: Math.ceil(lockDuration / 2),
      // After a restart of Redis, the default would idle for 15 s.
      runRetryDelay: 500,
      // BullMQ's check runs INFO, which many Redis users may not run. `checkServer` replaces it.
      skipVersionCheck: true,
    });
    this.#worker.on("error", (error) => void this.#backOff(error));
    this.#worker.on("failed", (_, error) => {
      if (isRefusal(error)) this.#tell("store", `A range is lost: ${endpoint.describe(error)}.`);
    });
    this.#heartbeat = setInterval(() => this.#beat(), HEARTBEAT_MILLISECONDS);
  }

  /**
   * @param url - As for {@link ClusterExecutor.connect}.
   * @throws {@link ClusterError} `REDIS_UNREACHABLE`. Once started, it reconnects for ever.
   */
  static async start(url: string, options: ClusterWorkerOptions): Promise<ClusterWorker> {
    checkNumber("threads", options.threads, { min: 1, integer: true });
    checkNumber("lockSeconds", options.lockSeconds ?? 8, { min: 0.1 });
    const endpoint = new Endpoint(url);
    const version = await ownVersion();
    const quick = await endpoint.connect();
    const patient = await checkServer(quick, endpoint, options.onNotice ?? (() => {}))
      .then(() => endpoint.connect({ patient: true }))
      .catch((error) => {
        quick.disconnect();
        throw error;
      });
    const worker = new ClusterWorker(endpoint, [quick, patient], version, options);
    await worker.#beat();
    options.onNotice?.(
      `Worker ready at ${endpoint.address}: version ${version}, threads: ${options.threads}.`,
    );
    return worker;
  }

  /** Stops at once. The ranges under way are handed back, for other workers to run. */
  async close(): Promise<void> {
    clearInterval(this.#heartbeat);
    this.#locks.stop();
    const farewell = Promise.allSettled([
      this.#worker.close().then(() => this.#store.expire(Object.values(this.#worker.keys))),
      this.#store.withdraw("workers", this.#presence),
    ]);
    this.#closing.abort();
    await Promise.race([farewell, sleep(FAREWELL_MILLISECONDS, undefined, { ref: false })]);
    for (const client of this.#clients) client.disconnect();
  }

  /** Runs one range. It may safely end without an outcome, as the caller then queues it again. */
  async #serve(ticket: Partial<Ticket>): Promise<void> {
    const { executor, onNotice } = this.#options;
    const { signal } = this.#closing;
    if (!isTicket(ticket)) return onNotice?.("Refused a ticket that names no range of a job.");
    const id = ticketId(ticket);
    if ((await this.#store.readOutcomes([id]))[0] !== null) return;

    let outcome: Outcome;
    try {
      outcome = { tally: await runJob(await this.#loader.load(ticket), { executor, signal }) };
    } catch (error) {
      if (error instanceof NotThere || signal.aborted) return;
      outcome = { failure: `${this.#endpoint.describe(error)}.` };
      onNotice?.(`Refused or failed a range: ${outcome.failure}`);
    }
    await this.#deliver(id, outcome);
  }

  async #deliver(id: string, outcome: Outcome): Promise<void> {
    try {
      await this.#store.writeOutcome(id, encode(outcome), "failure" in outcome);
    } catch (error) {
      const failure = `Redis would not store its result: ${this.#endpoint.describe(error)}.`;
      if (isRefusal(error)) this.#tell("store", `A range is lost. ${failure}`);
      // Running out of memory or lacking permission will not fix itself, so the caller is told. A
      // short failure message may still fit where the tally did not.
      if (!/^(?:OOM|NOPERM)/.test((error as Error).message)) return;
      await this.#store.writeOutcome(id, encode({ failure }), true).catch(() => {});
    }
    await this.#store.publishOutcome(id).catch((error) => {
      if (!isRefusal(error)) return;
      this.#tell("publish", "This user may not PUBLISH, so callers find results a little later.");
    });
  }

  /**
   * Pauses the worker briefly when Redis refuses a command. A lost connection needs nothing here,
   * because the heartbeat reports it and BullMQ waits for the connection to return.
   */
  async #backOff(error: Error): Promise<void> {
    if (!isRefusal(error) || this.#worker.isPaused()) return;
    this.#tell("queue", `${this.#endpoint.unreachable(error).message} Trying again.`);
    await this.#worker.pause(true);
    await sleep(BACK_OFF_MILLISECONDS, undefined, { ref: false });
    if (!this.#closing.signal.aborted) await this.#worker.resume();
  }

  /** Sends a notice, unless it repeats the last notice of its kind. */
  #tell(kind: "store" | "publish" | "queue", notice: string): void {
    if (this.#told.get(kind) !== notice) this.#options.onNotice?.(notice);
    this.#told.set(kind, notice);
  }

  async #beat(): Promise<void> {
    const { onNotice } = this.#options;
    const { version } = this.#presence;
    try {
      await this.#store.announce("workers", this.#presence);
      await this.#store.expire(Object.values(this.#worker.keys));
      const others = (await this.#store.present("callers")).filter(
        (caller) => caller.version !== version,
      );
      for (const caller of others.filter(({ id }) => !this.#refusedCallers.has(id))) {
        onNotice?.(`Refusing a job of version ${caller.version}: this worker runs ${version}.`);
      }
      this.#refusedCallers = new Set(others.map(({ id }) => id));
      if (this.#isCutOff) onNotice?.("Redis is back.");
      this.#isCutOff = false;
    } catch (error) {
      if (this.#isCutOff || this.#closing.signal.aborted) return;
      this.#isCutOff = true;
      onNotice?.(`${this.#endpoint.unreachable(error).message} Trying again.`);
    }
  }
}

/** Whether the server answered, with an error. */
function isRefusal(error: unknown): boolean {
  return (error as Error).name === "ReplyError";
}
