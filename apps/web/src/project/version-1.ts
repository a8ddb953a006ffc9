import type { Graph } from "@stochmatch/graph";
import type { EdgeRecord } from "@stochmatch/io";
import {
  keyOf,
  newProject,
  type PoolSource,
  type Result,
  type Round,
  type StoredSettings,
  type Workload,
} from "@stochmatch/workflow/internal";

// The first playground kept its last pool in IndexedDB, and the marks of every pool in local storage
// under that pool's fingerprint. Both are only ever read.

export const SOURCE_KEY = "stochmatch:source";
const SESSION_PREFIX = "stochmatch:session:";

interface Session {
  readonly version: 1;
  readonly rounds: readonly {
    readonly strategy: string;
    readonly budget: number | null;
    readonly tests: readonly (EdgeRecord & { readonly result?: Result })[];
  }[];
}

export interface OldMarks {
  /** It changes with the marks, since an old tab may still be adding to them. */
  readonly id: string;
  readonly fingerprint: string;
  readonly session: Session;
}

/** What cannot be understood is left alone. */
export function findOldMarks(entries: Iterable<[key: string, value: string]>): OldMarks[] {
  return [...entries].flatMap(([key, value]) => {
    if (!key.startsWith(SESSION_PREFIX)) return [];
    try {
      const session: Session = JSON.parse(value);
      const isUsable =
        session.version === 1 && session.rounds.some(({ tests }) => tests.length > 0);
      const fingerprint = key.slice(SESSION_PREFIX.length);
      return isUsable ? [{ id: `v1-${hash([key, value])}`, fingerprint, session }] : [];
    } catch {
      return [];
    }
  });
}

export function hasResults({ session }: OldMarks): boolean {
  return session.rounds.some(({ tests }) => tests.some(({ result }) => result));
}

/** Without its `pool`, the project gets one that is made of its tests. */
export function migrate(marks: OldMarks, pool: PoolSource | undefined): Workload {
  const { id, fingerprint, session } = marks;
  // An unmarked test could be planned again. The record with a result counts, or else the last.
  const records = session.rounds.flatMap(({ tests }) => tests);
  const counting = new Map(
    [...records, ...records.filter(({ result }) => result)].map((test) => [keyOf(test), test]),
  );
  const rounds = session.rounds
    .map(
      ({ strategy, budget, tests }, index): Round => ({
        strategy,
        budget,
        tests: tests
          .filter((test) => counting.get(keyOf(test)) === test)
          .map((test, rank) => ({ ...test, id: `${id}-${index}-${rank}` })),
      }),
    )
    .filter(({ tests }) => tests.length > 0);

  const edges = [...counting.values()].map(({ result, ...edge }) => edge);
  const source = pool ?? {
    id,
    files: [{ name: "tests only", content: JSON.stringify({ edges }) }],
    options: {},
  };
  const name = pool
    ? pool.files[0].name.replace(/\.\w+$/, "")
    : `Marks on ${edges[0].source} and others`;
  const project = newProject(name, source.id);
  const settings: StoredSettings = {
    ...project.settings,
    budget: rounds.at(-1)?.budget ?? project.settings.budget,
  };
  return {
    source,
    project: {
      ...project,
      settings,
      rounds,
      ...(!pool && { lostFingerprint: fingerprint }),
      ...(hasResults(marks) && {
        caveat:
          "Some results come from an earlier playground, which did not tell simulated outcomes from real ones.",
      }),
    },
  };
}

export function fingerprintOf(graph: Graph): string {
  function* rows(): Generator<string> {
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      const { source, target, weight, probability } = graph.edge(edge);
      yield `${source}\0${target}\0${weight}\0${probability}\0`;
    }
  }
  return hash(rows());
}

/** FNV-1a in two lanes. Saved marks are found by this, so it must never change. */
function hash(texts: Iterable<string>): string {
  let [low, high] = [0x811c9dc5, 0x01000193];
  for (const text of texts) {
    for (const char of text) {
      low = Math.imul(low ^ (char.codePointAt(0) ?? 0), 0x01000193);
      high = Math.imul(high ^ low, 0x01000193) ^ (high >>> 15);
    }
  }
  return [low, high].map((word) => (word >>> 0).toString(16)).join("-");
}
