import { bipartiteGraph } from "@stochmatch/graph";
import {
  ezraFeldmanGravinTang,
  fuTangWuWuZhang,
  gamlathKaleSvensson,
  greedy,
  macRuryMa,
  simulate,
} from "@stochmatch/rcrs";
import { RandomStream } from "@stochmatch/stochastic";
import { startTable } from "../report.js";
import { time } from "../timing.js";

/** Setting up and running each scheme on 200,000 vertices and a million edges. */
export function benchmarkSchemes(): void {
  const graph = bipartiteGraph({ left: 100_000, right: 100_000, edges: 1_000_000 });
  const fractions = Float64Array.from(
    graph.sources,
    (source, edge) => 1 / Math.max(graph.degree(source), graph.degree(graph.targets[edge])),
  );
  const random = new RandomStream(1, "benchmark").sequence(0);
  const row = startTable("Scheme", "Set-up, ms", "One run, ms");
  for (const make of [
    macRuryMa,
    fuTangWuWuZhang,
    ezraFeldmanGravinTang,
    gamlathKaleSvensson,
    greedy,
  ]) {
    const { result: scheme, milliseconds } = time(() => make(graph, fractions), 1);
    row(scheme.name, milliseconds, time(() => simulate(scheme, random), 1).milliseconds);
  }
}
