import { type InputFile, type LoadedPool, readPool, type TablePreview } from "@stochmatch/io";
import type { PoolSource } from "../project/project.ts";

export interface ReadPool extends LoadedPool {
  /** If it is a table. */
  readonly headings?: readonly string[];
}

let latest: { id: string; pool: ReadPool } | undefined;

export async function poolOf(source: PoolSource): Promise<ReadPool> {
  if (latest?.id === source.id) return latest.pool;
  const pool = await readSource(source);
  latest = { id: source.id, pool };
  return pool;
}

export async function readSource(
  { files, options }: Omit<PoolSource, "id">,
  show?: (table: TablePreview) => void,
): Promise<ReadPool> {
  const sibling = (extension: string): InputFile | undefined =>
    files.slice(1).find(({ name }) => name.toLowerCase().endsWith(extension));
  let headings: readonly string[] | undefined;
  const onTable = (table: TablePreview): void => {
    headings = table.headings;
    show?.(table);
  };
  const pool = await readPool(files[0], {
    ...options,
    sibling,
    onTable,
    requireProbabilities: true,
  });
  if (pool.costHeading !== undefined) {
    pool.warnings.push(
      `"${pool.costHeading}" looks like a cost, but plans seek the most weight. To plan, give scores where more is better.`,
    );
  }
  return { ...pool, headings };
}
