import { randomUUID } from "node:crypto";
import type { TrialRange } from "@stochmatch/stochastic";
import type { Redis } from "ioredis";

export const PREFIX = "stochmatch";
/** How long finished ranges can be reused. Every key expires this long after its last use. */
const KEY_SECONDS = 24 * 60 * 60;
/**
 * A failure is kept long enough for the caller to read it, but expires so that a later run retries.
 */
const FAILURE_SECONDS = 30;
/** A process that has not announced itself for this long is taken to be gone. */
const PRESENCE_SECONDS = 5;
/** Blobs move in pieces small enough to cross a slow link well within a command's time limit. */
const PIECE_BYTES = 2 ** 22;

/** What is in the queue: one range of a job. */
export interface Ticket extends TrialRange {
  readonly version: string;
  /** The hash of a {@link JobRecord}. */
  readonly job: string;
}

/** A job without its trials. */
export interface JobRecord {
  readonly version: string;
  readonly task: string;
  /** The hash of the encoded graph. */
  readonly graph: string;
  readonly parameters: unknown;
}

export type Outcome = { readonly tally: unknown } | { readonly failure: string };

export interface Presence {
  readonly id: string;
  readonly version: string;
  readonly threads: number;
}

export function ticketId({ job, start, end }: Omit<Ticket, "version">): string {
  return `${job}-${start}-${end}`;
}

/** Each version has its own queue, so that a worker never holds up a range that it would refuse. */
export function queueName(version: string): string {
  return `ranges-${version}`;
}

/**
 * What callers and workers keep in Redis beside the queue. Everything is named by its content, so
 * writing it twice is harmless, and whatever is lost can be written again.
 */
export class Store {
  static readonly finishedChannel = `${PREFIX}:finished`;
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /**
   * Renews a blob's expiry, or uploads the blob if it is missing. Readers never see a part of it.
   */
  async ensureBlob(hash: string, bytes: () => Buffer): Promise<void> {
    const key = `${PREFIX}:blob:${hash}`;
    if (await this.#redis.expire(key, KEY_SECONDS)) return;
    const draft = `${key}:${randomUUID()}`;
    const content = bytes();
    for (let start = 0; start < content.length; start += PIECE_BYTES) {
      const piece = content.subarray(start, start + PIECE_BYTES);
      await this.#run(this.#redis.multi().append(draft, piece).expire(draft, KEY_SECONDS));
    }
    // If Redis restarted during the upload, the first pieces may have been lost.
    if ((await this.#redis.strlen(draft)) !== content.length) throw new Error("an upload was cut");
    await this.#redis.rename(draft, key);
  }

  async readBlob(hash: string): Promise<Buffer | undefined> {
    const key = `${PREFIX}:blob:${hash}`;
    const length = await this.#redis.strlen(key);
    const pieces: Buffer[] = [];
    for (let start = 0; start < length; start += PIECE_BYTES) {
      pieces.push(await this.#redis.getrangeBuffer(key, start, start + PIECE_BYTES - 1));
    }
    const content = Buffer.concat(pieces);
    return length > 0 && content.length === length ? content : undefined;
  }

  readOutcomes(ids: readonly string[]): Promise<(string | null)[]> {
    return this.#redis.mget(ids.map(outcomeKey));
  }

  async writeOutcome(id: string, encoded: string, isFailure: boolean): Promise<void> {
    // If a range runs twice, a failure of the second run must not replace the first run's tally.
    if (isFailure) await this.#redis.set(outcomeKey(id), encoded, "EX", FAILURE_SECONDS, "NX");
    else await this.#redis.set(outcomeKey(id), encoded, "EX", KEY_SECONDS);
  }

  /** Announces a finished range. This only saves time, because callers also poll for outcomes. */
  async publishOutcome(id: string): Promise<void> {
    await this.#redis.publish(Store.finishedChannel, id);
  }

  async forgetOutcome(id: string): Promise<void> {
    await this.#redis.del(outcomeKey(id));
  }

  /**
   * Gives the queue's keys an expiry, which BullMQ does not. `stalled-check` is left alone: BullMQ
   * looks for dead workers' ranges only when that key has expired, so prolonging it would leave
   * those ranges stuck.
   */
  async expire(queueKeys: readonly string[]): Promise<void> {
    const keys = queueKeys.filter((key) => !key.endsWith(":stalled-check"));
    await this.#run(
      keys.reduce((batch, key) => batch.expire(key, KEY_SECONDS), this.#redis.multi()),
    );
  }

  async announce(role: "workers" | "callers", presence: Presence): Promise<void> {
    const key = `${PREFIX}:${role}`;
    const now = await this.#now();
    await this.#run(
      this.#redis
        .multi()
        .zremrangebyscore(key, "-inf", now - PRESENCE_SECONDS)
        .zadd(key, now, JSON.stringify(presence))
        .expire(key, PRESENCE_SECONDS),
    );
  }

  async withdraw(role: "workers" | "callers", presence: Presence): Promise<void> {
    await this.#redis.zrem(`${PREFIX}:${role}`, JSON.stringify(presence));
  }

  async present(role: "workers" | "callers"): Promise<Presence[]> {
    const since = (await this.#now()) - PRESENCE_SECONDS;
    const members = await this.#redis.zrangebyscore(`${PREFIX}:${role}`, since, "+inf");
    return members.map((member) => JSON.parse(member));
  }

  /** The server's clock, which is used because the machines' clocks may disagree. */
  async #now(): Promise<number> {
    const [seconds, microseconds] = await this.#redis.time();
    return Number(seconds) + Number(microseconds) / 1e6;
  }

  async #run(batch: ReturnType<Redis["multi"]>): Promise<void> {
    for (const [error] of (await batch.exec()) ?? []) if (error) throw error;
  }
}

function outcomeKey(id: string): string {
  return `${PREFIX}:outcome:${id}`;
}
