import { FORMAT_VERSION, type PoolSource } from "@stochmatch/workflow/internal";
import { createStore, promisifyRequest as finish } from "idb-keyval";
import type { History } from "./history.ts";

// Projects in the browser's IndexedDB. A change is one transaction, so tabs take turns and a full disk
// leaves the old state whole. A pool is written once, and not with each click.
//
//   ["listing", id]       what the list of projects shows
//   ["project", id]       { version, history }
//   ["pool", id, poolId]  a PoolSource
//   ["seen", id]          this project was once stored, even if it has been deleted

export interface Listing {
  readonly id: string;
  readonly name: string;
  readonly changed: number;
}

/** By their ids. */
export type Pools = Map<string, PoolSource>;

const store = createStore("stochmatch", "projects");
const under = (...prefix: string[]): IDBKeyRange => IDBKeyRange.bound(prefix, [...prefix, []]);

export function listProjects(): Promise<Listing[]> {
  return store("readonly", (objects) => finish(objects.getAll(under("listing"))));
}

export function wasEverStored(id: string): Promise<boolean> {
  return store("readonly", async (objects) => (await finish(objects.count(["seen", id]))) > 0);
}

/** It adds to `pools` those that it lacks. */
export function readProject(id: string, pools: Pools): Promise<History | undefined> {
  return store("readonly", async (objects) => {
    await fetchPools(objects, id, pools);
    return historyIn(objects, id);
  });
}

/** Applies `change` to what is stored. Afterwards `pools` and the shelf each have all of the other's. */
export function writeProject(
  id: string,
  pools: Pools,
  change: (stored: History | undefined) => History,
): Promise<History> {
  return store("readwrite", async (objects) => {
    const stored = await fetchPools(objects, id, pools);
    const history = change(await historyIn(objects, id));
    const listing: Listing = { id, name: history.present.name, changed: Date.now() };
    try {
      for (const pool of pools.values())
        if (!stored.has(pool.id)) objects.put(pool, ["pool", id, pool.id]);
      objects.put({ version: FORMAT_VERSION, history }, ["project", id]);
      objects.put(listing, ["listing", id]);
      objects.put(true, ["seen", id]);
    } catch (error) {
      objects.transaction.abort();
      throw error;
    }
    await finish(objects.transaction);
    return history;
  });
}

export function removeProject(id: string): Promise<unknown> {
  return store("readwrite", (objects) => {
    for (const key of [["listing", id], ["project", id], under("pool", id)]) objects.delete(key);
    return finish(objects.transaction);
  });
}

/** Throws if what is stored cannot be understood, so that it is not saved over. */
async function historyIn(objects: IDBObjectStore, id: string): Promise<History | undefined> {
  const record = await finish(objects.get(["project", id]));
  // Each version so far only adds to the one before it, so an older record needs no change.
  if (record === undefined || record.version <= FORMAT_VERSION) return record?.history;
  throw new Error("This project was saved by a newer playground, and has been left as it is.");
}

/** Returns the ids of those that are stored. */
async function fetchPools(objects: IDBObjectStore, id: string, pools: Pools): Promise<Set<string>> {
  const keys = (await finish(objects.getAllKeys(under("pool", id)))) as string[][];
  for (const key of keys) if (!pools.has(key[2])) pools.set(key[2], await finish(objects.get(key)));
  return new Set(keys.map((key) => key[2]));
}
