import { sentence } from "@stochmatch/graph/internal";
import { type EdgeRecord, edgeRecords } from "@stochmatch/io";
import {
  type Figure,
  matchingFigures,
  type OpenMarket,
  remarksOnMatching,
  type SetAside,
  sidesOf,
  sizeFigure,
  type Words,
  type Workload,
  wordsFor,
} from "@stochmatch/workflow/internal";
import type { EdgeLook, Matrix } from "../drawing.ts";
import { compareNames } from "../name-order.ts";
import { explain, withControls } from "../settings-names.ts";
import { marketOf } from "./markets.ts";

/** With more on either side, a matrix no longer fits on a screen. */
const MAX_MATRIX_SIDE = 64;

/** What follows from a project at once, with no sampling. */
export interface Standing {
  readonly isExchange: boolean;
  readonly hasPras: boolean;
  readonly words: Words;
  readonly strategies: readonly string[];
  readonly setAside: SetAside;
  readonly names: readonly string[];
  /** If the pool has two sides. */
  readonly sides?: readonly { readonly title: string; readonly names: readonly string[] }[];
  readonly edgeCount: number;
  readonly findings: readonly { readonly text: string; readonly isWarning: boolean }[];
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
  /** Of the matching. */
  readonly figures: readonly Figure[];
  readonly remarks: readonly string[];
  /** If the pool has two sides, and is small enough. */
  readonly matrix?: Matrix;
}

export async function standingOf(workload: Workload): Promise<Standing> {
  const market = await marketOf(workload);
  const { pool, graph, options, savedTests, planned, findings } = market.situation;
  let problem: string | undefined;
  const matching = await market.match().catch((error) => {
    problem = explain(error);
  });
  const { edges = [], weight = 0, unmatched = [], exchanges } = matching ?? {};
  const latest = new Set(workload.project.rounds.at(-1)?.tests);
  const lastRound = [...savedTests.byEdge].filter(([, test]) => latest.has(test));
  const names = Array.from({ length: graph.vertexCount }, (_, at) => String(graph.label(at)));
  const sides = sidesOf(pool);
  return {
    isExchange: pool.partners !== undefined,
    hasPras: pool.pras !== undefined,
    words: wordsFor(options),
    strategies: market.strategies,
    setAside: savedTests.setAside,
    names,
    sides: sides?.map(({ names: [title], vertices }) => ({
      title,
      names: vertices.map((vertex) => names[vertex]),
    })),
    edgeCount: graph.edgeCount,
    // A simulation has a banner of its own.
    findings: findings
      .filter(({ code }) => code !== "SIMULATION")
      .map((found) => ({ text: withControls(found), isWarning: found.severity === "warning" })),
    awaitedCount: planned.length,
    lastRound: sizeFigure(
      graph,
      options,
      lastRound.map(([edge]) => edge),
    ),
    problem,
    pairs: edgeRecords(pool, edges),
    exchanges: exchanges?.map((each) => ({
      ...each,
      transplants: edgeRecords(pool, each.transplants),
    })),
    weight,
    unmatched: unmatched.map(String),
    figures: matching ? matchingFigures(matching, options) : [],
    remarks: matching
      ? [...matching.findings, ...remarksOnMatching(market.situation, matching).map(sentence)].map(
          withControls,
        )
      : [],
    matrix:
      sides &&
      matrixOf(
        market,
        sides.map(({ vertices }) => vertices),
        edges,
      ),
  };
}

function matrixOf(
  { situation: { graph, savedTests } }: OpenMarket,
  sides: readonly (readonly number[])[],
  matched: readonly number[],
): Matrix | undefined {
  if (sides.some(({ length }) => length > MAX_MATRIX_SIDE)) return undefined;
  const looks = new Map<number, EdgeLook>();
  for (const [edge, { id, result }] of savedTests.byEdge)
    if (!savedTests.setAside.has(id)) looks.set(edge, result ? `${result}ed` : "planned");
  for (const edge of matched) looks.set(edge, "matched");

  const nameOf = (vertex: number): string => String(graph.label(vertex));
  // A screen is wider than it is tall, so the larger side runs along the columns.
  const [rows, columns] = sides
    .map((side) => side.toSorted((one, other) => compareNames(nameOf(one), nameOf(other))))
    .sort((one, other) => one.length - other.length);
  const cells = rows.flatMap((vertex, row) =>
    Array.from(graph.incidentEdges(vertex), (edge) => ({
      row,
      column: columns.indexOf(graph.opposite(edge, vertex)),
      look: looks.get(edge) ?? "unplanned",
    })),
  );
  return { rows: rows.map(nameOf), columns: columns.map(nameOf), cells };
}
