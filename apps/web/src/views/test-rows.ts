import type { EdgeRecord } from "@stochmatch/io";
import { type Decision, keyOf, type Project, type Test } from "@stochmatch/workflow/internal";
import type { EdgeLook } from "../drawing.ts";
import type { Standing } from "../worker/standing.ts";

// A project's tests as the page shows them: each with its round, and with all that has come of it.

/** What is known about any pair, tested or not. */
export interface PairState {
  /** The names of the two participants. In an exchange a donor's may differ from their id. */
  readonly ends: readonly [string, string];
  readonly decision: Decision["kind"] | undefined;
  readonly isMatched: boolean;
}

export interface TestRow extends PairState {
  readonly id: string;
  readonly test: Test;
  readonly round: number;
  readonly priority: number;
  readonly isDraft: boolean;
  /** Why it does not count, if it does not. */
  readonly setAside: string | undefined;
}

export interface Ledger {
  /** The latest round first, and in each the most useful test first. */
  readonly rows: readonly TestRow[];
  stateOf(pair: EdgeRecord): PairState;
  rowOf(pair: EdgeRecord): TestRow | undefined;
}

/** An edit leaves most tests as they are, so their keys are worked out once. */
const keys = new WeakMap<EdgeRecord, string>();
let latest: { project: Project; standing: Standing | undefined; ledger: Ledger } | undefined;

function cachedKeyOf(pair: EdgeRecord): string {
  const key = keys.get(pair) ?? keyOf(pair);
  keys.set(pair, key);
  return key;
}

/** It is the same object for as long as nothing changes, which is how a table can tell. */
export function ledgerOf(project: Project, standing: Standing | undefined): Ledger {
  if (latest?.project === project && latest.standing === standing) return latest.ledger;
  const names = new Set(standing?.names);
  const matched = new Set(standing?.pairs.map(cachedKeyOf));
  const decisions = new Map(project.decisions?.map((own) => [cachedKeyOf(own), own.kind]));
  const stateOf = (pair: EdgeRecord): PairState => {
    const { source, target, partner } = pair;
    const isDonor = partner !== undefined && names.has(`donor:${source}`);
    return {
      ends: [isDonor ? `donor:${source}` : source, target],
      decision: decisions.get(cachedKeyOf(pair)),
      isMatched: matched.has(cachedKeyOf(pair)),
    };
  };
  const rows = project.rounds
    .map(({ tests, isDraft = false }, round) =>
      tests.map((test, rank) => ({
        id: test.id,
        test,
        round: round + 1,
        priority: rank + 1,
        isDraft,
        setAside: standing?.setAside.get(test.id),
        ...stateOf(test),
      })),
    )
    .reverse()
    .flat();
  const byKey = new Map(rows.map((row) => [cachedKeyOf(row.test), row]));
  const ledger: Ledger = { rows, stateOf, rowOf: (pair) => byKey.get(cachedKeyOf(pair)) };
  latest = { project, standing, ledger };
  return ledger;
}

export function isAwaited({ test, setAside }: TestRow): boolean {
  return !test.result && !setAside;
}

export function lookOf({ test: { result }, isMatched }: TestRow): EdgeLook {
  return isMatched ? "matched" : result ? `${result}ed` : "planned";
}

/** `Ann with Bo`, or for a crossmatch `Ann to Bo`. */
export function titleOf({ source, target, partner }: EdgeRecord): string {
  return `${source} ${partner === undefined ? "with" : "to"} ${target}`;
}
