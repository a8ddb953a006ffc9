import { writeFileSync } from "node:fs";
import { interviewMarket, kidneyExchange, kidneyPool, randomGraph } from "@stochmatch/graph";
import { edgesToCsv, type Pool } from "@stochmatch/io";
import { scratchFile } from "./command.js";
import { findFiles } from "./files.js";

// Without a folder of other people's instances, the benchmarks run on generated ones.

/** The paths of the pools to plan on. */
export function findPools(folder: string | undefined): string[] {
  if (folder !== undefined) return findFiles(folder, /\.csv$/);
  return [
    save("interviews", { graph: interviewMarket({ firms: 60, candidates: 240 }) }),
    save("kidney", { graph: kidneyPool({ pairs: 300 }) }),
    save("random", { graph: randomGraph({ vertices: 300, edges: 3000, probability: 0.4 }) }),
  ];
}

export function generateExchanges(): string[] {
  return [50, 128].map((pairs) =>
    save(`exchange-${pairs}`, kidneyExchange({ pairs, altruists: Math.ceil(pairs / 20) })),
  );
}

function save(name: string, pool: Pool): string {
  const path = scratchFile(`generated-${name}.csv`);
  writeFileSync(path, [...edgesToCsv(pool)].join(""));
  return path;
}
