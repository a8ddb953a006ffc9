import type { Graph, Label } from "@stochmatch/graph";
import { findParticipant, findTests } from "@stochmatch/io";
import {
  type FinalMatching,
  type MarketOptions,
  matchResults,
  type RoundOptions,
} from "@stochmatch/sparsifier";
import { type Test, testsOf, type Workload } from "../project/project.ts";
import type { MarketKind } from "../strategies.ts";
import { poolOf, type ReadPool } from "./pools.ts";

/** A project held against its pool as that is now: labels turned into edges and options. */
export interface Situation {
  readonly pool: ReadPool;
  readonly graph: Graph;
  readonly kind: MarketKind;
  readonly market: MarketOptions;
  /** The market with the results so far. */
  readonly round: RoundOptions;
  /** The tests that are in the pool, by edge, in the order of their rounds. */
  readonly tests: ReadonlyMap<number, Test>;
  /** Of those, the ones that still need a result. */
  readonly awaited: number[];
  /** By id: why a test does not count. */
  readonly setAside: ReadonlyMap<string, "not in the pool" | "withdrawn">;
}

export async function situationOf({ project, source }: Workload): Promise<Situation> {
  const pool = await poolOf(source);
  const { graph, partners } = pool;
  const { maxCycle, maxChain, availability } = project.settings;
  const rules =
    partners &&
    (await (
      await import("@stochmatch/exchange")
    ).exchangeRules({ graph, partners }, { maxCycle, maxChain }));
  // An exchange has no capacities, but an earlier pool of the project may have had some.
  const capacity = partners ? 1 : project.settings.capacity;
  // A later pool may spell a name in another but equal way.
  const labelOf = (name: Label): Label => findParticipant(graph, String(name)).label ?? name;
  const rows = project.participants.map((own) => ({
    ...own,
    vertex: labelOf(own.vertex),
    ...(partners && { capacity: undefined }),
  }));
  const participants = [...new Map(rows.map((own) => [own.vertex, own])).values()].filter(
    ({ vertex }) => graph.vertexOf(vertex) !== -1,
  );
  const without = project.withdrawn.map(labelOf);
  const market = { rules, capacity, availability, participants, without };

  const withdrawn = new Set(
    without.map((name) => graph.vertexOf(name)).filter((vertex) => vertex !== -1),
  );
  const tests = new Map<number, Test>();
  const setAside = new Map<string, "not in the pool" | "withdrawn">();
  const records = testsOf(project);
  findTests(pool, records).forEach((edge, index) => {
    const test = records[index];
    if (edge === -1) setAside.set(test.id, "not in the pool");
    else if (test.result || !tests.has(edge)) tests.set(edge, test);
    if (withdrawn.has(graph.sources[edge]) || withdrawn.has(graph.targets[edge]))
      setAside.set(test.id, "withdrawn");
  });
  const marked = (result: Test["result"]): number[] =>
    [...tests]
      .filter(([, test]) => test.result === result && !setAside.has(test.id))
      .map(([edge]) => edge);

  const results = { passed: marked("pass"), failed: marked("fail") };
  const hasCapacities = capacity !== 1 || participants.some((own) => (own.capacity ?? 1) !== 1);
  return {
    pool,
    graph,
    kind: partners ? "exchange" : hasCapacities ? "capacities" : "matching",
    market,
    round: results.passed.length + results.failed.length > 0 ? { ...market, results } : market,
    tests,
    awaited: marked(undefined),
    setAside,
  };
}

export interface Matched extends FinalMatching {
  readonly exchanges?: readonly {
    readonly kind: "cycle" | "chain";
    readonly transplants: number[];
  }[];
}

/** The best matching among the tests that passed. */
export async function matchSoFar(
  { graph, market, round }: Situation,
  { project }: Workload,
): Promise<Matched> {
  const { results = { passed: [] } } = round;
  const { objective } = project.settings;
  if (!market.rules) return matchResults(graph, results, { ...market, objective });
  const { matchExchange } = await import("@stochmatch/exchange");
  const aim = objective === "min-weight" ? "max-cardinality" : objective;
  return matchExchange(graph, { ...market, rules: market.rules, results, objective: aim });
}
