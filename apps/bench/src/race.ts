import type { Graph } from "@stochmatch/graph";
import { MatchingSolver, type Objective } from "@stochmatch/mwm";
import { type Lemon, restate } from "./peers/lemon.js";
import { figure, verdict } from "./report.js";
import { DENSE_SHAPES, SPARSE_SHAPES } from "./shapes.js";
import { geometricMean, type Timing, time } from "./timing.js";
import { WEIGHTINGS, weighted } from "./weightings.js";

export function checkAgreement(
  name: string,
  ours: Timing<number>,
  ...peers: Timing<number>[]
): void {
  const other = peers.find(({ result }) => result !== ours.result);
  if (other)
    throw new Error(`On ${name} we find ${ours.result}, but a peer finds ${other.result}.`);
}

interface Race {
  readonly ours: number;
  readonly theirs: number;
}

/** The milliseconds of one solve, ours and LEMON's, which must agree. */
export function race(
  lemon: Lemon,
  name: string,
  graph: Graph,
  objective: Objective,
  seconds: number,
): Race {
  const ours = time(() => new MatchingSolver(graph, { objective }).solve().edges, seconds);
  const theirs = lemon.solve(graph, seconds, { objective });
  const { weights } = restate(graph, objective);
  checkAgreement(
    name,
    { ...ours, result: ours.result.reduce((sum, edge) => sum + weights[edge], 0) },
    theirs,
  );
  return { ours: ours.milliseconds, theirs: theirs.milliseconds };
}

/** Holds our time as a share of LEMON's, on each of some graphs, against the targets. */
export function judge(ratios: [name: string, ratio: number][]): void {
  const mean = geometricMean(ratios.map(([, ratio]) => ratio));
  const [slowest, worst] = ratios.reduce((most, next) => (next[1] > most[1] ? next : most));
  const above = ratios.filter(([, ratio]) => ratio > 1).length;
  verdict(
    mean <= 1 / 3,
    `at most a third of LEMON's time over ${ratios.length} graphs (${figure(mean)}).`,
  );
  verdict(above === 0, `no graph above LEMON's time (${above} are; ${slowest}: ${figure(worst)}).`);
}

/** Takes the compiler through every part of the solver, so that short measurements are warm too. */
export function warmUp(): void {
  for (const shape of [
    SPARSE_SHAPES.random(4000),
    SPARSE_SHAPES.geometric(4000),
    DENSE_SHAPES.complete(200),
  ]) {
    for (const weighting of Object.values(WEIGHTINGS)) {
      for (const objective of ["max-weight", "min-weight"] as const) {
        new MatchingSolver(weighted(shape, weighting), { objective }).solve();
      }
    }
  }
}
