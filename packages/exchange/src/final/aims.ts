import type { Graph } from "@stochmatch/graph";
import { divisorFor, times } from "@stochmatch/graph/internal";
import type { Request } from "@stochmatch/sparsifier/internal";
import { CYCLE, type Part } from "../program/picef.js";
import type { ExchangeRules } from "../rules.js";
import { nodeOf } from "../structure/arcs.js";
import type { Ages, Ranking } from "./ranking.js";

// Expresses each aim of the final exchange as a value for each variable of the integer program. A
// variable stands for a part: a cycle, a whole chain, or one link of a chain. Some levels count an
// altruist whether or not they give to the pool. That amount is the same in every answer, so it is
// left out here.

/** A total to maximize. */
export interface Aim {
  worthOf(part: Part): number;
  /** A power of ten that turns every value into a whole number, or Infinity if there is none. */
  readonly divisor: number;
}

/** The aim that adds up `worth` over the transplants. `among` only determines the divisor. */
export function sumOver(among: Iterable<number>, worth: (edge: number) => number): Aim {
  let divisor = 1;
  for (const edge of among) divisor = divisorFor(worth(edge) || 0, divisor);
  return { worthOf: ({ edges }) => edges.reduce((sum, edge) => sum + worth(edge), 0), divisor };
}

/** The aims that come before any objective or ranking: first the locks, then the minimums. */
export function duties(
  graph: Graph,
  { locked, minimums }: Pick<Request, "locked" | "minimums">,
): Aim[] {
  const isLocked = new Set(locked);
  const fills = (least: Float64Array) => (edge: number) =>
    +(least[graph.sources[edge]] > 0) + +(least[graph.targets[edge]] > 0);
  return [
    ...(locked.length > 0 ? [sumOver([], (edge) => +isLocked.has(edge))] : []),
    ...minimums.map((least) => sumOver([], fills(least))),
  ];
}

/** The aim of one level of a ranking. The two objectives use the levels `size` and `weight`. */
export function aimOf(
  name: string,
  graph: Graph,
  rules: ExchangeRules,
  { among, importance }: Request,
  ranking: Ranking | undefined,
): Aim {
  const counting = (worthOf: Aim["worthOf"]): Aim => ({ worthOf, divisor: 1 });
  const weight = (): Aim =>
    sumOver(among, (edge) => times(graph.weights[edge], importance?.[edge] ?? 1));
  switch (name) {
    case "weight":
      return weight();
    case "size":
      return sumOver(among, (edge) => importance?.[edge] ?? 1);
    case "exchanges":
      return counting(({ position }) => +(position === CYCLE));
    case "threeway":
      // Fewer three-way exchanges are better, so each counts −1. A chain is three-way if it has
      // exactly two transplants: the part with the second transplant counts −1, and a third adds 1
      // back.
      return counting(({ edges: { length }, position }) =>
        position === CYCLE ? -(length === 3) : +(position === 2) - +(position + length === 2),
      );
    case "effective": {
      const backArcs = backArcCounter(graph, rules, among);
      return counting((part) =>
        part.position === CYCLE ? +(part.edges.length === 2 || backArcs(part) > 0) : 1,
      );
    }
    case "backarcs":
      return counting(backArcCounter(graph, rules, among));
    case "ukscore":
      return ranking?.ages ? withAgeGaps(weight(), graph, ranking.ages) : weight();
    default: {
      const values = ranking?.sums.get(name) as ArrayLike<number>;
      return sumOver(among, (edge) => values[edge]);
    }
  }
}

/** Counts a part's back-arcs. It handles cycles of up to three and whole chains of up to two. */
function backArcCounter(
  graph: Graph,
  rules: ExchangeRules,
  among: Iterable<number>,
): (part: Part) => number {
  const { sources, targets, vertexCount } = graph;
  const tailOf = (edge: number): number => nodeOf(rules, sources[edge]);
  const arcs = new Set(Array.from(among, (edge) => tailOf(edge) * vertexCount + targets[edge]));
  const suits = (node: number, patient: number): number => +arcs.has(node * vertexCount + patient);
  const hasBackArc = new Uint8Array(graph.edgeCount);
  for (const edge of among) hasBackArc[edge] = suits(targets[edge], tailOf(edge));
  return ({ edges, position }) => {
    if (position === CYCLE)
      return edges.length === 3
        ? hasBackArc[edges[0]] + hasBackArc[edges[1]] + hasBackArc[edges[2]]
        : 0;
    return edges.length === 2
      ? 1 + suits(tailOf(edges[0]), targets[edges[1]]) + hasBackArc[edges[1]]
      : 0;
  };
}

function withAgeGaps(weight: Aim, { sources, targets }: Graph, { ofDonor, byPatient }: Ages): Aim {
  const bonusFor = (gap: number): number => (gap <= 20 + 1e-9 ? 3 : 0) + (70 - gap) ** 2 / 100_000;
  const worthOf = (part: Part): number => {
    const { edges, position, next } = part;
    let value = weight.worthOf(part);
    for (let index = 0; index < edges.length; index++) {
      const age = ofDonor.get(sources[edges[index]]) as number;
      const following = edges[index + 1] ?? (position === CYCLE ? edges[0] : undefined);
      const follower = following === undefined ? next : sources[following];
      const others =
        follower === undefined ? byPatient.get(targets[edges[index]]) : [ofDonor.get(follower)];
      value += Math.max(...(others as number[]).map((other) => bonusFor(Math.abs(age - other))));
    }
    return value;
  };
  const ages = [...byPatient.values()].flat();
  const places = ages.reduce((least, age) => divisorFor(age, least), 1);
  return { worthOf, divisor: Math.max(weight.divisor, 100_000 * places * places) };
}
