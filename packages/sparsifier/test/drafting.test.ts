import { degrees, randomGraph } from "@stochmatch/graph";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Draft } from "../src/planning/drafting/draft.js";
import { withoutFutileTests } from "../src/planning/drafting/futile-tests.js";
import { addMatching, bestLayer } from "../src/planning/drafting/layers.js";
import { limitedLayer } from "../src/planning/drafting/limited-layer.js";
import { hasBudget, largestBudget } from "../src/planning/drafting/problem.js";
import { graphOf } from "./exact.js";
import { allEdges, subsetsOf } from "./small-markets.js";
import { ascending, poolOf, problemOf, range, testsOf } from "./support.js";

describe("a problem", () => {
  const pool = poolOf("ab1@0.5 bc2@0.5 cd3@0.5 de4@0.5 ef-1@0.5 fg5@0");

  test.each([
    [{}, [0, 1, 2, 3]],
    [{ limits: [["b", 0]] }, [2, 3]],
    [{ total: 0 }, []],
    [{ results: { passed: [0], failed: [2] } }, [1, 3]],
    [{ results: { passed: [1, 3] } }, []],
    [{ without: ["e"], limits: [["e", 0]] }, [0, 1, 2]],
  ])("with %j offers %j", (options, candidates) => {
    expect(problemOf(pool, options).candidates).toEqual(candidates);
  });

  test("takes each budget from the limits, the participants, or else the usual one", () => {
    const problem = problemOf(pool, {
      budget: 1,
      participants: [{ vertex: "a", budget: 2 }, { vertex: "b", budget: 3 }, { vertex: "c" }],
      limits: Object.entries({ b: 3, c: 4, g: 5 }),
    });
    expect([[...problem.budgets], largestBudget(problem)]).toEqual([[2, 3, 4, 1, 1, 1, 5], 5]);
  });

  test.each([
    [{ budget: 0 }, true],
    [{ limits: [] }, true],
    [{ total: 0 }, true],
    [{ participants: [{ vertex: "a" }, { vertex: "b", budget: 1 }] }, true],
    [{ participants: [{ vertex: "a", capacity: 2 }, null] }, false],
    [{}, false],
  ])("%j has a budget: %s", (options, has) => {
    expect(hasBudget(options)).toBe(has);
  });
});

test("a draft gives back the room of the tests that it held, and of no others", () => {
  const problem = problemOf(poolOf("ab1@0.5 cb1@0.5 cd1@0.5 ef1@0.5"), { budget: 1, total: 2 });
  const draft = new Draft(problem, [2, 2, 1, 0, 3]);
  expect([draft.tests, draft.open()]).toEqual([[2, 0], []]);
  draft.removeAll([1, 2]);
  expect([draft.tests, draft.open(), draft.remaining]).toEqual([[0], [2, 3], 1]);
});

