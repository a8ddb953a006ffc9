import type { EdgeRecord, InputFile, ParticipantRow, PoolOptions } from "@stochmatch/io";
import type { StrategyName } from "@stochmatch/sparsifier";
import { sidesOf } from "../loading/defaults.js";
import type { MarketPool } from "../loading/load-pool.js";
import type { Settings } from "./settings.js";

// A project holds everything that a user has given or done, as a plain value. Every figure is
// computed from it. Users keep projects in the browser and in files, so any later format must be
// able to migrate this one.
export const FORMAT = "stochmatch-project";
/** Version 3 only adds optional fields, so every project of version 2 is valid in version 3. */
export const FORMAT_VERSION = 3;

export type Result = "pass" | "fail";

/** A test, identified by its ends' labels so that it survives updates of the pool. */
export interface Test extends EdgeRecord {
  readonly id: string;
  readonly result?: Result;
  /** Whether the result was made up. This is allowed only in a simulation. */
  readonly isInvented?: boolean;
  readonly note?: string;
}

/** A locked or forbidden edge. Like a test, it is identified by its ends' labels. */
export interface Decision extends EdgeRecord {
  readonly kind: "lock" | "forbid";
}

export interface Round {
  readonly tests: readonly Test[];
  /** Left out if the tests came from a file, and not from a plan. */
  readonly strategy?: string;
  readonly budget?: number | null;
  /**
   * Whether planning may replace this round, because nothing in it has been marked or downloaded.
   * Only the last round can be a draft.
   */
  readonly isDraft?: boolean;
}

/** A project stores its settings' defaults too, so that a changed default cannot alter it. */
export interface StoredSettings extends Settings {
  readonly strategy: StrategyName;
}

export type ReadingOptions = Omit<
  PoolOptions,
  "sibling" | "requireProbabilities" | "onTable" | "onFinding"
>;

/** A pool as the user gave it. It never changes: updating the pool makes a new source. */
export interface PoolSource {
  readonly id: string;
  /** The first file is the pool, and any others are its companion files. */
  readonly files: readonly InputFile[];
  readonly options: ReadingOptions;
}

/** A project is immutable. Each edit makes a new project, which shares the unchanged parts. */
export interface Project {
  readonly name: string;
  readonly poolId: string;
  readonly settings: StoredSettings;
  readonly participants: readonly ParticipantRow[];
  readonly withdrawn: readonly string[];
  readonly rounds: readonly Round[];
  readonly decisions?: readonly Decision[];
  /** In a copy with invented results: the real project's id and name, and the results' seed. */
  readonly simulation?: { readonly of: string; readonly name: string; readonly seed: number };
  /**
   * Set if the pool was only rebuilt from the tests, and so cannot be planned. It holds the
   * fingerprint of the real pool, which is missing.
   */
  readonly lostFingerprint?: string;
  /** A warning for the user about where the project came from. */
  readonly caveat?: string;
}

/**
 * Everything that a worker needs. Each request carries a whole workload, so that a worker can be
 * terminated at any moment without losing anything.
 */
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
 * Drops the settings that do not apply to the project's current pool, since an earlier pool may
 * have been of another kind. An exchange has no capacities, and only an exchange has donors, caps
 * and a ranking.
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

/** The rounds that are not drafts, and that a new plan therefore cannot replace. */
export function keptRounds({ rounds }: Project): Round[] {
  return rounds.filter(({ isDraft }) => !isDraft);
}

export function hasDraft({ rounds }: Project): boolean {
  return rounds.at(-1)?.isDraft === true;
}

/** A key shared by all records of one test. The order of the ends matters only for a crossmatch. */
export function keyOf({ source, target, partner, attributes = {} }: EdgeRecord): string {
  const ends = partner === undefined ? [source, target].sort() : [source, "to", target];
  return JSON.stringify([ends, [attributes.crossmatch_1, attributes.crossmatch_2].sort()]);
}
