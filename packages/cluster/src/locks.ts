import type { Job } from "bullmq";

/** A deliberately low estimate of how fast a machine checks and indexes a graph. */
const BYTES_PER_MILLISECOND = 4000;

/**
 * Renews the locks of the ranges in progress. BullMQ's own renewal would be enough for solves,
 * which run on other threads. But a large graph is unpacked on the main thread, where no timer can
 * fire until the unpacking is done.
 */
export class Locks {
  readonly #milliseconds: number;
  readonly #held = new Map<Job, string>();
  readonly #timer: NodeJS.Timeout;
  #grace = 0;

  constructor(milliseconds: number) {
    this.#milliseconds = milliseconds;
    this.#timer = setInterval(() => this.#renew(), milliseconds / 4);
  }

  async hold(job: Job, token: string, work: () => Promise<void>): Promise<void> {
    this.#held.set(job, token);
    await work().finally(() => this.#held.delete(job));
  }

  /** Runs synchronous work on `bytes` bytes, after extending every lock to outlast the work. */
  async outlast<Result>(bytes: number, work: () => Result): Promise<Result> {
    const grace = Math.floor(bytes / BYTES_PER_MILLISECOND);
    this.#grace += grace;
    try {
      await this.#renew();
      return work();
    } finally {
      this.#grace -= grace;
    }
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  /** A lock that cannot be renewed costs at most a second run of its range. */
  async #renew(): Promise<void> {
    const duration = this.#milliseconds + this.#grace;
    await Promise.allSettled(
      [...this.#held].map(([job, token]) => job.extendLock(token, duration)),
    );
  }
}
