import { join } from "node:path";
import { maximumWeightMatching, verifyCertificate } from "@stochmatch/mwm";
import { evaluate } from "@stochmatch/sparsifier";
import { tallyMean } from "@stochmatch/stochastic";
import { loadGraph, readFigures } from "../files.js";
import { startTable, verdict } from "../report.js";

/** Checks the files that `optima.tsv` in `folder` lists against their sizes and optima. */
export async function checkOptima(folder: string): Promise<void> {
  const row = startTable("File", "Edges", "Optimum", "Agrees");
  let allAgree = true;
  for (const known of readFigures(join(folder, "optima.tsv"))) {
    const graph = await loadGraph(join(folder, known.file));
    const matching = maximumWeightMatching(graph, { certificate: true });
    verifyCertificate(graph, matching);
    // A rule may say that fractional weights were scaled to integers.
    const scale = Number(/\*(1e\d+)/.exec(known.rule)?.[1] ?? 1);
    const agrees =
      graph.vertexCount === Number(known.vertices) &&
      graph.edgeCount === Number(known.edges) &&
      Math.round(matching.weight * scale) === Number(known.optimum);
    allAgree &&= agrees;
    row(known.file, graph.edgeCount, matching.weight, agrees ? "yes" : "NO");
  }
  verdict(allAgree, "every size and optimum is as listed, with a valid certificate.");
}

/** The listed means come from this many realizations. */
const LISTED_SAMPLES = 1000;
const BATCHES = 40;

/** Checks `evaluate` against the `omniscient` column of `baselines.tsv` in `folder`. */
export async function checkOmniscient(folder: string): Promise<void> {
  const rows = readFigures(join(folder, "baselines.tsv"));
  const row = startTable("Pool", "Ours", "Listed", "Standard errors apart");
  let furthest = 0;
  for (const [pool, listed] of new Map(
    rows.map((known) => [known.pool, Number(known.omniscient)]),
  )) {
    const graph = await loadGraph(join(folder, `${pool}.csv`));
    const samples = (2 * LISTED_SAMPLES) / BATCHES;
    const means: number[] = [];
    for (let seed = 0; seed < BATCHES; seed++) {
      means.push((await evaluate(graph, [], { samples, seed })).omniscient);
    }
    const { mean, spread } = tallyMean(means);
    // The listed mean has half our samples, so twice our variance.
    const distance = (mean - listed) / Math.sqrt((3 * spread) / (BATCHES - 1) / BATCHES);
    furthest = Math.max(furthest, Math.abs(distance));
    row(pool, mean.toFixed(2), listed.toFixed(2), distance.toFixed(1));
  }
  verdict(furthest < 4, "each is within 4 standard errors (false alarms: 1 in 3,000 per pool).");
}
