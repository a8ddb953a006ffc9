import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ClusterExecutor, ClusterWorker } from "@stochmatch/cluster";
import { randomGraph } from "@stochmatch/graph";
import { evaluate, evaluatePolicy } from "@stochmatch/sparsifier";
import { inProcessExecutor } from "@stochmatch/stochastic";
import { Queue } from "bullmq";
import { expect, onTestFinished, test } from "vitest";
import { ThreadExecutor } from "../../threads/dist/index.js";
import { PREFIX, queueName, Store } from "../src/store.js";
import { ownVersion } from "../src/version.js";
import {
  freePort,
  fromRoot,
  outputOf,
  startCluster,
  startRedis,
  startWorker,
  stochmatch,
} from "./processes.js";

const KIDNEY = fromRoot("examples/kidney.csv");
/** Some 110 ranges. */
const LONG = ["plan", KIDNEY, "--rounds", 3, "--samples", 60_000, "--json"];
let longOutput;
async function expectLongOutput(run) {
  const actual = await outputOf(run);
  longOutput ??= await outputOf(stochmatch(LONG));
  expect(actual).toBe(longOutput);
}

const graph = randomGraph({ vertices: 300, edges: 1500 });

async function connect(url, options) {
  const executor = await ClusterExecutor.connect(url, options);
  onTestFinished(() => executor.close());
  return executor;
}

/** A worker in this process that notes each range it runs, and can be held up before it does. */
async function watchedWorker(
  url,
  { hold = async () => {}, executor = inProcessExecutor, ...options } = {},
) {
  const seen = { starts: [], notices: [] };
  async function* run(job, signal) {
    seen.starts.push(job.trials.start);
    await hold();
    yield* executor.run(job, signal);
  }
  const onNotice = (notice) => seen.notices.push(notice);
  const worker = await ClusterWorker.start(url, {
    executor: { run },
    threads: 1,
    onNotice,
    ...options,
  });
  onTestFinished(() => worker.close());
  return seen;
}

test("every command gives the bytes of a local run, also when they all run at once", async () => {
  const { url, redis } = await startCluster();
  const workers = [
    await startWorker(url),
    await startWorker(undefined, { STOCHMATCH_REDIS_URL: url }),
  ];
  const commands = [
    ["plan", KIDNEY, "--budget", 3, "--capacity", 2, "--availability", 0.8, "--samples", 500],
    ["plan", KIDNEY, "--budget", 2, "--samples", 900],
    ["evaluate", KIDNEY, "--test-rounds", 2, "--budget", 1, "--samples", 10],
    [
      "compare",
      fromRoot("examples/interviews.csv"),
      "--budget",
      "1,2",
      "--strategy",
      "sampling,independent",
      "--samples",
      900,
    ],
    ["audit", KIDNEY, "--samples", 40],
  ];
  const remote = await Promise.all(
    commands.map((args) =>
      outputOf(stochmatch([...args, "--json", "--redis"], { REDIS_URL: url })),
    ),
  );
  for (const [index, args] of commands.entries()) {
    expect(remote[index]).toBe(await outputOf(stochmatch([...args, "--json"])));
  }

  const keys = await redis.keys("*");
  const strings = await redis.mgetBuffer(keys);
  expect(strings.filter((value) => value?.includes("pair-") || value?.includes("firm-"))).toEqual(
    [],
  );
  // The kidney pool's 332 edges, stored once for three commands.
  expect(strings.filter((value) => value?.length === 8 + 24 * 332)).toHaveLength(1);

  for (const { child } of workers) child.kill("SIGINT");
  expect(await Promise.all(workers.map(({ ended }) => ended))).toEqual([0, 0]);
  const lifetimes = await Promise.all(keys.map(async (key) => [key, await redis.ttl(key)]));
  expect(lifetimes.filter(([, seconds]) => seconds === -1)).toEqual([]);
});

test("a worker killed in mid-range loses nothing", async () => {
  const { url, redis, finishedCount } = await startCluster();
  const doomed = await startWorker(url);
  const command = stochmatch([...LONG, "--redis", url]);
  await expect.poll(finishedCount).toBeGreaterThan(8);
  // Frozen, it can be seen to hold a range before it is killed.
  const holdsRange = async () => {
    doomed.child.kill("SIGSTOP");
    await new Promise((resume) => setTimeout(resume, 100));
    return (await redis.keys("*:lock")).length > 0 || !doomed.child.kill("SIGCONT");
  };
  await expect.poll(holdsRange).toBe(true);
  doomed.child.kill("SIGKILL");
  await doomed.ended;
  expect((await redis.keys("*:lock")).length).toBeGreaterThan(0);
  await startWorker(url);
  await expectLongOutput(command);
});

test("a range delivered twice counts once", async () => {
  const { url, redis } = await startCluster();
  let release;
  const gate = new Promise((resolve) => {
    release = resolve;
  });
  const seen = await watchedWorker(url, { hold: () => gate });
  const result = evaluate(graph, [1, 2], { samples: 100, executor: await connect(url) });
  await expect.poll(() => seen.starts).toEqual([0]);
  const queue = new Queue(queueName(await ownVersion()), { connection: redis, prefix: PREFIX });
  const [active] = await queue.getActive();
  await queue.add("range", active.data);
  await queue.add("range", { job: "nonsense" });
  await expect.poll(() => seen.starts).toEqual([0, 0]);
  release();
  expect(await result).toEqual(await evaluate(graph, [1, 2], { samples: 100 }));
  await expect.poll(() => seen.notices).toContainEqual(expect.stringContaining("Refused a ticket"));
});

