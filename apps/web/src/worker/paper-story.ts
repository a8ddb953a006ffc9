import { EdgeSubset, Graph } from "@stochmatch/graph";
import { maximumWeightMatching } from "@stochmatch/mwm";
import {
  buildWitness,
  estimateMatchProbabilities,
  NonCrucialMatcher,
  VarianceBoundingMatcher,
  type Witness,
} from "@stochmatch/sparsifier";
import { RandomStream, Realizations } from "@stochmatch/stochastic";
import type { Drawing, EdgeLook, VertexLook } from "../drawing.ts";

/** One step through the paper. */
export interface Frame {
  readonly chapter: string;
  readonly text: string;
  readonly drawing: Drawing;
  readonly legend: Partial<Record<EdgeLook, string>>;
}

const PLACES = {
  a: [0, 150],
  b: [130, 0],
  c: [130, 300],
  d: [300, 150],
  e: [470, 0],
  f: [470, 300],
  g: [600, 150],
  h: [300, 360],
};
const EDGES = [
  ["ab", 6, 0.6],
  ["ac", 6, 0.6],
  ["bc", 7, 0.7],
  ["bd", 3, 0.5],
  ["cd", 3, 0.4],
  ["de", 3, 0.5],
  ["df", 4, 0.6],
  ["be", 4, 0.4],
  ["eg", 7, 0.7],
  ["fg", 4, 0.5],
  ["ef", 3, 0.5],
  ["ch", 3, 0.5],
  ["fh", 3, 0.4],
] as const;
const [ROUNDS, THRESHOLD, PRUNING, GAMMA] = [6, 0.25, 0.25, 0.25];

const graph = Graph.fromEdges(
  EDGES.map(([ends, weight, probability]) => ({
    source: ends[0],
    target: ends[1],
    weight,
    probability,
  })),
  { vertices: Object.keys(PLACES) },
);

interface Marks {
  /** Later entries win. */
  readonly edges?: readonly (readonly [EdgeLook, Iterable<number>, string])[];
  readonly label?: (edge: number) => string;
  readonly vertex?: (vertex: number) => VertexLook;
}

function frame(chapter: string, text: string, { edges = [], label, vertex }: Marks): Frame {
  const looks = new Map(
    edges.flatMap(([look, members]) => [...members].map((edge) => [edge, look] as const)),
  );
  const drawing: Drawing = {
    vertices: Object.entries(PLACES).map(([name, [x, y]], id) => ({
      label: name,
      x,
      y,
      look: vertex?.(id) ?? "plain",
    })),
    edges: EDGES.map(([, weight], id) => ({
      source: graph.sources[id],
      target: graph.targets[id],
      look: looks.get(id) ?? "unplanned",
      label: label?.(id) ?? String(weight),
    })),
  };
  return {
    chapter,
    text,
    drawing,
    legend: Object.fromEntries(edges.map(([look, , name]) => [look, name])),
  };
}

const named = (edges: readonly number[]): string =>
  edges.map((edge) => EDGES[edge][0]).join(", ") || "no edge";

/** Runs Algorithms 1, 3 and 2 once on a small graph, and tells what each did. */
export async function tellPaperStory(seed: number): Promise<Frame[]> {
  const { values: x } = await estimateMatchProbabilities(graph);
  const matcher = new VarianceBoundingMatcher(graph, {
    matchProbabilities: x,
    threshold: THRESHOLD,
    pruning: PRUNING,
    seed,
  });
  const realizations = new Realizations(graph, new RandomStream(seed, "story"));
  const planned = new EdgeSubset(graph);
  const sampled = Array.from({ length: ROUNDS }, (_, round) => {
    const imagined = realizations.draw(round);
    const { edges } = maximumWeightMatching(graph, { among: imagined });
    planned.unite(EdgeSubset.of(graph, edges));
    return frame(
      "Sampled matchings",
      `Algorithm 1, round ${round + 1} of ${ROUNDS}. Imagine which edges work, and solve. The best matching is ${named(edges)}, and it joins the plan Q.`,
      {
        edges: [
          ["passed", imagined, "imagined to work"],
          ["matched", edges, "their best matching"],
        ],
      },
    );
  });
  const truth = realizations.draw(ROUNDS);
  const witness = buildWitness(
    new NonCrucialMatcher(matcher, { rounds: ROUNDS, gamma: GAMMA }),
    planned,
    truth,
    0,
  );

  return [
    frame(
      "The pool",
      "Each edge shows its weight and its probability of working. Only a test tells whether it does, and each vertex can afford few.",
      {
        edges: [["planned", EdgeSubset.where(graph), "possible match"]],
        label: (edge) => `${EDGES[edge][1]} · ${Math.round(100 * EDGES[edge][2])}%`,
      },
    ),
    ...sampled,
    frame(
      "The plan Q",
      `Q is the union of those matchings: ${planned.size} of ${graph.edgeCount} edges. This is all that a user runs. The rest is the proof that Q holds a good matching.`,
      {
        edges: [["planned", planned, "in Q"]],
      },
    ),
    frame(
      "Crucial edges",
      `Each edge now shows x, its exact probability of being in the optimum. It is crucial if x is at least τ = ${THRESHOLD}. Q is likely to hold nearly all of these.`,
      {
        edges: [["highlighted", matcher.crucial, "crucial"]],
        label: (edge) => x[edge].toFixed(2),
      },
    ),
    ...arrivalFrames(witness, matcher),
    ...closingFrames(witness, planned, truth),
  ];
}

