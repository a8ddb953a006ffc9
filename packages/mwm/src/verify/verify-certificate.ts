import { type EdgeFilter, EdgeSubset, type Graph, type Matching } from "@stochmatch/graph";
import { checkCapacities } from "../capacities.js";
import type { Certificate, CertificateBlossom } from "../certificate.js";
import { checkObjective } from "../objective.js";
import { checkGoal } from "./goal.js";
import { checkLoads } from "./loads.js";
import { OddSets, reject } from "./odd-sets.js";

/**
 * Checks that `result` is optimal for its certificate's objective, by complementary
 * slackness. It takes O(n + m log n) and shares no logic with the solver.
 *
 * The check is exact for the integer weights that are solved exactly. With others, each equation may
 * be off by 2^-44 of the largest weight with its bonus, to allow for rounding.
 *
 * @param options - `among` and `capacities` must be those of the solve, if it had any.
 * @throws StochmatchError `INVALID_CERTIFICATE` or `NOT_A_MATCHING`, with the condition that fails.
 *
 * @example
 * ```ts
 * const graph = Graph.fromEdges([{ source: "ann", target: "bo", weight: 3 }]);
 * verifyCertificate(graph, maximumWeightMatching(graph, { certificate: true }));
 * ```
 *
 * @category Check an answer
 */
export function verifyCertificate(
  graph: Graph,
  result: Matching & { readonly certificate?: Certificate },
  options: { readonly among?: EdgeFilter; readonly capacities?: number | ArrayLike<number> } = {},
): void {
  const { among } = options;
  if (!result.certificate) reject("there is none. Solve with { certificate: true }");
  const { vertexDuals, blossoms } = result.certificate;
  const capacities = checkCapacities(graph, options.capacities);
  const loads = checkLoads(graph, capacities, result.edges);
  checkObjective(result.certificate.objective ?? null);
  const { worth, tolerance } = checkGoal(
    graph,
    capacities,
    result.certificate,
    result.edges.length,
  );

  if (vertexDuals.length !== graph.vertexCount) reject("it does not have one dual per vertex");
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const dual = vertexDuals[vertex];
    if (!isDual(dual)) reject(`vertex ${vertex} has the dual ${dual}`);
    if (dual > 0 && loads[vertex] < capacities[vertex]) {
      const state = loads[vertex] === 0 ? "unmatched" : "below its capacity";
      reject(`vertex ${vertex} is ${state} but has the dual ${dual}`);
    }
  }

  const matched = EdgeSubset.of(graph, result.edges);
  const sets = new OddSets(graph.vertexCount, blossoms);
  const { homes, enclosingDuals, borderDuals } = sets;
  const exceptionDuals = checkBlossoms(graph, blossoms, sets, { matched, loads, capacities });
  // With capacities, what the duals leave of a matched edge's weight is the dual of x ≤ 1.
  const hasEdgeDuals = capacities.some((capacity) => capacity > 1);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const source = graph.sources[edge];
    const target = graph.targets[edge];
    const isMatched = matched.has(edge);
    if (capacities[source] === 0 || capacities[target] === 0 || (among && !among.has(edge))) {
      if (isMatched) reject(`edge ${edge} is matched but is not among those allowed`);
      continue;
    }
    const set = sets.smallestAround(homes[source], homes[target]);
    const reversed = exceptionDuals.get(edge) ?? 0;
    const left =
      borderDuals[homes[source]] -
      borderDuals[set] +
      (borderDuals[homes[target]] - borderDuals[set]);
    const cover = enclosingDuals[set] + (isMatched ? left - reversed : reversed);
    const slack = vertexDuals[source] + vertexDuals[target] + cover - worth(graph.weights[edge]);
    if (!(slack >= -tolerance) && !(isMatched && hasEdgeDuals)) {
      reject(`the duals fall short of edge ${edge}'s weight by ${-slack}`);
    }
    if (isMatched && !(slack <= tolerance)) {
      reject(`the duals exceed matched edge ${edge}'s weight by ${slack}`);
    }
  }
  checkWeight(graph, result, tolerance);
}

/**
 * A set B and any edges F that leave it allow at most ⌊(b(B) + |F|) / 2⌋ matched edges inside B or
 * in F. Checks that each set of positive dual has that many. Returns, for each edge that is an
 * exception, the sum of the duals of the sets for which it is.
 */
function checkBlossoms(
  { sources, targets }: Graph,
  blossoms: readonly CertificateBlossom[],
  sets: OddSets,
  state: { matched: EdgeSubset; loads: Int32Array; capacities: Float64Array },
): Map<number, number> {
  const places = sets.total(state.capacities);
  const loads = sets.total(state.loads);
  const inside = new Float64Array(sets.root + 1);
  for (const edge of state.matched) {
    inside[sets.smallestAround(sets.homes[sources[edge]], sets.homes[targets[edge]])]++;
  }
  sets.accumulate(inside);

  const exceptionDuals = new Map<number, number>();
  blossoms.forEach(({ dual, exception }, set) => {
    if (!isDual(dual)) reject(`blossom ${set} has the dual ${dual}`);
    let matchedBorder = 0;
    let unmatchedBorder = 0;
    if (exception === undefined) {
      if (places[set] % 2 === 0) reject(`blossom ${set} has an even number of vertices`);
    } else {
      matchedBorder = loads[set] - 2 * inside[set];
    }
    if (exception !== undefined && exception !== -1) {
      if (!Number.isInteger(exception) || sources[exception] === undefined) {
        reject(`blossom ${set} has the exception ${exception}, which is no edge`);
      }
      if (sets.holds(set, sources[exception]) !== sets.holds(set, targets[exception])) {
        exceptionDuals.set(exception, (exceptionDuals.get(exception) ?? 0) + dual);
        if (state.matched.has(exception)) matchedBorder--;
        else unmatchedBorder++;
      }
    }
    const allowed = Math.floor((places[set] + matchedBorder + unmatchedBorder) / 2);
    if (dual > 0 && inside[set] + matchedBorder !== allowed) {
      reject(`blossom ${set} has a positive dual but room for another matched edge`);
    }
  });
  return exceptionDuals;
}

function checkWeight(graph: Graph, result: Matching, tolerance: number): void {
  let weight = 0;
  let magnitude = 0;
  for (const edge of result.edges) {
    weight += graph.weights[edge];
    magnitude += Math.abs(graph.weights[edge]);
  }
  const isSumExact = tolerance === 0 && magnitude <= Number.MAX_SAFE_INTEGER;
  const sumTolerance = isSumExact ? 0 : result.edges.length * Number.EPSILON * magnitude;
  if (!(Math.abs(weight - result.weight) <= sumTolerance)) {
    reject(`the matched edges weigh ${weight}, not ${result.weight}`);
  }
}

function isDual(value: number): boolean {
  return Number.isFinite(value) && value >= 0;
}
