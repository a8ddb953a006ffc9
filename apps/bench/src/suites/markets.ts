import { bipartition, type Graph, interviewMarket } from "@stochmatch/graph";
import { compare, type MarketOptions, type Participant } from "@stochmatch/sparsifier";
import { RandomStream } from "@stochmatch/stochastic";
import { ThreadExecutor } from "@stochmatch/threads";
import { findFiles, loadGraph, stem } from "../files.js";
import { signed, startTable, verdict } from "../report.js";

const BUDGET = 3;
const PLACES = 3;

/** The smaller side of a two-sided pool has the places, and the other is the candidates. */
function sidesOf(graph: Graph): { hosts: number[]; candidates: number[] } {
  const vertices = [...Array(graph.vertexCount).keys()];
  const split = bipartition(graph);
  if (!split.bipartite) return { hosts: vertices.filter((v) => v % 4 === 0), candidates: vertices };
  const [hosts, candidates] = [0, 1]
    .map((side) => vertices.filter((vertex) => split.sides[vertex] === side))
    .sort((a, b) => a.length - b.length);
  return { hosts, candidates };
}

function settingsFor(graph: Graph): Record<string, MarketOptions> {
  const { hosts, candidates } = sidesOf(graph);
  const meanWeight = (vertex: number): number =>
    [...graph.incidentEdges(vertex)].reduce((sum, edge) => sum + graph.weights[edge], 0) /
    (graph.degree(vertex) || 1);
  const best = candidates
    .toSorted((a, b) => meanWeight(b) - meanWeight(a))
    .slice(0, candidates.length / 3);
  const coins = new RandomStream(1, "availability");
  const market = (
    ...groups: [vertices: number[], values: (vertex: number) => Partial<Participant>][]
  ): MarketOptions => {
    const rows = new Map<number, Participant>();
    for (const [vertices, values] of groups) {
      for (const v of vertices)
        rows.set(v, { vertex: graph.label(v), ...rows.get(v), ...values(v) });
    }
    return { participants: [...rows.values()] };
  };
  const places = (): Partial<Participant> => ({ capacity: PLACES, budget: PLACES * BUDGET });
  const half = (): Partial<Participant> => ({ availability: 0.5 });
  return {
    capacities: market([hosts, places]),
    "anyone leaves": market([
      [...hosts, ...candidates],
      (v) => ({ availability: 0.5 + 0.45 * coins.uniform(0, v) }),
    ]),
    "the best leave": market([best, half]),
    "capacities, and the best leave": market([hosts, places], [best, half]),
  };
}

export async function benchmarkMarkets(folder?: string): Promise<void> {
  const pools = new Map([
    ["interviews, generated", interviewMarket({ firms: 40, candidates: 300, seed: 7 })],
  ]);
  for (const path of findFiles(folder, /\.csv$/)) pools.set(stem(path), await loadGraph(path));
  const executor = new ThreadExecutor();
  const row = startTable(
    "Pool",
    ...Object.keys(settingsFor(interviewMarket({ firms: 1, candidates: 1 }))),
  );
  let worstLead = Infinity;
  for (const [name, graph] of pools) {
    const cells: string[] = [];
    for (const market of Object.values(settingsFor(graph))) {
      const strategies = ["auto", "iterated", "top-k"] as const;
      const { plans } = await compare(graph, {
        ...market,
        budgets: [BUDGET],
        strategies,
        executor,
      });
      const [ours, ...rivals] = plans.map(({ ratio }) => ratio);
      worstLead = Math.min(worstLead, ours - Math.max(...rivals));
      cells.push(`${ours.toFixed(3)} (${rivals.map((ratio) => signed(ours - ratio)).join(", ")})`);
    }
    row(name, ...cells);
  }
  await executor.close();
  verdict(
    worstLead >= 0,
    `at or above iterated and top-k everywhere (least lead ${signed(worstLead, 4)}).`,
  );
}
