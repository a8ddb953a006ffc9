import type { TablePreview } from "@stochmatch/io";
import {
  type MarketPool,
  type OpenMarket,
  openMarket,
  openPool,
  type PoolSource,
  type Workload,
} from "@stochmatch/workflow/internal";

export interface ReadPool extends MarketPool {
  /** If it is a table. */
  readonly headings?: readonly string[];
}

let latest: { id: string; pool: ReadPool } | undefined;

export async function marketOf({ project, source }: Workload): Promise<OpenMarket> {
  return openMarket(await poolOf(source), project);
}

/** A project changes with each click, and its pool seldom, so the last pool is kept. */
export async function poolOf(source: PoolSource): Promise<ReadPool> {
  if (latest?.id === source.id) return latest.pool;
  const pool = await readSource(source);
  latest = { id: source.id, pool };
  return pool;
}

export async function readSource(
  { files, options }: Omit<PoolSource, "id">,
  show?: (table: TablePreview) => void,
  { needsProbabilities = true } = {},
): Promise<ReadPool> {
  let headings: readonly string[] | undefined;
  const onTable = (table: TablePreview): void => {
    headings = table.headings;
    show?.(table);
  };
  const pool = await openPool(files, {
    ...options,
    onTable,
    requireProbabilities: needsProbabilities,
  });
  return { ...pool, headings };
}
