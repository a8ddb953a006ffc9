import { EdgeSubset } from "@stochmatch/graph";
import { describe, expect, test } from "vitest";
import { openMarket } from "../src/market/open-market.js";
import { closeEdges } from "../src/planning/drafting/close-edges.js";
import { CostDistributions } from "../src/planning/drafting/cost-distributions.js";
import { Draft } from "../src/planning/drafting/draft.js";
import { GainEstimator } from "../src/planning/drafting/gain-estimator.js";
import { graphOf } from "./exact.js";
import { allEdges, expected } from "./small-markets.js";
import { costsOf, poolOf, problemOf, range } from "./support.js";

describe("in one realization", () => {
  test.each([
    ["a triangle, in vain", "ab10 bc6 ac8"],
    ["a triangle", "ab10 bc6 ac13"],
    ["a triangle, from its free end", "ab10 bc6 ca13"],
    ["two paths to one end", "ab10 cd10 bx6 dx4 ac20"],
    ["the same, turned round", "ab10 cd10 bx6 dx4 ca20"],
    ["two paths to different ends", "ab10 cd10 bx6 dy4 ac20"],
  ])("the last edge's surplus is what it adds to the optimum of %s", (_, text) => {
    const graph = poolOf(text);
    const others = allEdges(graph).slice(0, -1);
    const { solver } = openMarket(graph, {});
    const added =
      solver.solveInto(EdgeSubset.where(graph)) - solver.solveInto(EdgeSubset.of(graph, others));
    expect(costsOf(graph, others).surplus(others.length)).toBe(added);
  });

  test.each([
    [1, 7],
    [2, 5],
    [3, 3],
    [4, 0],
  ])(
    "an absentee with %i places would have cost the least offer that it takes, %i",
    (capacity, cost) => {
      // It would have been offered 3, 9 − 4 and 7. The one from x, who has left too, does not count.
      const graph = poolOf("ha3 bh9 hc7 hx50 bd4");
      const removal = costsOf(graph, [4], { participants: [{ vertex: "h", capacity }] });
      const isAbsent = new Uint8Array(graph.vertexCount);
      for (const label of "hx") isAbsent[graph.vertexOf(label)] = 1;
      removal.imagine(isAbsent, EdgeSubset.where(graph));
      expect(["h", "b", "x"].map((label) => removal.costs[graph.vertexOf(label)])).toEqual([
        cost,
        4,
        0,
      ]);
    },
  );

  test("without their matched edge, its ends cost what their next best offers are worth", () => {
    const graph = poolOf("ab10 ac3 bd6 de2");
    const removal = costsOf(graph, allEdges(graph));
    removal.lookPast(0);
    expect([removal.costs[0], removal.costs[1], removal.surplus(0)]).toEqual([3, 4, 3]);
  });
});

test("far-apart ends pair each cost of one with each cost of the other", () => {
  const [first, second] = [
    [0, 0, 4, 15],
    [30, 2, 10, 0],
  ];
  const distributions = new CostDistributions(
    2,
    first.map((cost, trial) => Float64Array.of(cost, second[trial])),
  );
  for (const weight of [1, 5, 12, 20, 50]) {
    const surpluses = first.flatMap((u) => second.map((v) => Math.max(0, weight - u - v)));
    const mean = expect.closeTo(surpluses.reduce((sum, each) => sum + each) / 16, 10);
    expect([distributions.surplus(weight, 0, 1), distributions.surplus(weight, 1, 0)]).toEqual([
      mean,
      mean,
    ]);
  }
});

test("an edge is close if it makes a triangle or a square, but not a longer cycle", () => {
  const graph = poolOf("ab1 cb1 cd1 de1 ac1 da1 ae1 bx1");
  const [usable, open] = [EdgeSubset.of(graph, [0, 1, 2, 3]), EdgeSubset.of(graph, [4, 5, 6, 7])];
  expect(closeEdges(graph, usable, open).sort()).toEqual([4, 5]);
});

