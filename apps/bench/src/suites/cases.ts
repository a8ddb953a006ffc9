import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { Graph } from "@stochmatch/graph";
import { MatchingSolver, type Objective, verifyCertificate } from "@stochmatch/mwm";
import blossom from "@stochmatch/mwm/edmonds-blossom";
import { findFiles } from "../files.js";
import { startTable, verdict } from "../report.js";

/** A case of JGraphT's, with both extreme weights, or of van Rantwijk's, with one optimal answer. */
type Case = { name: string; edges: number[][] } & (
  | { over: string; maxWeight: number; minWeight: number }
  | { maxCardinality: boolean; mate: number[] }
);

/** Checks the small cases of other solvers' test suites. Weights must agree; ties may differ. */
export function checkCases(folder: string): void {
  const row = startTable("File", "Cases", "Failed");
  const paths = findFiles(folder, /(?:perfect|weighted|cases)\.json$/);
  let failures = 0;
  for (const path of paths) {
    const cases: Case[] = JSON.parse(readFileSync(path, "utf8"));
    const failed = cases.filter((known) => !passes(known)).map(({ name }) => name);
    failures += failed.length;
    row(relative(folder, path), cases.length, failed.join(", ") || "none");
  }
  verdict(paths.length > 0 && failures === 0, "every case has its known weight.");
}

function passes(known: Case): boolean {
  const { edges } = known;
  if ("mate" in known) {
    const summarize = (mates: readonly number[]): string => {
      const matched = edges.filter(([u, v]) => mates[u] === v && mates[v] === u);
      const weight = matched.reduce((sum, [, , value]) => sum + value, 0).toPrecision(12);
      return `${mates.length} ${weight} ${known.maxCardinality ? matched.length : ""}`;
    };
    return summarize(blossom(edges, known.maxCardinality)) === summarize(known.mate);
  }
  const heaviest = known.over === "perfect matching" ? "max-cardinality" : "max-weight";
  const lightest =
    heaviest === "max-weight"
      ? -optimum(edges, heaviest, -1)
      : optimum(edges, "min-weight-perfect", 1);
  return optimum(edges, heaviest, 1) === known.maxWeight && lightest === known.minWeight;
}

/** Self-loops are dropped, and of parallel edges only the one that the objective prefers is kept. */
function optimum(edges: readonly number[][], objective: Objective, sign: number): number {
  const direction = objective === "min-weight-perfect" ? -sign : sign;
  const byPair = new Map(
    edges
      .filter(([u, v]) => u !== v)
      .toSorted((a, b) => direction * (a[2] - b[2]))
      .map(([u, v, weight]) => [
        `${Math.min(u, v)} ${Math.max(u, v)}`,
        { source: u, target: v, weight: sign * weight },
      ]),
  );
  const graph = Graph.fromEdges(byPair.values());
  const result = new MatchingSolver(graph, { objective }).solve({ certificate: true });
  verifyCertificate(graph, result);
  return result.weight;
}
