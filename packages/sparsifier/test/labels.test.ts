import { Graph } from "@stochmatch/graph";
import { expect, test } from "vitest";
import { evaluate, matchResults, plan } from "../src/index.js";
import { graphOf } from "./exact.js";

const path = graphOf(["ann", "bo", 3, 0.5], ["bo", "cy", 4, 0.2], ["cy", 7, 2, 0.9]);

test("a plan can be read, judged and answered by label", async () => {
  const { tests, edges, estimate, warnings } = await plan(path, { budget: 1 });
  expect([tests.map(({ source, target }) => [source, target]), warnings]).toEqual([
    [
      ["cy", 7],
      ["ann", "bo"],
    ],
    [],
  ]);
  expect(await evaluate(path, tests)).toEqual(estimate);
  expect(
    await plan(path, { budget: 1, results: { passed: [["bo", "ann"]], failed: [tests[0]] } }),
  ).toEqual(await plan(path, { budget: 1, results: { passed: [edges[1]], failed: [edges[0]] } }));
  expect(matchResults(path, { passed: [tests[1], [7, "cy"]] })).toMatchObject({
    weight: 5,
    pairs: tests.toReversed(),
  });
});

test("a label that is unknown is named, unless its bearer has withdrawn", () => {
  const match = (passed, options) => () => matchResults(path, { passed }, options).weight;
  expect(match([["ann", "Bo"]])).toThrow(/passed names "Bo", which is not in the graph/);
  expect(match([["cy", "7"]])).toThrow(/"7"/);
  expect(match([["ann", "cy"]])).toThrow(/"ann" and "cy", but the graph has no edge/);
  expect(
    match(
      [
        ["ann", "di"],
        ["bo", "cy"],
      ],
      { without: ["di"] },
    )(),
  ).toBe(4);
});

test("a misspelt probability draws a warning beside the 100%", async () => {
  const { estimate, warnings } = await plan(
    Graph.fromEdges([{ source: "a", target: "b", prob: 0.5 }]),
    { budget: 1 },
  );
  expect([estimate.ratio, warnings]).toEqual([
    1,
    [expect.stringMatching(/every probability is 1/)],
  ]);
});

test("a test that has both passed and failed is named by its labels", async () => {
  const pair = Graph.fromEdges([{ source: "ann", target: "bo", weight: 1, probability: 0.5 }]);
  const results = { passed: [["ann", "bo"]], failed: [["bo", "ann"]] };
  await expect(plan(pair, { budget: 1, results })).rejects.toThrow(/"ann", "bo".*both passed/);
});

test("a pair that has both passed and failed is not matched, but refused", () => {
  const pair = Graph.fromEdges([{ source: "a", target: "b" }]);
  expect(() => matchResults(pair, { passed: [0], failed: [["b", "a"]] })).toThrow(
    /both passed and failed/,
  );
});

test("a slip for an option is refused, and other keys are harmless", async () => {
  const pair = Graph.fromEdges([{ source: "a", target: "b" }]);
  await expect(plan(pair, { budget: 1, capacities: 2 })).rejects.toThrow(
    'Did you mean "capacity"?',
  );
  await expect(plan(pair, { budget: 1, availabilty: 0.5 })).rejects.toThrow('"availability"');
  const harmless = {
    budget: 1,
    budgets: [1],
    round: 2,
    speed: 3,
    title: "Spring",
    result: undefined,
  };
  expect((await plan(pair, harmless)).edges).toEqual([0]);
});
