import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ClusterExecutor, ClusterWorker } from "@stochmatch/cluster";
import { randomGraph } from "@stochmatch/graph";
import { evaluate } from "@stochmatch/sparsifier";
import { inProcessExecutor } from "@stochmatch/stochastic";
import { expect, onTestFinished, test } from "vitest";
import { PREFIX, queueName } from "../src/store.js";
import { ownVersion } from "../src/version.js";
import { freePort, fromRoot, startCluster } from "./processes.js";

const graph = randomGraph({ vertices: 60, edges: 200 });
const estimate = (executor) => evaluate(graph, [1, 2, 3], { samples: 2000, executor });
const expected = await estimate();
const queueKey = async (name) => `${PREFIX}:${queueName(await ownVersion())}:${name}`;

/** Starts either side in this process, and returns it with all that it has said. */
async function open(start, url, options) {
  const notices = [];
  const side = await start(url, { onNotice: (notice) => notices.push(notice), ...options });
  onTestFinished(() => side.close());
  return Object.assign(side, { said: () => notices.join("\n") });
}
const caller = (url) => open(ClusterExecutor.connect, url, { patienceSeconds: 1 });
const worker = (url, executor = inProcessExecutor) =>
  open(ClusterWorker.start, url, { executor, threads: 1 });

/** The URL of a user with all permissions but those that `rules` take away. */
async function userOf({ redis, port }, rules) {
  await redis.acl(
    "SETUSER",
    "limited",
    "on",
    ">secret",
    `~${PREFIX}:*`,
    `&${PREFIX}:*`,
    "+@all",
    ...rules,
  );
  return `redis://limited:secret@127.0.0.1:${port}`;
}

test("a result that does not fit in maxmemory fails the job, which runs once it fits", async () => {
  const { url, redis } = await startCluster([
    "--maxmemory",
    "8mb",
    "--maxmemory-policy",
    "noeviction",
  ]);
  let padding = "x".repeat(2 ** 23);
  async function* run(job, signal) {
    for await (const tally of inProcessExecutor.run(job, signal))
      yield padding ? { ...tally, padding } : tally;
  }
  const helper = await worker(url, { run });
  const executor = await open(ClusterExecutor.connect, url, { patienceSeconds: 3 });
  await expect(estimate(executor)).rejects.toThrow(
    /OOM.*Raise its maxmemory|no progress.*free memory/,
  );
  expect(helper.said()).toMatch(/would not store its result: OOM/);
  await expect
    .poll(async () => redis.exists(await queueKey("wait"), await queueKey("active")))
    .toBe(0);
  padding = "";
  expect(await estimate(executor)).toEqual(expected);
});

test("a Redis that is full from the start is said to be", async () => {
  const { url, redis } = await startCluster();
  await worker(url);
  await redis.config("SET", "maxmemory", 1);
  await expect(estimate(await caller(url))).rejects.toThrow(/OOM.*Raise its maxmemory/);
});

test.each([
  [["-publish"], /may not PUBLISH/],
  [["resetchannels"], /may not PUBLISH/],
  [["-@dangerous"], /does not let this user check its maxmemory-policy/],
])("a user with %j gets the right answer", async (rules, notice) => {
  const url = await userOf(await startCluster(), rules);
  const helper = await worker(url);
  expect(await estimate(await caller(url))).toEqual(expected);
  expect(helper.said()).toMatch(notice);
});

test("a worker that may not run scripts says so without spinning, and the job ends", async () => {
  const cluster = await startCluster();
  const helper = await worker(await userOf(cluster, ["-@scripting"]));
  await expect(estimate(await caller(cluster.url))).rejects.toMatchObject({
    code: "NO_PROGRESS",
    message: expect.stringContaining("no worker takes its ranges"),
  });
  expect(helper.said()).toMatch(/NOPERM.*Give the user/);
  // It tries a few commands a second, where a spinning one tries thousands.
  const stats = await cluster.redis.info();
  const count = (name) => Number(new RegExp(`${name}(\\d+)`).exec(stats)[1]);
  expect(count("errorstat_NOPERM:count=")).toBeLessThan(10 * (count("uptime_in_seconds:") + 1));
  await userOf(cluster, []);
  expect(await estimate(await open(ClusterExecutor.connect, cluster.url))).toEqual(expected);
});

test("ranges that keep ending without a result end the job", async () => {
  const cluster = await startCluster();
  await worker(await userOf(cluster, ["-mget"]));
  await expect(estimate(await caller(cluster.url))).rejects.toThrow(/keep ending without a result/);
});

test("a range that takes longer than the caller's patience is no stall", async () => {
  const { url } = await startCluster();
  const gate = sleep(4000);
  async function* run(job, signal) {
    await gate;
    yield* inProcessExecutor.run(job, signal);
  }
  await worker(url, { run });
  const executor = await caller(url);
  expect([await estimate(executor), executor.said()]).toEqual([expected, ""]);
});

test("an evicted wait list is filled again, and the policy is told", async () => {
  const { url, redis } = await startCluster(["--maxmemory-policy", "allkeys-lru"]);
  const executor = await open(ClusterExecutor.connect, url);
  const result = estimate(executor);
  await expect.poll(async () => redis.del(await queueKey("wait"))).toBe(1);
  const helper = await worker(url);
  expect(await result).toEqual(expected);
  for (const side of [executor, helper])
    expect(side.said()).toMatch(/allkeys-lru. BullMQ needs noeviction/);
});

test("a Redis Cluster is refused when connecting", async () => {
  const folder = mkdtempSync(join(tmpdir(), "stochmatch-cluster-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const flags = ["--cluster-enabled", "yes", "--cluster-config-file", join(folder, "nodes.conf")];
  const { url, redis } = await startCluster([...flags, "--cluster-port", await freePort()]);
  await expect(caller(url)).rejects.toThrow(/Redis Cluster, which is not supported/);
  await redis.cluster("ADDSLOTSRANGE", 0, 16383);
  await expect(worker(url)).rejects.toThrow(/Redis Cluster/);
  await expect(worker(`${url}/2`)).rejects.toThrow(/Redis Cluster/);
});

test.each(["SIGTERM", "SIGKILL"])("%s to npm start stops its worker", async (signal) => {
  const { url } = await startCluster();
  const args = ["start", "--", "worker", "--threads", "1", "--redis", url];
  const npm = spawn("npm", args, { cwd: fromRoot(""), detached: true });
  let stderr = "";
  npm.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  // The pipes close only when the worker, too, has ended.
  let isClosed = false;
  void once(npm, "close").then(() => {
    isClosed = true;
  });
  onTestFinished(() => void (isClosed || process.kill(-npm.pid, "SIGKILL")));
  await expect.poll(() => stderr).toContain("Worker ready");
  npm.kill(signal);
  await expect.poll(() => isClosed).toBe(true);
  expect(stderr).toContain("Stopped.");
});
