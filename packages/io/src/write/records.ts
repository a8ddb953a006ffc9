import { personId } from "@stochmatch/graph";
import type { ExtraColumn, Pool } from "../base/pool.js";
import { fitOf, normalizeHeading } from "../reading/headings.js";

/**
 * An edge as JSON shows it.
 *
 * @category Write files
 */
export interface EdgeRecord {
  /** The label of one end, as a string. */
  readonly source: string;
  /** The label of the other end. */
  readonly target: string;
  /** The weight. */
  readonly weight: number;
  /** Left out if the pool has none for this edge. */
  readonly probability?: number;
  /** In an exchange: the patient for whom the donor, `source`, gives, or null for an altruist. */
  readonly partner?: string | null;
  /** The pool's extra columns by heading, if it has any. */
  readonly attributes?: Record<string, string>;
}

/**
 * Some edges of a pool with their labels, ready for `JSON.stringify`.
 *
 * @category Write files
 */
export function edgeRecords(pool: Pool, edges: Iterable<number>): EdgeRecord[] {
  return Array.from(edges, recordMaker(pool));
}

export function recordMaker(pool: Pool): (edge: number) => EdgeRecord {
  const extras = writtenColumns(pool);
  return (edge) => {
    const { source, target, weight } = pool.graph.edge(edge);
    const probability = probabilityOf(pool, edge);
    const attributes = Object.fromEntries(extras.map(({ name, values }) => [name, values[edge]]));
    return {
      source: String(source),
      target: String(target),
      weight,
      ...(probability !== undefined && { probability }),
      ...donorOf(pool, edge),
      ...(extras.length > 0 && { attributes }),
    };
  };
}

/** The edge's probability, or undefined if the file gave none and the graph has a placeholder. */
export function probabilityOf(pool: Pool, edge: number): number | undefined {
  const isBlank = pool.blankProbabilities?.has(edge) ?? pool.hasProbabilities === false;
  return isBlank ? undefined : pool.graph.probabilities[edge];
}

/** In an exchange, the donor's own id and their partner's. */
export function donorOf(
  { graph, partners }: Pool,
  edge: number,
): Pick<EdgeRecord, "source" | "partner"> | undefined {
  if (!partners) return undefined;
  const donor = graph.sources[edge];
  return {
    source: personId({ graph, partners }, donor),
    partner: partners[donor] === -1 ? null : String(graph.label(partners[donor])),
  };
}

const OWN_HEADINGS = ["source", "target", "weight", "probability", "priority", "result"];

/** The extra columns, renamed where a heading would clash with a standard or an earlier heading. */
export function writtenColumns({ extraColumns = [] }: Pool): ExtraColumn[] {
  const taken = new Set<string>();
  return extraColumns.map(({ name, values }) => {
    // In a file written without a `probability` column, a column named `p` would be read as one.
    const isTaken = OWN_HEADINGS.includes(normalizeHeading(name)) || fitOf("probability", name) > 1;
    const base = isTaken ? `pool_${name}` : name;
    let free = base;
    for (let copy = 2; taken.has(free); copy++) free = `${base}_${copy}`;
    taken.add(free);
    return { name: free, values };
  });
}
