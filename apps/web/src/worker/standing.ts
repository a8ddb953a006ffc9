import { type EdgeRecord, edgeRecords } from "@stochmatch/io";
import {
  type Figure,
  type SetAside,
  sizeFigure,
  type Words,
  type Workload,
  wordsFor,
} from "@stochmatch/workflow/internal";
import type { Drawing, EdgeLook } from "../drawing.ts";
import { explain, withControls } from "../settings-names.ts";
import { drawPool } from "./draw-pool.ts";
import { marketOf } from "./markets.ts";

/** What follows from a project at once, with no sampling. */
export interface Standing {
  readonly isExchange: boolean;
  readonly words: Words;
  readonly strategies: readonly string[];
  readonly setAside: SetAside;
  readonly names: readonly string[];
  readonly edgeCount: number;
  readonly remarks: readonly string[];
  readonly awaitedCount: number;
  /** The size of the latest round. */
  readonly lastRound: Figure;
  /** Why there is no matching, if the settings allow none. All else still holds. */
  readonly problem?: string;
  readonly pairs: readonly EdgeRecord[];
  readonly exchanges?: readonly {
    readonly kind: "cycle" | "chain";
    readonly transplants: EdgeRecord[];
  }[];
  readonly weight: number;
  readonly unmatched: readonly string[];
  readonly drawing: Drawing;
}

export async function standingOf(workload: Workload): Promise<Standing> {
  const market = await marketOf(workload);
  const { pool, graph, options, savedTests, planned, findings } = market.situation;
  const { byEdge, setAside } = savedTests;
  let problem: string | undefined;
  const matching = await market.match().catch((error) => {
    problem = explain(error);
  });
  const { edges = [], weight = 0, unmatched = [], exchanges } = matching ?? {};
  const looks = new Map<number, EdgeLook>();
  for (const [edge, { id, result }] of byEdge) {
    if (!setAside.has(id)) looks.set(edge, result ? (`${result}ed` as const) : "planned");
  }
  for (const edge of edges) looks.set(edge, "matched");
  const latest = new Set(workload.project.rounds.at(-1)?.tests);
  const lastRound = [...byEdge].filter(([, test]) => latest.has(test)).map(([edge]) => edge);
  return {
    isExchange: pool.partners !== undefined,
    words: wordsFor(options),
    strategies: market.strategies,
    setAside,
    names: Array.from({ length: graph.vertexCount }, (_, vertex) => String(graph.label(vertex))),
    edgeCount: graph.edgeCount,
    // A simulation has a banner of its own.
    remarks: findings.filter(({ code }) => code !== "SIMULATION").map(withControls),
    awaitedCount: planned.length,
    lastRound: sizeFigure(graph, options, lastRound),
    problem,
    pairs: edgeRecords(pool, edges),
    exchanges: exchanges?.map((each) => ({
      ...each,
      transplants: edgeRecords(pool, each.transplants),
    })),
    weight,
    unmatched: unmatched.map(String),
    drawing: drawPool(pool, workload.source.id, looks),
  };
}
