import { Graph, randomGraph } from "@stochmatch/graph";
import { inProcessExecutor, rangesOf } from "@stochmatch/stochastic";
import { describe, expect, test } from "vitest";
import { evaluatePolicy, plan } from "../src/index.js";
import { Market } from "../src/market/market.js";
import { race } from "../src/planning/race.js";
import { gain } from "../src/planning/strategies/gain.js";
import { checkedTask } from "../src/tasks.js";
import { graphOf } from "./exact.js";
import { problemOf, range } from "./support.js";

const pool = randomGraph({ vertices: 12, edges: 30 });

/** The jobs that a call gives its executor. */
async function jobsOf(call) {
  const jobs = [];
  const run = (job, signal) => jobs.push(job) && inProcessExecutor.run(job, signal);
  await call({ executor: { run } });
  return jobs;
}
const sizeOf = ({ trials }) => trials.end - trials.start;
const policy = (testRounds) => (options) =>
  evaluatePolicy(pool, { ...options, budget: 1, testRounds, strategy: "top-k", samples: 40 });

describe.each([
  [
    "sample-costs",
    (options) => plan(pool, { ...options, budget: 2, samples: 0 }),
    ["usable", "contested", "close"],
  ],
  ["race-plans", (options) => race(new Market(pool), [range(25), range(30)], options), ["plans"]],
  ["play-policies", policy(2), ["policies", "testRounds", "budgets", "total", "passed", "unit"]],
])("the task %s", (name, call, fields) => {
  const isTelling = ({ task, parameters }) => task.name === name && parameters.close?.length !== 0;
  const firstJob = async () => (await jobsOf(call)).find(isTelling);

  test("gives the same tally however its trials are cut into ranges", async () => {
    const { task, graph, parameters } = await firstJob();
    const run = task.prepare(graph, parameters);
    const rounded = (tally) =>
      JSON.stringify(tally, (_, value) => (typeof value === "number" ? value.toFixed(9) : value));
    const parts = [await run({ start: 0, end: 3 }), await run({ start: 3, end: 8 })];
    expect(rounded(task.merge(...parts))).toBe(rounded(await run({ start: 0, end: 8 })));
  });

  test("is accepted by a worker, unless one of its parameters is damaged", async () => {
    const { task, graph, parameters } = await firstJob();
    expect(checkedTask(name, structuredClone(parameters), graph)).toBe(task);
    for (const field of fields) {
      expect(() => checkedTask(name, { ...parameters, [field]: [{}] }, graph)).toThrow(field);
    }
  });
});

test("a policy of more rounds is cut into shorter ranges", async () => {
  const sizes = [];
  for (const testRounds of [1, 4]) {
    const [first] = rangesOf((await jobsOf(policy(testRounds))).at(-2));
    sizes.push(first.end);
  }
  expect(sizes[0] / sizes[1]).toBe(4);
});

describe("a race", () => {
  const stars = (weight) =>
    graphOf(...range(40).map((leaf) => ["hub", leaf, leaf < 20 ? 1 : weight, 0.1]));
  const [first, second] = [range(20), range(40).slice(20)];
  const samplesOf = async (graph, plans) =>
    (await jobsOf((options) => race(new Market(graph), plans, options))).at(-1).trials.end;

  test("ends at its first look when the plans are the same", async () => {
    expect(await samplesOf(stars(1), [first, first])).toBe(16);
  });

  test.each([0.1, 10])("ends early when the rival is %d times as good", async (weight) => {
    expect(await samplesOf(stars(weight), [first, second])).toBeLessThan(1000);
  });

  test("goes on to its limit between equals", async () => {
    expect(await samplesOf(stars(1), [first, second])).toBe(8192);
  });
});

test("gain solves fewer samples in a pool whose solves take longer", async () => {
  const solves = [];
  for (const vertexCount of [12, 8000, 70_000]) {
    const problem = problemOf(Graph.fromArrays({ ...pool, vertexCount }), { budget: 2 });
    const jobs = await jobsOf((options) => gain.choose(problem, options));
    solves.push(jobs.reduce((sum, job) => sum + sizeOf(job), 0));
  }
  expect(solves[1]).toBeLessThan(solves[0] / 2);
  expect(solves[2]).toBeLessThan(solves[1] / 2);
});
