import { type EdgeRecord, edgeRecords } from "@stochmatch/io";
import type { Drawing, EdgeLook } from "../drawing.ts";
import type { Workload } from "../project/project.ts";
import { drawPool } from "./draw-pool.ts";
import { matchSoFar, type Situation, situationOf } from "./situation.ts";

/** What follows from a project at once, with no sampling. */
export interface Standing extends Pick<Situation, "kind" | "setAside"> {
  readonly names: readonly string[];
  readonly edgeCount: number;
  readonly remarks: readonly string[];
  readonly awaitedCount: number;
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
  const situation = await situationOf(workload);
  const { pool, graph, kind, tests, setAside, awaited } = situation;
  const { edges, weight, unmatched, exchanges } = await matchSoFar(situation, workload);
  const looks = new Map<number, EdgeLook>();
  for (const [edge, { id, result }] of tests) {
    if (!setAside.has(id)) looks.set(edge, result ? (`${result}ed` as const) : "planned");
  }
  for (const edge of edges) looks.set(edge, "matched");
  return {
    kind,
    setAside,
    names: Array.from({ length: graph.vertexCount }, (_, vertex) => String(graph.label(vertex))),
    edgeCount: graph.edgeCount,
    remarks: [...pool.notes, ...pool.warnings],
    awaitedCount: awaited.length,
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