test("a restart of Redis that loses all its data is survived", async () => {
  const { url, port, server, finishedCount } = await startCluster();
  const worker = await startWorker(url);
  const command = stochmatch([...LONG, "--redis", url]);
  await expect.poll(finishedCount).toBeGreaterThan(8);
  server.child.kill("SIGKILL");
  await expect.poll(() => command.stderr).toContain("Cannot use Redis");
  await startRedis(port);
  await expectLongOutput(command);
  expect(worker.child.exitCode).toBeNull();
});

test("a command that is killed and run again reuses the finished ranges", async () => {
  const { url, finishedCount } = await startCluster();
  const seen = await watchedWorker(url);
  const first = stochmatch([...LONG, "--redis", url]);
  await expect.poll(finishedCount).toBeGreaterThan(20);
  first.child.kill("SIGKILL");
  expect(await first.ended).toBeNull();
  const second = stochmatch([...LONG, "--redis", url]);
  await expectLongOutput(second);
  expect(second.stderr).toContain("Reusing ranges");
  expect(seen.starts.length).toBe(await finishedCount());
});

test("a solve that outlasts the lock does not lose it", async () => {
  const { url, redis } = await startCluster();
  const executor = new ThreadExecutor({ threads: 1 });
  onTestFinished(() => executor.close());
  const seen = await watchedWorker(url, { executor, lockSeconds: 1 });
  const large = randomGraph({ vertices: 500_000, edges: 2_500_000 });
  await evaluate(large, [], { samples: 1, executor: await connect(url) });
  const events = await redis.xrange(`${PREFIX}:${queueName(await ownVersion())}:events`, "-", "+");
  expect(events.flat(2)).toContain("active");
  expect(events.flat(2)).not.toContain("stalled");
  // The estimate and its cautious forecast are one range each, and neither is run twice.
  expect(seen.starts).toEqual([0, 0]);
});

test("no Redis, no workers and workers of another version are each told", async () => {
  const port = await freePort();
  const failure = async (args) => {
    const run = stochmatch([...args, "--redis", `redis://127.0.0.1:${port}`]);
    expect([await run.ended, run.stdout]).toEqual([1, ""]);
    return run.stderr;
  };
  expect(await failure(LONG)).toMatch(
    /error: Cannot use Redis at 127.0.0.1:\d+: connect ECONNREFUSED/,
  );
  expect(await failure(["worker"])).toContain("Cannot use Redis");
  await startRedis(port);
  expect(await failure(LONG)).toContain("error: No workers are connected");

  const { url, redis } = await startCluster();
  const store = new Store(redis);
  const stranger = { id: "x", version: "9.9.9", threads: 1 };
  const announcing = setInterval(() => store.announce("workers", stranger), 200);
  const refused = evaluate(graph, [], { executor: await connect(url) });
  await expect(refused)
    .rejects.toThrow(/refuse this job: they run version 9.9.9/)
    .finally(() => clearInterval(announcing));
  const seen = await watchedWorker(url);
  await store.announce("callers", stranger);
  await expect
    .poll(() => seen.notices)
    .toContainEqual(expect.stringContaining("Refusing a job of version 9.9.9"));
});

test("a job gives up on a Redis that stays away, and an abort ends it at once", async () => {
  const { url, server } = await startCluster();
  const worker = await startWorker(url);
  const executor = await connect(url, { patienceSeconds: 1 });
  const controller = new AbortController();
  const aborted = evaluatePolicy(graph, {
    budget: 1,
    testRounds: 2,
    executor,
    signal: controller.signal,
    onProgress: () => controller.abort(new Error("enough")),
  });
  await expect(aborted).rejects.toThrow("enough");
  const onProgress = () => server.child.kill("SIGKILL");
  await expect(evaluate(graph, [], { samples: 1e9, executor, onProgress })).rejects.toMatchObject({
    code: "REDIS_UNREACHABLE",
  });
  worker.child.kill("SIGTERM");
  expect(await worker.ended).toBe(0);
});

test("a range that fails on a worker fails the job", async () => {
  const { url } = await startCluster();
  await watchedWorker(url, { hold: () => Promise.reject(new Error("out of memory")) });
  await expect(evaluate(graph, [], { executor: await connect(url) })).rejects.toThrow(
    /trials 0 to \d+: out of memory/,
  );
});

test("a password and TLS work, and the password is in no message", async () => {
  const folder = mkdtempSync(join(tmpdir(), "stochmatch-tls-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => join(folder, name));
  const request =
    "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", certificate], {
    stdio: "ignore",
  });
  const port = await freePort();
  await startRedis(0, [
    "--tls-port",
    port,
    "--tls-cert-file",
    certificate,
    "--tls-key-file",
    key,
    "--tls-auth-clients",
    "no",
    "--requirepass",
    "hunter2/@",
  ]);

  const url = (password) => `rediss://:${encodeURIComponent(password)}@127.0.0.1:${port}`;
  const trust = { NODE_EXTRA_CA_CERTS: certificate };
  const args = ["plan", KIDNEY, "--rounds", 2, "--samples", 50];
  const worker = await startWorker(url("hunter2/@"), trust);
  const runs = [
    stochmatch([...args, "--redis", url("hunter2/@")], trust),
    stochmatch([...args, "--redis", url("hunter2-wrong")], trust),
    stochmatch([...args, "--redis", url("hunter2/@")]),
    stochmatch(["match", KIDNEY, `--redis=${url("hunter2/@")}`]),
  ];
  expect(await Promise.all(runs.map(({ ended }) => ended))).toEqual([0, 1, 1, 2]);
  expect(runs[0].stdout).toBe(await outputOf(stochmatch(args)));
  expect([runs[1].stderr, runs[2].stderr]).toEqual([
    expect.stringMatching(/WRONGPASS/),
    expect.stringMatching(/self.signed/),
  ]);
  expect([worker, ...runs].map(({ stderr }) => stderr).join()).not.toContain("hunter2");
});
