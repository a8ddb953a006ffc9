import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { COMMAND, runScript, scratchFile } from "../command.js";
import { figure, startTable, verdict } from "../report.js";

/** Each in a process of its own, whose time and peak memory include Node's. */
export function benchmarkLoading(): void {
  const script = fileURLToPath(new URL("../load-pool.js", import.meta.url));
  const row = startTable("Edges", "File, MB", "Seconds", "Peak MB");
  const [small, large] = [1e6, 1e7].map((edges) => {
    const pool = scratchFile("pool.csv");
    runScript(
      COMMAND,
      "generate",
      "random",
      "--vertices",
      edges / 10,
      "--edges",
      edges,
      "--out",
      pool,
    );
    const cost = runScript(script, pool);
    row(edges, statSync(pool).size / 1e6, cost.seconds, cost.megabytes);
    return cost;
  });
  verdict(small.seconds <= 3 && small.megabytes <= 500, "a million edges load in 3 s and 500 MB.");
  const [time, memory] = [large.seconds / small.seconds, large.megabytes / small.megabytes];
  verdict(
    time <= 20 && memory <= 11,
    `ten times as many cost about ten times as much (time ${figure(time)}, memory ${figure(memory)}).`,
  );
}