function arrivalFrames(
  { crucial: { order, active, matched } }: Witness,
  matcher: VarianceBoundingMatcher,
): Frame[] {
  return Array.from(order, (vertex, position) => {
    const later = new Set(order.subarray(position + 1));
    const isKnown = (edge: number): boolean =>
      !later.has(graph.sources[edge]) && !later.has(graph.targets[edge]);
    const known = active.filter(isKnown);
    const edge = known.find(
      (edge) => graph.sources[edge] === vertex || graph.targets[edge] === vertex,
    );
    const event =
      edge === undefined
        ? "None of its crucial edges to earlier vertices becomes active."
        : `Its edge ${named([edge])} works and becomes active, and the ${matcher.scheme.name} scheme ${matched.includes(edge) ? "accepts" : "rejects"} it.`;
    return frame(
      "Arrivals",
      `Algorithm 3. The vertices arrive in random order, and now ${graph.label(vertex)} does. ${event}`,
      {
        edges: [
          ["highlighted", matcher.crucial, "crucial"],
          ["failed", known, "active, rejected"],
          ["matched", matched.filter(isKnown), "active, accepted"],
        ],
        vertex: (other) =>
          other === vertex ? "highlighted" : later.has(other) ? "faint" : "plain",
      },
    );
  });
}

function closingFrames(witness: Witness, planned: EdgeSubset, truth: EdgeSubset): Frame[] {
  const {
    crucial: { active, matched, available },
    nonCrucial: { fractions },
    combined,
    crucialOnly,
  } = witness;
  const inA = (vertex: number): VertexLook => (available[vertex] ? "highlighted" : "faint");
  const support = [...fractions.keys()].filter((edge) => fractions[edge] > 0);
  const passed = EdgeSubset.of(graph, planned).intersect(truth);
  const [best, omniscient] = [passed, truth].map(
    (among) => maximumWeightMatching(graph, { among }).weight,
  );
  return [
    frame(
      "The matching M_c",
      `The accepted edges are M_c: ${named(matched)}. On average it keeps a fixed share of what the crucial edges give the optimum.`,
      {
        edges: [["matched", matched, "in M_c"]],
      },
    ),
    frame(
      "The set A",
      "A, in orange, is the vertices that no active edge touched, accepted or not. Whether they are in A is nearly independent, which is what bounds the variance.",
      {
        edges: [
          ["failed", active, "active, rejected"],
          ["matched", matched, "in M_c"],
        ],
        vertex: inA,
      },
    ),
    frame(
      "Fractions on A",
      `Algorithm 2 gives a fraction to each non-crucial edge of Q that works and has both ends in A, and then clears any vertex whose fractions exceed 1. Here that leaves ${named(support)}.`,
      {
        edges: [["passed", support, "has a fraction"]],
        label: (edge) => (fractions[edge] > 0 ? fractions[edge].toFixed(2) : ""),
        vertex: inA,
      },
    ),
    frame(
      "The witness",
      `M_c within Q, plus the rounded fractions, weighs ${combined.weight}. The crucial edges of Q alone give ${crucialOnly.weight}. The heavier is the witness. Q's own best matching weighs ${best}, and testing everything would give ${omniscient}.`,
      {
        edges: [
          ["failed", planned, "in Q, failed"],
          ["passed", passed, "in Q, passed"],
          ["matched", witness.edges, "the witness"],
        ],
      },
    ),
  ];
}
