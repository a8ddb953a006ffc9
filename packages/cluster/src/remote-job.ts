import type { Graph } from "@stochmatch/graph";
import { type Job, rangesOf, type TrialRange } from "@stochmatch/stochastic";
import { ClusterError } from "./cluster-error.js";
import { decode, encode, encodeGraph, hashOf } from "./codec.js";
import type { Link } from "./link.js";
import { Patience } from "./patience.js";
import { ProgressGuard } from "./progress-guard.js";
import { type JobRecord, type Outcome, type Ticket, ticketId } from "./store.js";

const REVIEW_MILLISECONDS = 500;
/**
 * The first delay before polling for outcomes, which then doubles each time. Polling is needed
 * because a Redis user may be forbidden to publish or subscribe.
 */
const FIRST_LOOK_MILLISECONDS = 20;
/** How long to wait if no worker has been seen yet: just enough for one that is starting up. */
const FIRST_WORKER_SECONDS = 3;
const RANGES_AHEAD_PER_THREAD = 6;

/** What the jobs of one executor share. */
export interface Session {
  readonly link: Link;
  readonly patienceSeconds: number;
  readonly notify: (notice: string) => void;
  readonly graphHashes: WeakMap<Graph, string>;
  /** The workers' total threads, as last counted. Undefined until a worker has been seen. */
  threads?: number;
  hasReused?: boolean;
}

interface Slot {
  readonly ticket: Ticket;
  /** `doubted` means that the range was queued, and will be queued again in case it was lost. */
  state: "new" | "queued" | "doubted";
  outcome?: Outcome;
}

/**
 * One job on the cluster. It keeps a window of ranges in progress, and counts a range as done only
 * when its outcome is in the store. Twice a second it restores whatever is missing from Redis: the
 * graph, the job or a ticket. So every kind of fault has the same remedy.
 */
export class RemoteJob<Parameters, Tally> {
  readonly #job: Job<Parameters, Tally>;
  readonly #session: Session;
  readonly #graphHash: string;
  readonly #record: string;
  readonly #hash: string;
  readonly #ranges: Iterator<TrialRange>;
  readonly #window: Slot[] = [];
  readonly #forRedis: Patience;
  readonly #forWorkers: Patience;
  readonly #guard: ProgressGuard;
  #nextReview = 0;
  /** Whether a range has finished since the last review. */
  #hasAdvanced = false;
  #nextLook = FIRST_LOOK_MILLISECONDS;

