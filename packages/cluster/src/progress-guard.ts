import { ClusterError } from "./cluster-error.js";
import { Patience } from "./patience.js";

/** A range may be lost with its worker or with Redis's data. This many losses mean a fault. */
const MAX_LOSSES = 3;
/** A wait shorter than this is not a stall, since queueing and fetching a range take a moment. */
const QUIET_MILLISECONDS = 2000;

/** What the queue looked like when no range had finished for a while. */
export interface QueueState {
  /** Whether any worker holds a range, of this job or another. */
  readonly isBusy: boolean;
  /** The ids that we had queued, and that are neither waiting nor held. */
  readonly lost: readonly string[];
}

/**
 * Ends a job that makes no progress, whatever the cause. A range may take any length of time, so
 * there is no deadline. Instead a job counts as stalled if no worker is busy, or if its ranges keep
 * ending without a result.
 */
export class ProgressGuard {
  readonly #address: string;
  readonly #seconds: number;
  readonly #patience: Patience;
  /** By ticket id: how often the range was lost since any range last finished. */
  readonly #losses = new Map<string, number>();
  #lastSign = performance.now();

  constructor(address: string, seconds: number, notify: (notice: string) => void) {
    this.#address = address;
    this.#seconds = seconds;
    this.#patience = new Patience(notify);
  }

  /** A range has finished. */
  advance(): void {
    this.#losses.clear();
    this.excuse();
  }

  /** Restarts the clock, because the wait has a good reason or is being timed elsewhere. */
  excuse(): void {
    this.#lastSign = performance.now();
    this.#patience.relax();
  }

  /** Throws once the job has been stalled for too long. */
  observe({ isBusy, lost }: QueueState): void {
    for (const id of lost) this.#losses.set(id, (this.#losses.get(id) ?? 0) + 1);
    const isFutile = [...this.#losses.values()].some((count) => count >= MAX_LOSSES);
    if (isBusy && !isFutile) this.excuse();
    if (performance.now() - this.#lastSign < QUIET_MILLISECONDS) return;
    const cause = isFutile
      ? "its ranges keep ending without a result"
      : "no worker takes its ranges";
    const message =
      `The job makes no progress at ${this.#address}: ${cause}. See what the workers print, ` +
      "and check Redis's free memory, its maxmemory-policy and the workers' permissions.";
    this.#patience.endure(new ClusterError("NO_PROGRESS", message), this.#seconds);
  }
}