describe("a layer", () => {
  const layerOf = (text, options) => {
    const graph = poolOf(text);
    return bestLayer(graph, allEdges(graph), Float64Array.from(graph.weights), options);
  };

  test("is the best matching on scores of any size, best first, with nothing worthless", () => {
    expect(layerOf("ab2e-200 bc3e-200 cd4e-200 ef0 gh-1 ij1e-300")).toEqual([2, 0, 5]);
  });

  test.each(["hb1 hc1 bx1 cx1 cy1 xy9", "bh1 ch1 xb1 xc1 yc1 yx9"])(
    "that is sparing gives a tie in %s to the vertex with fewer prospects",
    (text) => {
      expect(layerOf(text, { sparing: true })).toEqual([5, 0]);
      expect(layerOf(text.split(" ").reverse().join(" "), { sparing: true })).toEqual([0, 5]);
    },
  );

  test("spares a vertex only between scores that round alike", () => {
    const text = "hb1 hc1.01 cx1 xy8.1";
    expect(layerOf(text, { sparing: true, bits: 4 })).toEqual([3, 0]);
    expect(layerOf(text, { sparing: true })).toEqual([3, 1]);
  });

  test("of limited size is the best of that size, however many scores tie", () => {
    const sizes = fc.record({ seed: fc.nat(), maxWeight: fc.constantFrom(1, 2, 3, 50) });
    fc.assert(
      fc.property(sizes, fc.nat(6), fc.constantFrom(1, 2), (values, most, capacity) => {
        const graph = randomGraph({ vertices: 12 / capacity, edges: 10, ...values });
        const [edges, places] = [allEdges(graph), new Int32Array(graph.vertexCount).fill(capacity)];
        const worth = (set) => set.reduce((sum, edge) => sum + graph.weights[edge], 0);
        const fits = (set) => set.length <= most && Math.max(...degrees(graph, set)) <= capacity;
        const layer = limitedLayer(graph, edges, Float64Array.from(graph.weights), most, (scores) =>
          bestLayer(graph, edges, scores, { places }),
        );
        const best = Math.max(...subsetsOf(edges).filter(fits).map(worth));
        expect([fits(layer), worth(layer)]).toEqual([true, best]);
        expect(layer).toEqual(layer.toSorted((a, b) => graph.weights[b] - graph.weights[a]));
      }),
      { numRuns: 200 },
    );
  });

  test.each([
    ["keeps it in a tie", "ab5@0.5 bc5@0.5 ax1@0.5 xy9@0.5", {}, [3, 4]],
    ["replaces it by a better one", "ab5@0.5 bc6@0.5", {}, [1, 2]],
    ["lets it take a place but no budget", "ab5@0.5 bc4@0.5", { capacity: 2 }, [1, 2]],
    ["lets it take none of the total", "ab9@0.5 cd4@0.5", { total: 1 }, [1]],
  ])("beside a passed edge %s", (_, text, options, tests) => {
    const graph = poolOf(`${text} uv1@0.5`);
    const draft = new Draft(problemOf(graph, { budget: 1, results: { passed: [0] }, ...options }));
    expect(addMatching(draft, (edge) => graph.weights[edge], { sparing: true })).toBe(true);
    expect(ascending(draft.tests)).toEqual(tests);
    expect(addMatching(draft, (edge) => graph.weights[edge])).toBe(false);
  });
});

describe("the first edge", () => {
  const twoPlaces = { participants: [{ vertex: "a", capacity: 2 }] };
  const spare = { participants: [{ vertex: "x", capacity: 2 }] };

  test.each([
    ["futile", "below a sure edge", "ab5@0.5 ax5", {}],
    ["futile", "below a sure edge at its other end", "ba5@0.5 xa5", {}],
    ["kept", "if that neighbour may leave", "ab5@0.5 ax5", { availability: 0.9 }],
    ["kept", "if that neighbour may be taken", "ab5@0.5 ax6 xy2@0.5 ya9@0.5", {}],
    ["futile", "if that neighbour is cheap to take", "ab5@0.5 ax9 xy4@0.5 yz9@0.5", {}],
    ["futile", "if only its partner could take that neighbour", "ab5@0.5 ax5 xb9@0.5", {}],
    ["kept", "if both ends fall back on one neighbour", "ab7@0.5 ax4 bx4", {}],
    ["futile", "below the better of two fallbacks", "ab5@0.5 ax9 xy20@0.5 az5", {}],
    ["futile", "if that neighbour has a place to spare", "ab5@0.5 ax5 xy9@0.5", spare],
    ["kept", "if that place may be taken too", "ab5@0.5 ax5 xy9@0.5 xz9@0.5", spare],
    ["kept", "with two places and one fallback", "ab5@0.5 ax9", twoPlaces],
    ["futile", "with two places and two fallbacks", "ab5@0.5 ax9 ay5", twoPlaces],
    ["kept", "if the second of those is lighter", "ab5@0.5 ax9 ay4", twoPlaces],
  ])("is %s %s", (fate, _, text, options) => {
    const graph = poolOf(text);
    const kept = withoutFutileTests(problemOf(graph, options), allEdges(graph));
    expect(kept.includes(0) ? "kept" : "futile").toBe(fate);
  });

  test("can make a later one futile by being futile itself", () => {
    const graph = poolOf("xy4@0.5 ab5@0.5 ax5 yz9");
    expect(withoutFutileTests(problemOf(graph), allEdges(graph))).toEqual([2, 3]);
  });
});

test("a plan of many layers is ranked by what each test adds to those before it", async () => {
  // The hub's k-th test adds 0.5^k times its weight, and the pair's adds 0.18.
  const spokes = range(9).map((leaf) => ["hub", leaf, 1 - leaf / 100, 0.5]);
  const edges = await testsOf(graphOf(...spokes.toReversed(), ["x", "y", 0.36, 0.5]), {
    budget: 9,
  });
  expect(edges).toEqual([8, 7, 9, 6, 5, 4, 3, 2, 1, 0]);
});
