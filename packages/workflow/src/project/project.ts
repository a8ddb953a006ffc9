import type { EdgeRecord, InputFile, ParticipantRow, PoolOptions } from "@stochmatch/io";
import type { StrategyName } from "@stochmatch/sparsifier";
import { sidesOf } from "../loading/defaults.js";
import type { MarketPool } from "../loading/load-pool.js";
import type { Settings } from "./settings.js";

// A project is all that a user has given or done: a plain value, from which every figure is worked out.
// Users keep projects, in the browser and in files. A later format must migrate this one.
export const FORMAT = "stochmatch-project";
/** Version 3 adds decisions, notes and more settings, all optional. So a project of version 2 is one of version 3. */
export const FORMAT_VERSION = 3;

export type Result = "pass" | "fail";

/** By its labels, so that it outlives any version of the pool. */
export interface Test extends EdgeRecord {
  readonly id: string;
  readonly result?: Result;
  /** Only ever in a simulation. */
  readonly isInvented?: boolean;
  readonly note?: string;
}

/** A pair that must be matched, or must not. It is kept by its labels, as a test is. */
export interface Decision extends EdgeRecord {
  readonly kind: "lock" | "forbid";
}

export interface Round {
  readonly tests: readonly Test[];
  /** Left out if the tests came from a file, and not from a plan. */
  readonly strategy?: string;
  readonly budget?: number | null;
  /** Nothing in it has been marked or downloaded, so planning may replace it. Only the last can be. */
  readonly isDraft?: boolean;
}

/** A project stores a value for each setting that has a default, so that a later default cannot change it. */
export interface StoredSettings extends Settings {
  readonly strategy: StrategyName;
}

export type ReadingOptions = Omit<
  PoolOptions,
  "sibling" | "requireProbabilities" | "onTable" | "onFinding"
>;

/** A pool as the user gave it. It never changes: an update is another source. */
export interface PoolSource {
  readonly id: string;
  /** The first is the pool, and any others lie beside it. */
  readonly files: readonly InputFile[];
  readonly options: ReadingOptions;
}

/** A value: every edit makes a new one, which shares what has not changed. */
export interface Project {
  readonly name: string;
  readonly poolId: string;
  readonly settings: StoredSettings;
  readonly participants: readonly ParticipantRow[];
  readonly withdrawn: readonly string[];
  readonly rounds: readonly Round[];
  readonly decisions?: readonly Decision[];
  /** In a copy with invented results: the real project, and what picks the imagined world. */
  readonly simulation?: { readonly of: string; readonly name: string; readonly seed: number };
  /** The pool is only pieced together from the tests, so it cannot be planned. This tells the true one. */
  readonly lostFingerprint?: string;
  /** What the user should know about where it came from. */
  readonly caveat?: string;
}

/** All that a worker needs. Every request has one, so that a worker can be ended at any moment. */
export interface Workload {
  readonly project: Project;
  readonly source: PoolSource;
}

export function newProject(name: string, poolId: string): Project {
  const settings: StoredSettings = {
    budget: 3,
    strategy: "auto",
    capacity: 1,
    availability: 1,
    maxCycle: 3,
    maxChain: 2,
    objective: "max-weight",
  };
  return { name, poolId, settings, participants: [], withdrawn: [], rounds: [] };
}

/**
 * A project without what its pool has no use for. An earlier pool of the project may have been of
 * another kind: an exchange has no capacities, and only an exchange has donors, caps and a ranking.
 */
export function fitToPool(project: Project, pool: MarketPool): Project {
  const { maxCycle, maxChain, donorBudget, rank, capacity, sides, sensitizedImportance, ...rest } =
    project.settings;
  const shared = {
    ...rest,
    ...(pool.pras && { sensitizedImportance }),
    ...(sides && !pool.partners && sidesOf(pool) && { sides }),
  };
  if (!pool.partners) return { ...project, settings: { ...shared, capacity } };
  return {
    ...project,
    settings: { ...shared, maxCycle, maxChain, donorBudget, rank },
    participants: project.participants.map((own) => ({ ...own, capacity: undefined })),
  };
}

export function testsOf({ rounds }: Project): Test[] {
  return rounds.flatMap(({ tests }) => tests);
}

/** The rounds that no plan can take away. */
export function keptRounds({ rounds }: Project): Round[] {
  return rounds.filter(({ isDraft }) => !isDraft);
}

export function hasDraft({ rounds }: Project): boolean {
  return rounds.at(-1)?.isDraft === true;
}

/** The same for two records of one test. A crossmatch has a direction, and a pair has none. */
export function keyOf({ source, target, partner, attributes = {} }: EdgeRecord): string {
  const ends = partner === undefined ? [source, target].sort() : [source, "to", target];
  return JSON.stringify([ends, [attributes.crossmatch_1, attributes.crossmatch_2].sort()]);
}
