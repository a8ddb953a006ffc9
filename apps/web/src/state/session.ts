import type { EdgeRecord } from "@stochmatch/io";
import type { Plan } from "@stochmatch/sparsifier";

/** By its labels, so that it means the same to any version. */
export interface Test extends EdgeRecord {
  result?: "pass" | "fail";
}

export interface Round extends Omit<Plan, "edges" | "tests"> {
  readonly tests: Test[];
}

/** The plans and marks of one pool. Users keep these, so a later format must migrate this one. */
export interface Session {
  readonly version: 1;
  rounds: Round[];
  /** Picks the world in which outcomes are simulated. */
  seed: number;
}

type Shelf = Pick<Storage, "getItem" | "setItem">;

const keyOf = (fingerprint: string): string => `stochmatch:session:${fingerprint}`;

/** Throws if what is saved cannot be understood, so that it is not saved over. */
export function loadSession(shelf: Shelf, fingerprint: string): Session {
  const saved = shelf.getItem(keyOf(fingerprint));
  if (saved === null) return { version: 1, rounds: [], seed: 1 };
  const session: Session = JSON.parse(saved);
  if (session?.version === 1 && Array.isArray(session.rounds)) return session;
  throw new Error(
    "This pool's marks were saved by a newer playground, and have been left as they are.",
  );
}

export function saveSession(shelf: Shelf, fingerprint: string, session: Session): void {
  shelf.setItem(keyOf(fingerprint), JSON.stringify(session));
}

export function hasMarks(round: Round | undefined): boolean {
  return round?.tests.some(({ result }) => result) ?? false;
}

/** The tests that count. One that an earlier round left unmarked may have been planned again. */
export function testsOf({ rounds }: Session): Test[] {
  return rounds.flatMap(({ tests }, index) =>
    index === rounds.length - 1 ? tests : tests.filter(({ result }) => result),
  );
}
