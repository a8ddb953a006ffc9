import type { Graph } from "@stochmatch/graph";
import { checkedTask, needsExchange } from "@stochmatch/sparsifier/tasks";
import { type Job, rangesOf } from "@stochmatch/stochastic";
import { LRUCache } from "lru-cache";
import { decode, decodeGraph, hashOf } from "./codec.js";
import type { Locks } from "./locks.js";
import type { JobRecord, Store, Ticket } from "./store.js";

/** The job or its graph cannot be read just now. The caller will upload it and queue it again. */
export class NotThere extends Error {}

/** Whether a ticket is well formed, so that an outcome can be stored under its id. */
export function isTicket(data: Partial<Ticket> | undefined): data is Ticket {
  const { job, start = -1, end = -1 } = data ?? {};
  return (
    isHash(job) &&
    [start, end].every(Number.isInteger) &&
    0 <= start &&
    start < end &&
    end <= 2 ** 32
  );
}

function isHash(value: unknown): value is string {
  return typeof value === "string" && /^[0-9a-f]{64}$/.test(value);
}

/** Turns tickets into jobs. Everything read from Redis is checked before it is used. */
export class JobLoader {
  readonly #version: string;
  readonly #graphs: LRUCache<string, Graph>;
  readonly #jobs: LRUCache<string, Omit<Job<unknown, unknown>, "trials">>;

  constructor(store: Store, locks: Pick<Locks, "outlast">, version: string) {
    this.#version = version;
    const read = async <Value>(hash: unknown, unpack: (bytes: Buffer) => Value): Promise<Value> => {
      if (!isHash(hash)) throw new Error("The job names no graph.");
      const bytes = await store.readBlob(hash).catch(() => undefined);
      if (!bytes) throw new NotThere();
      return locks.outlast(bytes.length, () => {
        if (hashOf(bytes) !== hash)
          throw new Error("The job or its graph does not match its hash.");
        return unpack(bytes);
      });
    };
    // A load in progress must finish for its waiting callers, even if the cache evicts its entry.
    const shared = { ignoreFetchAbort: true };
    this.#graphs = new LRUCache({
      ...shared,
      max: 2,
      fetchMethod: (hash) => read(hash, decodeGraph),
    });
    this.#jobs = new LRUCache({
      ...shared,
      max: 3,
      fetchMethod: async (hash) => {
        const record = await read(hash, (bytes) => decode(bytes.toString()) as JobRecord);
        this.#checkVersion(record.version);
        if (needsExchange(record.parameters))
          await (await import("@stochmatch/exchange")).loadExchange();
        const graph = await this.#graphs.forceFetch(record.graph);
        return {
          task: checkedTask(record.task, record.parameters, graph),
          graph,
          parameters: record.parameters,
        };
      },
    });
  }

  async load({ version, job: hash, start, end }: Ticket): Promise<Job<unknown, unknown>> {
    this.#checkVersion(version);
    const job = { ...(await this.#jobs.forceFetch(hash)), trials: { start, end } };
    if (rangesOf(job).next().value?.end !== end)
      throw new Error("The ticket is for more than one range.");
    return job;
  }

  #checkVersion(version: unknown): void {
    if (version === this.#version) return;
    throw new Error(`The job is for version ${version}, and this worker runs ${this.#version}.`);
  }
}
