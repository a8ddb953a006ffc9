import { randomUUID } from "node:crypto";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { ClusterError } from "./cluster-error.js";
import type { Endpoint } from "./endpoint.js";
import type { QueueState } from "./progress-guard.js";
import { checkServer } from "./server-check.js";
import { PREFIX, type Presence, queueName, Store, type Ticket, ticketId } from "./store.js";
import { ownVersion } from "./version.js";

/**
 * A caller's connections to the store, the queue, and the channel that announces finished ranges.
 */
export class Link {
  readonly endpoint: Endpoint;
  readonly store: Store;
  readonly presence: Presence;
  /** Each listener is called with the id of every range that finishes. */
  readonly listeners = new Set<(id: string) => void>();
  readonly #clients: readonly Redis[];
  #queue: Queue<Ticket> | undefined;

  private constructor(endpoint: Endpoint, clients: readonly Redis[], version: string) {
    this.endpoint = endpoint;
    this.store = new Store(clients[0]);
    this.presence = { id: randomUUID(), version, threads: 0 };
    this.#clients = clients;
    clients[1].on("message", (_, id) => {
      for (const listener of this.listeners) listener(id);
    });
  }

  static async open(endpoint: Endpoint, notify: (notice: string) => void): Promise<Link> {
    const version = await ownVersion();
    const clients: Redis[] = [];
    try {
      while (clients.length < 2) clients.push(await endpoint.connect());
      await checkServer(clients[0], endpoint, notify);
      // If this Redis user may not subscribe, polling finds the outcomes a little later.
      await clients[1].subscribe(Store.finishedChannel).catch(() => {});
      return new Link(endpoint, clients, version);
    } catch (error) {
      for (const client of clients) client.disconnect();
      throw error instanceof ClusterError ? error : endpoint.unreachable(error);
    }
  }

  /** Queues tickets. Repeating this is safe, as BullMQ ignores an id that is waiting or running. */
  async enqueue(tickets: readonly Ticket[]): Promise<void> {
    if (tickets.length === 0) return;
    const queue = this.#queue ?? this.#openQueue();
    const entries = tickets.map((data) => ({
      name: "range",
      data,
      opts: { jobId: ticketId(data), removeOnComplete: true, removeOnFail: true },
    }));
    await queue.addBulk(entries);
    await this.store.expire([
      ...Object.values(queue.keys),
      ...tickets.map((ticket) => queue.toKey(ticketId(ticket))),
    ]);
  }

  /**
   * Removes the leftover keys of tickets that are neither waiting nor held by a worker, so that
   * they can be queued again. BullMQ ignores a ticket for as long as its key exists, even if Redis
   * has evicted the list of waiting tickets.
   */
  async sweep(ids: readonly string[]): Promise<QueueState> {
    const queue = this.#queue ?? this.#openQueue();
    const waiting = new Set(await queue.getRanges(["wait"], 0, -1));
    const missing = ids.filter((id) => !waiting.has(id));
    // BullMQ does not remove a ticket that a worker has locked.
    const removed = await Promise.all(missing.map((id) => queue.remove(id)));
    const active = await queue.getRanges(["active"], 0, -1);
    const locks = [...new Set([...active, ...missing])].map((id) => `${queue.toKey(id)}:lock`);
    return {
      isBusy: locks.length > 0 && (await this.#clients[0].exists(locks)) > 0,
      lost: missing.filter((_, index) => removed[index] === 1),
    };
  }

  async close(): Promise<void> {
    for (const client of this.#clients) client.disconnect();
    await this.#queue?.close().catch(() => {});
  }

  #openQueue(): Queue<Ticket> {
    this.#queue = new Queue<Ticket>(queueName(this.presence.version), {
      connection: this.#clients[0],
      prefix: PREFIX,
      // Nobody reads BullMQ's stream of events.
      streams: { events: { maxLen: 100 } },
      // A lost connection must give an error, so that the job can time the outage instead of
      // hanging.
      skipWaitingForReady: true,
      skipVersionCheck: true,
    });
    this.#queue.on("error", () => {});
    return this.#queue;
  }
}
