import { Graph, randomGraph } from "@stochmatch/graph";
import { estimateMatchProbabilities, evaluate, plan } from "@stochmatch/sparsifier";
import { runJob } from "@stochmatch/stochastic";
import { expect, onTestFinished, test } from "vitest";
// Workers load compiled JavaScript, so this tests the build.
import { ThreadExecutor } from "../dist/index.js";

const graph = randomGraph({ vertices: 300, edges: 3000, maxWeight: 5 });

function start(options) {
  const executor = new ThreadExecutor(options);
  onTestFinished(() => executor.close());
  return executor;
}

test.each([1, 2, 3])(
  "%i threads give the same result as none, also with jobs at once",
  async (threads) => {
    const other = randomGraph({ vertices: 100, edges: 900, seed: 2 });
    const work = (executor) =>
      Promise.all([
        plan(graph, { budget: 3, samples: 400, executor }),
        estimateMatchProbabilities(other, { samples: 900, executor }),
      ]);
    const executor = start({ threads });
    expect(await work(executor)).toEqual(await work(undefined));
    expect(executor.started).toBe(true);
  },
);

test("a lazy executor hands a long job to threads part way, with the same result", async () => {
  const executor = start({ threads: 2, lazy: true });
  // Stalling the caller makes the job long on any machine.
  const onProgress = () =>
    executor.started || Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150);
  const result = await evaluate(graph, [1, 2, 3], { samples: 1000, executor, onProgress });
  expect(executor.started).toBe(true);
  expect(result).toEqual(await evaluate(graph, [1, 2, 3], { samples: 1000 }));
});

test("a lazy executor starts no threads for a job of one range", async () => {
  const executor = start({ threads: 2, lazy: true });
  await evaluate(graph, [1], { samples: 2, executor });
  expect(executor.started).toBe(false);
});

test("an aborted job rejects, and the executor still works", async () => {
  const executor = start({ threads: 2 });
  const controller = new AbortController();
  const options = { samples: 1e9, executor, signal: controller.signal };
  const onProgress = () => controller.abort(new Error("enough"));
  await expect(evaluate(graph, [1], { ...options, onProgress })).rejects.toThrow("enough");
  expect(executor.started).toBe(false);
  expect((await evaluate(graph, [1], { samples: 5, executor })).samples).toBe(5);
});

test("bad input keeps its code and its labels", async () => {
  const spread = Graph.fromEdges([
    { source: "a", target: "b", weight: 1e300 },
    { source: "c", target: "d" },
  ]);
  await expect(evaluate(spread, [], { executor: start({ threads: 1 }) })).rejects.toMatchObject({
    code: "WEIGHT_RANGE",
    message: expect.stringContaining('"c"'),
  });
});

test("a task that workers cannot find runs on the calling thread", async () => {
  const task = {
    name: "count",
    prepare:
      () =>
      ({ start, end }) =>
        end - start,
    merge: (a, b) => a + b,
  };
  const job = { task, graph, parameters: null, trials: { start: 0, end: 500 } };
  expect(await runJob(job, { executor: start({ threads: 2 }) })).toBe(500);
});

test("a thread that dies is an error, and the next job runs", async () => {
  const workers = [];
  const watch = (worker) => workers.push(worker);
  process.on("worker", watch);
  onTestFinished(() => process.off("worker", watch));
  const executor = start({ threads: 1 });
  const onProgress = () => workers[0].terminate();
  await expect(evaluate(graph, [1], { samples: 1e9, executor, onProgress })).rejects.toThrow(
    /worker thread failed/,
  );
  expect((await evaluate(graph, [1], { samples: 5, executor })).samples).toBe(5);
});
