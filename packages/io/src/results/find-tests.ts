import type { Pool } from "../base/pool.js";
import { canonical } from "../names/name-keys.js";
import { VertexFinder } from "../names/vertex-finder.js";
import type { EdgeRecord } from "../write/records.js";
import { isCrossmatch } from "./same-test.js";

/**
 * Finds the edge for each test that was recorded on another version of the pool, or -1 if the pool
 * no longer has that test. A swap that now needs another donor counts as a different test, and a
 * single crossmatch never matches a swap. Changes of weight or probability do not matter.
 *
 * @example
 * ```ts
 * const read = async (name) => ({ name, content: await readFile(name) });
 * const lastWeek = await readPool(await read("last-week.csv"));
 * const thisWeek = await readPool(await read("this-week.csv"));
 * const { passed } = await readResults(lastWeek, [await read("results.csv")]);
 * const edges = findTests(thisWeek, edgeRecords(lastWeek, passed));
 * ```
 *
 * @category Read results and participants
 */
export function findTests(pool: Pool, tests: readonly EdgeRecord[]): number[] {
  const finder = new VertexFinder(pool);
  const isExchange = pool.partners !== undefined;
  const columns = (pool.extraColumns ?? []).filter(({ name }) => isCrossmatch(name));
  return tests.map(({ source, target, partner, attributes = {} }) => {
    if (isExchange !== (partner !== undefined)) return -1;
    const ends = [
      finder.find(source, isExchange ? "donor" : ""),
      finder.find(target, isExchange ? "patient" : ""),
    ];
    const edge = pool.graph.edgeBetween(ends[0], ends[1]);
    if (edge === -1 || columns.length === 0) return edge;
    const now = columns.map(({ values }) => canonical(values[edge]));
    const isSame = Object.entries(attributes).every(
      ([name, text]) => !isCrossmatch(name) || text === "" || now.includes(canonical(text)),
    );
    return isSame ? edge : -1;
  });
}
