import { type EdgeFilter, type Graph, type Matching, validateMatching } from "@stochmatch/graph";
import type { Certificate } from "../certificate.js";
import { checkObjective } from "../objective.js";
import { checkGoal } from "./goal.js";
import { OddSets, reject } from "./odd-sets.js";

/**
 * Checks that `result` is optimal for its certificate's objective, by complementary
 * slackness. It takes O(n + m log n) and shares no logic with the solver.
 *
 * The check is exact for the integer weights that are solved exactly. With others, each equation may
 * be off by 2^-44 of the largest weight with its bonus, to allow for rounding.
 *
 * @param options - `among` must be the subset that was solved, if there was one.
 * @throws StochmatchError `INVALID_CERTIFICATE` or `NOT_A_MATCHING`, with the condition that fails.
 *
 * @example
 * ```ts
 * verifyCertificate(graph, maximumWeightMatching(graph, { certificate: true }));
 * ```
 */
export function verifyCertificate(
  graph: Graph,
  result: Matching & { readonly certificate?: Certificate },
  options: { readonly among?: EdgeFilter } = {},
): void {
  const { among } = options;
  if (!result.certificate) reject("there is none. Solve with { certificate: true }");
  const { vertexDuals, blossoms } = result.certificate;
  const matchedEdges = validateMatching(graph, result.edges);
  checkObjective(result.certificate.objective ?? null);
  const { worth, tolerance } = checkGoal(graph, result.certificate, result.edges.length);

  if (vertexDuals.length !== graph.vertexCount) reject("it does not have one dual per vertex");
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const dual = vertexDuals[vertex];
    if (!isDual(dual)) reject(`vertex ${vertex} has the dual ${dual}`);
    if (dual > 0 && matchedEdges[vertex] === -1) {
      reject(`vertex ${vertex} is unmatched but has the dual ${dual}`);
    }
  }

  const sets = new OddSets(graph.vertexCount, blossoms);
  const matchedInside = new Int32Array(sets.root + 1);
  let weight = 0;
  let magnitude = 0;
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const source = graph.sources[edge];
    const target = graph.targets[edge];
    const isMatched = matchedEdges[source] === edge;
    if (among && !among.has(edge)) {
      if (isMatched) reject(`edge ${edge} is matched but is not among those allowed`);
      continue;
    }
    const set = sets.smallestAround(source, target);
    const slack =
      vertexDuals[source] +
      vertexDuals[target] +
      sets.enclosingDuals[set] -
      worth(graph.weights[edge]);
    if (slack < -tolerance) reject(`the duals fall short of edge ${edge}'s weight by ${-slack}`);
    if (!isMatched) continue;
    if (slack > tolerance) reject(`the duals exceed matched edge ${edge}'s weight by ${slack}`);
    matchedInside[set]++;
    weight += graph.weights[edge];
    magnitude += Math.abs(graph.weights[edge]);
  }

  for (let set = sets.root - 1; set >= 0; set--) {
    const { dual } = blossoms[set];
    if (!isDual(dual)) reject(`blossom ${set} has the dual ${dual}`);
    if (dual > 0 && 2 * matchedInside[set] + 1 !== sets.sizes[set]) {
      reject(`blossom ${set} has a positive dual but room for another matched edge`);
    }
    matchedInside[sets.parents[set]] += matchedInside[set];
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
