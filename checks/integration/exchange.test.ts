import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import {
  outputOf,
  startCluster,
  startWorker,
  stochmatch,
} from "../../packages/cluster/integration/processes.ts";
import { temporaryFolder } from "../repository.ts";

test("an exchange gives the same bytes on a cluster as on one thread", async () => {
  const { url, redis } = await startCluster();
  await startWorker(url);
  const pool = join(temporaryFolder(onTestFinished), "exchange.csv");
  await outputOf(
    stochmatch(["generate", "kidney", "--pairs", 12, "--altruists", 2, "--seed", 4, "--out", pool]),
  );
  const args = [
    "plan",
    pool,
    "--max-cycle",
    3,
    "--max-chain",
    2,
    "--budget",
    1,
    "--availability",
    0.9,
    "--samples",
    50,
    "--json",
  ];
  const [remote, local] = await Promise.all(
    [
      ["--redis", url],
      ["--threads", 1],
    ].map((place) => outputOf(stochmatch([...args, ...place]))),
  );
  expect(remote).toBe(local);
  expect(JSON.parse(local).tests.length).toBeGreaterThan(2);
  expect((await redis.keys("stochmatch:outcome:*")).length).toBeGreaterThan(2);
});
