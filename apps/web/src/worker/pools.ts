import { type InputFile, type LoadedPool, type PoolOptions, readPool } from "@stochmatch/io";

/** A pool as the user gave it. The first file is the pool, and any others lie beside it. */
export interface PoolSource {
  readonly files: readonly InputFile[];
  readonly options: Omit<PoolOptions, "sibling">;
  /** Tells one source from another without comparing their content. */
  readonly ticket: string;
}

let latest: { ticket: string; pool: LoadedPool } | undefined;

/** Every request names its source, so that a worker can be ended and replaced at any moment. */
export async function poolOf({ files, options, ticket }: PoolSource): Promise<LoadedPool> {
  if (latest?.ticket === ticket) return latest.pool;
  const sibling = (extension: string): InputFile | undefined =>
    files.slice(1).find(({ name }) => name.toLowerCase().endsWith(extension));
  const pool = await readPool(files[0], { ...options, sibling, requireProbabilities: true });
  latest = { ticket, pool };
  return pool;
}
