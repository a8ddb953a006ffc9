import type { Pool } from "../base/pool.js";
import { donorOf, probabilityOf, writtenColumns } from "./records.js";

/** A pool's edges as a table, for any writer of tables. */
export interface WrittenTable {
  readonly headings: readonly string[];
  /** A label is a string, even if it looks like a number. */
  readonly rows: Iterable<readonly (string | number)[]>;
  /** Whether a column came with the pool. Its cells are strings, and may stand for numbers. */
  isExtra(column: number): boolean;
}

/** Lays out edges as a table. With `outcomes` it is a plan, and ends in `priority` and `result`. */
export function tableOf(
  pool: Pool,
  edges: Iterable<number> = new Int32Array(pool.graph.edgeCount).keys(),
  outcomes?: ReadonlyMap<number, boolean>,
): WrittenTable {
  const extras = writtenColumns(pool);
  const hasProbabilities = pool.hasProbabilities !== false || pool.blankProbabilities !== undefined;
  const own = pool.partners ? ["donor", "patient", "weight"] : ["source", "target", "weight"];
  if (hasProbabilities) own.push("probability");
  if (pool.partners) own.push("partner");

  function* rows(): Generator<(string | number)[]> {
    let priority = 0;
    for (const edge of edges) {
      const { source, target, weight } = pool.graph.edge(edge);
      const donor = donorOf(pool, edge);
      const cells = [donor?.source ?? String(source), String(target), weight];
      if (hasProbabilities) cells.push(probabilityOf(pool, edge) ?? "");
      if (donor) cells.push(donor.partner ?? "");
      for (const { values } of extras) cells.push(values[edge]);
      const outcome = outcomes?.get(edge);
      if (outcomes) cells.push(++priority, outcome === undefined ? "" : outcome ? "pass" : "fail");
      yield cells;
    }
  }
  return {
    headings: [
      ...own,
      ...extras.map(({ name }) => name),
      ...(outcomes ? ["priority", "result"] : []),
    ],
    rows: rows(),
    isExtra: (column) => column >= own.length && column < own.length + extras.length,
  };
}
