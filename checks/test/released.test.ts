// What release 0.1 offered, used as it was. The fixtures were written by that release.
import { readFileSync } from "node:fs";
import { EdgeSubset, Graph } from "@stochmatch/graph";
import { readLimits, readPlan, readPool, readResults } from "@stochmatch/io";
import { MatchingSolver, maximumWeightMatching, verifyCertificate } from "@stochmatch/mwm";
import { planReport } from "@stochmatch/report";
import {
  compare,
  evaluate,
  evaluatePolicy,
  matchResults,
  plan,
  sparsify,
} from "@stochmatch/sparsifier";
import { expect, test } from "vitest";
import { stochmatch } from "../../apps/cli/test/harness.ts";
import { fromRoot } from "../repository.ts";

const path = (name) => fromRoot("checks/fixtures/release-0.1", name);
const file = (name) => ({ name, content: readFileSync(path(name), "utf8") });
const stored = (name) => JSON.parse(file(name).content);
const { graph } = await readPool(file("pool.csv"));
const edgesOf = (pool, edges = EdgeSubset.where(pool)) => [...edges].map((edge) => pool.edge(edge));

test.each(Object.entries(stored("exports.json")))(
  "%s exports all that it did",
  async (name, names) => {
    expect(Object.keys(await import(`@stochmatch/${name}`))).toEqual(
      expect.arrayContaining(names.split(" ")),
    );
  },
);

test("its pools, plans, results and limits open whole", async () => {
  expect(graph.edgeCount).toBe(21);
  expect(edgesOf((await readPool(file("pool.json"))).graph)).toEqual(edgesOf(graph));
  expect([...(await readPool(file("pool.dimacs"))).graph.weights]).toEqual([...graph.weights]);
  for (const name of ["plan.csv", "plan.json"]) {
    expect(edgesOf(graph, (await readPlan(graph, file(name))).edges)).toEqual(
      stored("plan.json").tests,
    );
  }
  expect(await readLimits(graph, file("limits.csv"))).toEqual({
    limits: new Map([["firm-1", 3]]),
    warnings: [],
  });
  const { edges, weight } = matchResults(graph, await readResults(graph, [file("results.csv")]));
  expect(stored("match.json")).toMatchObject({ weight, pairs: edgesOf(graph, edges) });
});

test("a program written against it runs, and gets what it got", async () => {
  const limits = new Map([["firm-1", 3]]);
  const result = await plan(graph, { budget: 2, limits, seed: 1 });
  // The pool is small enough for the plan to be the best one, which no release may change.
  expect(new Set(edgesOf(graph, result.edges))).toEqual(new Set(stored("plan.json").tests));
  const { low, high } = stored("evaluation.json");
  const { ratio } = await evaluate(graph, result.edges, { samples: 200 });
  expect(low <= ratio && ratio <= high).toBe(true);
  expect(planReport(graph, result, { title: "Spring" })).toContain("Test plan: Spring");

  const first = { name: "first", choose: ({ candidates }) => candidates };
  const { plans } = await compare(graph, { budgets: [1], strategies: [first, "edcs"], samples: 9 });
  expect(plans.map(({ strategy, maxDegree }) => [strategy, maxDegree])).toEqual([
    ["first", 1],
    ["edcs", 1],
  ]);
  const policy = await evaluatePolicy(graph, {
    budget: 1,
    testRounds: 2,
    strategy: first,
    samples: 9,
  });
  expect(policy.baseline.samples).toBe(9);
  expect((await sparsify(graph, { rounds: 1 })).maxDegree).toBe(1);

  const line = Graph.fromArrays({
    vertexCount: 4,
    sources: [0, 1, 2],
    targets: [1, 2, 3],
    weights: [2, 5, 2],
  });
  expect(maximumWeightMatching(line)).toEqual({ edges: [1], weight: 5, errorBound: 0 });
  verifyCertificate(line, maximumWeightMatching(line, { certificate: true }));
  expect(
    new MatchingSolver(line, { objective: "max-cardinality" }).solveInto(EdgeSubset.where(line)),
  ).toBe(4);
});

const POOL = path("pool.csv");
const EVALUATE = ["evaluate", POOL, "--plan", path("plan.csv"), "--samples", 200];
const PLAN = ["plan", POOL, "--budget", 2, "--limits", path("limits.csv")];

test.each([
  ["plan.csv", PLAN],
  ["evaluation.csv", EVALUATE],
  ["comparison.csv", ["compare", POOL, "--budget", 2, "--strategy", "top-k", "--samples", 200]],
  ["policy.csv", ["evaluate", POOL, "--test-rounds", 2, "--budget", 1, "--samples", 5]],
])("the columns of %s are where they were", async (name, args) => {
  const [old, now] = [file(name).content, (await stochmatch(args)).stdout].map((text) =>
    text.split("\n")[0].split(","),
  );
  expect(now.slice(0, old.length)).toEqual(old);
});

test.each([
  ["plan.json", PLAN],
  ["evaluation.json", EVALUATE],
  ["match.json", ["match", POOL, "--results", path("results.csv")]],
])("the keys of %s are still there", async (name, args) => {
  const now = JSON.parse((await stochmatch([...args, "--json"])).stdout);
  expect(Object.keys(now)).toEqual(expect.arrayContaining(Object.keys(stored(name))));
});