  constructor(job: Job<Parameters, Tally>, session: Session) {
    const { graph, task, parameters } = job;
    this.#job = job;
    this.#session = session;
    this.#graphHash = session.graphHashes.get(graph) ?? hashOf(encodeGraph(graph));
    session.graphHashes.set(graph, this.#graphHash);
    const { version } = session.link.presence;
    const record: JobRecord = { version, task: task.name, graph: this.#graphHash, parameters };
    this.#record = encode(record);
    this.#hash = hashOf(this.#record);
    this.#ranges = rangesOf(job);
    this.#forRedis = new Patience(session.notify);
    this.#forWorkers = new Patience(session.notify);
    const { link, patienceSeconds, notify } = session;
    this.#guard = new ProgressGuard(link.endpoint.address, patienceSeconds, notify);
  }

  async *tallies(signal: AbortSignal): AsyncGenerator<Tally> {
    const { listeners } = this.#session.link;
    let wake = (): void => {};
    const onNews = (id: string): void => void (id.startsWith(this.#hash) && wake());
    let onAbort = (): void => {};
    const abort = (): void => onAbort();
    listeners.add(onNews);
    signal.addEventListener("abort", abort);
    try {
      while (this.#refill()) {
        signal.throwIfAborted();
        // The promise is made before polling, so that an announcement during the poll is not
        // missed.
        const news = new Promise<void>((resolve) => {
          wake = resolve;
        });
        const timer = setTimeout(wake, this.#nextLook);
        this.#nextLook = Math.min(2 * this.#nextLook, REVIEW_MILLISECONDS);
        await new Promise((resolve, reject) => {
          onAbort = () => reject(signal.reason);
          this.#advance().then(() => resolve(this.#window[0].outcome ?? news), reject);
        }).finally(() => clearTimeout(timer));
        while (this.#window[0]?.outcome) yield await this.#takeFirst();
      }
    } finally {
      listeners.delete(onNews);
      signal.removeEventListener("abort", abort);
    }
  }

  /** Returns whether any range is left. */
  #refill(): boolean {
    const { link, threads = 2 } = this.#session;
    while (this.#window.length < RANGES_AHEAD_PER_THREAD * Math.max(1, threads)) {
      const { done, value } = this.#ranges.next();
      if (done) break;
      const ticket = { version: link.presence.version, job: this.#hash, ...value };
      this.#window.push({ ticket, state: "new" });
    }
    return this.#window.length > 0;
  }

  async #advance(): Promise<void> {
    const { link, patienceSeconds } = this.#session;
    try {
      await this.#collect();
      const open = this.#window.filter(({ outcome }) => !outcome);
      if (open.length > 0 && performance.now() >= this.#nextReview) await this.#review(open);
      const fresh = open.filter(({ state }) => state !== "queued");
      await link.enqueue(fresh.map(({ ticket }) => ticket));
      for (const slot of fresh) slot.state = "queued";
      this.#forRedis.relax();
    } catch (error) {
      if (error instanceof ClusterError) throw error;
      this.#forRedis.endure(link.endpoint.unreachable(error), patienceSeconds);
    }
  }

  async #collect(): Promise<void> {
    const session = this.#session;
    const open = this.#window.filter(({ outcome }) => !outcome);
    const found = await session.link.store.readOutcomes(open.map(({ ticket }) => ticketId(ticket)));
    for (const [index, text] of found.entries()) {
      if (text === null) continue;
      const slot = open[index];
      const outcome = decode(text) as Outcome;
      if (slot.state === "new" && "failure" in outcome) {
        // This failure is from an earlier run, and its cause may have been fixed since.
        await session.link.store.forgetOutcome(ticketId(slot.ticket));
        continue;
      }
      slot.outcome = outcome;
      this.#hasAdvanced = true;
      this.#nextLook = FIRST_LOOK_MILLISECONDS;
      this.#guard.advance();
      if (slot.state !== "new" || session.hasReused) continue;
      session.hasReused = true;
      session.notify("Reusing ranges that an earlier run finished.");
    }
  }

  /**
   * Checks that there are workers, uploads the graph and the job if they are missing, and marks the
   * unfinished ranges to be queued again.
   */
  async #review(open: readonly Slot[]): Promise<void> {
    const session = this.#session;
    const { store, presence } = session.link;
    await store.announce("callers", presence);
    const workers = await store.present("workers");
    const ours = workers.filter(({ version }) => version === presence.version);
    if (ours.length > 0) {
      session.threads = ours.reduce((sum, { threads }) => sum + threads, 0);
      this.#forWorkers.relax();
    } else {
      const seconds =
        session.threads === undefined ? FIRST_WORKER_SECONDS : session.patienceSeconds;
      this.#guard.excuse();
      this.#forWorkers.endure(this.#noWorkers(workers[0]?.version), seconds);
    }
    await store.ensureBlob(this.#graphHash, () => encodeGraph(this.#job.graph));
    await store.ensureBlob(this.#hash, () => Buffer.from(this.#record));
    const queued = open.filter(({ state }) => state !== "new");
    if (!this.#hasAdvanced && queued.length > 0) {
      this.#guard.observe(await session.link.sweep(queued.map(({ ticket }) => ticketId(ticket))));
    }
    this.#hasAdvanced = false;
    for (const slot of queued) slot.state = "doubted";
    this.#nextReview = performance.now() + REVIEW_MILLISECONDS;
  }

  #noWorkers(otherVersion: string | undefined): ClusterError {
    const { endpoint, presence } = this.#session.link;
    return new ClusterError(
      "NO_WORKERS",
      otherVersion === undefined
        ? `No workers are connected to ${endpoint.address}. Start one on this Redis, with "stochmatch worker" or ClusterWorker.start.`
        : `The workers at ${endpoint.address} refuse this job: they run version ${otherVersion}, ` +
            `and this is ${presence.version}. Use one version everywhere.`,
    );
  }

  async #takeFirst(): Promise<Tally> {
    const { ticket, outcome } = this.#window.shift() as Required<Slot>;
    if ("tally" in outcome) return outcome.tally as Tally;
    await this.#session.link.store.forgetOutcome(ticketId(ticket)).catch(() => {});
    // If the input is at fault, this throws the same error locally, where the labels are known.
    this.#job.task.prepare(this.#job.graph, this.#job.parameters);
    throw new ClusterError(
      "RANGE_FAILED",
      `A worker could not run trials ${ticket.start} to ${ticket.end - 1}: ${outcome.failure}`,
    );
  }
}
