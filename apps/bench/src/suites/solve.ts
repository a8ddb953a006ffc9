import { randomGraph } from "@stochmatch/graph";
import { maximumWeightMatching } from "@stochmatch/mwm";
import { timeEdmondsBlossom } from "../peers/edmonds-blossom.js";
import { Lemon } from "../peers/lemon.js";
import { startTable, verdict } from "../report.js";
import { time } from "../timing.js";

/** The cubic peer takes about a minute at this size. */
const MAX_CUBIC_VERTICES = 10_000;

/** One solve of a sparse random graph, beside LEMON and npm's solver. */
export function benchmarkSolve({ seconds }: { seconds: number }): void {
  const lemon = new Lemon();
  const row = startTable(
    "Vertices",
    "Ours, ms",
    "LEMON, ms",
    "Ours / LEMON",
    "edmonds-blossom-fixed, ms",
  );
  let worst = 0;
  for (const vertices of [1000, 10_000, 100_000]) {
    const graph = randomGraph({ vertices, edges: 5 * vertices, maxWeight: 1e6 });
    const ours = time(() => maximumWeightMatching(graph).weight, seconds);
    const theirs = lemon.solve(graph, seconds);
    const cubic = vertices <= MAX_CUBIC_VERTICES ? timeEdmondsBlossom(graph, seconds) : undefined;
    for (const peer of [theirs, cubic ?? theirs]) {
      if (peer.result === ours.result) continue;
      throw new Error(`At ${vertices} vertices we find ${ours.result}, but a peer ${peer.result}.`);
    }
    const ratio = ours.milliseconds / theirs.milliseconds;
    worst = Math.max(worst, ratio);
    row(vertices, ours.milliseconds, theirs.milliseconds, ratio, cubic?.milliseconds ?? "not run");
  }
  verdict(worst <= 2, "the weights agree, and ours takes at most twice LEMON's time.");
}