test.each([
  [11, [0]],
  [12, []],
])("at a hub with %i tests, the edges that count as closing a triangle are %j", (count, close) => {
  const spokes = range(count).map((leaf) => ["hub", leaf, 1, 1]);
  const graph = graphOf(["hub", "x", 1, 1], [0, "x", 1, 1], ...spokes);
  const usable = EdgeSubset.where(graph, (edge) => edge > 0);
  expect(closeEdges(graph, usable, EdgeSubset.of(graph, [0]))).toEqual(close);
});

describe("an estimator", () => {
  const draftOf = (text, tests, options) => new Draft(problemOf(poolOf(text), options), tests);

  test("judges a contested edge without itself, and with the other contested ones", async () => {
    // Without ab, a would win 5 − 3 from d, for whom the contested cd is still there.
    const gains = await new GainEstimator(50, {}).estimate(
      draftOf("ab10 cd3 ad5", [2]),
      [0],
      [0, 1],
    );
    expect([...gains]).toEqual([8]);
  });

  test("does not charge an absentee for the contested edge that is being judged", async () => {
    const options = { participants: [{ vertex: "a", availability: 0.5 }] };
    const draft = draftOf("ab10 ac4", [1], options);
    expect([...(await new GainEstimator(50, {}).estimate(draft, [0], [0]))]).toEqual([3]);
  });

  test.each([
    ["nothing with no plan", [], []],
    ["one sample of a sure plan", [0], [1]],
    ["all its samples if one edge may fail", [0, 1], [32]],
  ])("draws %s", async (_, tests, totals) => {
    const seen = new Set();
    const estimator = new GainEstimator(32, { onProgress: ({ total }) => seen.add(total) });
    await estimator.estimate(draftOf("ab3 cd3@0.5 bc9@0.5", tests), [2]);
    expect([...seen]).toEqual(totals);
  });

  test("draws afresh for each estimate", async () => {
    const [estimator, draft] = [new GainEstimator(1, {}), draftOf("ab3@0.5 bc9", [0])];
    const gains = new Set();
    // All alike once in 500,000 runs.
    for (const _ of range(20)) gains.add((await estimator.estimate(draft, [1]))[0]);
    expect(gains).toEqual(new Set([6, 9]));
  });
});

describe("the estimated gain of the last edge", () => {
  async function gainsOf(text, availability, samples) {
    const graph = poolOf(text);
    const everyone = Array.from({ length: graph.vertexCount }, (_, vertex) => ({
      vertex,
      availability: availability[graph.label(vertex)] ?? 1,
    }));
    const participants = everyone.map((own) => ({ ...own, vertex: graph.label(own.vertex) }));
    const planned = allEdges(graph).slice(0, -1);
    const draft = new Draft(problemOf(graph, { participants }), planned);
    const [estimate] = await new GainEstimator(samples, {}).estimate(draft, [planned.length]);
    const worth = (edges) => expected({ graph, participants: everyone }, edges);
    return { estimate, exact: worth(allEdges(graph)) - worth(planned) };
  }

  test.each([
    ["between two paths", "ab6@0.5 bc4@0.7 de5@0.6 ad9@0.5", {}],
    ["in a triangle", "ab6@0.8 bc5@0.8 ac9@0.5", {}],
    ["at someone who may leave", "ab6@0.9 ac9@0.8", { a: 0.5 }],
    ["beside someone who may leave", "ab6@0.9 ac9@0.8", { b: 0.5 }],
  ])("is its true gain %s", async (_, text, availability) => {
    const { estimate, exact } = await gainsOf(text, availability, 8000);
    // A gain here varies by at most 2.5, so this is five standard errors.
    expect(Math.abs(estimate - exact)).toBeLessThan(0.14);
  });

  test.each(["ab10 ac5@0.5", "ba10 ca5@0.5"])(
    "counts a chance too rare to be sampled, in %s",
    async (text) => {
      const { estimate, exact } = await gainsOf(text, { b: 0.9999 }, 4);
      expect([estimate, exact]).toEqual([expect.closeTo(0.00025, 9), expect.closeTo(0.00025, 9)]);
    },
  );
});
