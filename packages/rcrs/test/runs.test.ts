import { Graph } from "@stochmatch/graph";
import { describe, expect, test } from "vitest";
import {
  exactSelectability,
  greedy,
  macRuryMa,
  measureSelectability,
  RuleScheme,
  simulate,
} from "../src/index.js";
import { coins, graphOf } from "./support.js";

describe("driven by the user", () => {
  const path = graphOf("ab bc");

  test("answers at once, and for good", () => {
    const run = greedy(path, [0.5, 0.5]).start(coins(1));
    expect([run.arrive(1, -1), run.arrive(0, 0), run.arrive(2, 1)]).toEqual([false, true, false]);
  });

  test("draws its own times as uniform ones would fall", () => {
    const scheme = macRuryMa(graphOf("ab"), [1]);
    const runs = Array.from({ length: 20_000 }, (_, seed) => scheme.start(coins(seed)));
    const hits = runs.filter((run) => run.arrive(0, -1) || run.arrive(1, 0)).length;
    // Four standard errors: a false alarm once in 15,000 runs.
    expect(Math.abs(hits / 20_000 - 0.605443)).toBeLessThan(0.014);
  });

  test.each([
    ["nobody waits", [], [1 / 4, 2 / 4, 3 / 4]],
    ["one waits", [0], [1 / 3, 2 / 3]],
  ])("spaces its own times evenly on average where %s", (_, waiting, means) => {
    const triangle = graphOf("ab bc ca");
    const sums = means.map(() => 0);
    let position = 0;
    const accept = ({ time }) => {
      sums[position] += time;
      return 0;
    };
    const scheme = new RuleScheme(triangle, [0.5, 0.5, 0.5], { name: "spy", waiting, accept });
    for (let seed = 0; seed < 2000; seed++) {
      const run = scheme.start(coins(seed));
      for (let vertex = waiting.length; vertex < 3; vertex++) {
        position = vertex - waiting.length;
        run.arrive(vertex, vertex - 1);
      }
    }
    // The last two have an edge to offer. The tolerance is over five standard errors.
    expect(sums.slice(-2).map((sum) => sum / 2000)).toEqual(
      means.slice(-2).map((mean) => expect.closeTo(mean, 1.2)),
    );
  });

  test("takes no phantom's edge for a real one", () => {
    const scheme = macRuryMa(graphOf("ab"), [0.5]);
    // At time 1 every twin has arrived, and 2 is the link from a to its own.
    expect(() => scheme.start(coins(1)).arrive(0, 2, 1)).toThrow(/has no edge 2/);
    const run = scheme.start(coins(1));
    run.arrive(1, -1, 1);
    expect(() => run.arrive(0, 2, 1)).toThrow(/has no edge 2/);
  });

  test("refuses an impossible arrival, and carries on", () => {
    const run = macRuryMa(path, [0.5, 0.5]).start(coins(1));
    run.arrive(0, -1, 0.5);
    expect(() => run.arrive(0, -1)).toThrow(/"a" has arrived already/);
    expect(() => run.arrive(1, 1)).toThrow(/"b" has no edge 1 to an earlier vertex/);
    expect(() => run.arrive(1, 0, 0.4)).toThrow(/time must be .* from 0.5 to 1/);
    expect(() => run.arrive(3, -1)).toThrow(/not the index/);
    expect(run.arrive(1, -1, 0.6)).toBe(false);
  });

  test("a scheme of one's own is measured, and caught if it cheats", () => {
    const own = (arrive) => ({
      name: "own",
      graph: path,
      fractions: [0.5, 0.5],
      start: () => ({ arrive }),
    });
    const result = measureSelectability(
      own((_, edge) => edge === 0),
      { trials: 200 },
    );
    expect(result).toMatchObject({ perEdge: [1, 0], minimum: 0, worstEdge: 1, low: 0 });
    expect(() => measureSelectability(own((_, edge) => edge !== -1))).toThrow(
      /other end was taken/,
    );
    expect(() => measureSelectability(own(() => true))).toThrow(/no edge was active/);
    expect(() => exactSelectability(own(() => false))).toThrow(/Only a RuleScheme/);
  });
});

test("in a padded run each phantom link is active with its own fraction", () => {
  let links = 0;
  const accept = ({ fraction }) => {
    links += +(fraction < 0.5);
    return 0;
  };
  const scheme = new RuleScheme(graphOf("ab"), [0.6], { name: "spy", padded: true, accept });
  for (let seed = 0; seed < 5000; seed++) simulate(scheme, coins(seed));
  // A run ends with its last real vertex, so a link is offered only if its twin has come by then:
  // 2/3 of the time. The tolerance is five standard errors, a false alarm once in a million runs.
  expect(Math.abs(links / 5000 - 2 * 0.4 * (2 / 3))).toBeLessThan(0.045);
});

test("a measurement runs as many trials as it says, and only a batch with edges is asked for one", () => {
  const scheme = greedy(graphOf("ab"), [1]);
  expect(measureSelectability(scheme, { trials: 7 }).estimates[0].samples).toBe(7);
  const batches = [];
  simulate(scheme, coins(1), (_, batch) => batches.push(batch) && -1);
  expect(batches).toEqual([[0]]);
});

test("a padded run with no active edge offers only phantoms, also at a vertex that has no link", () => {
  const offered = new Set();
  const accept = ({ edge }) => {
    offered.add(edge);
    return 0;
  };
  const scheme = new RuleScheme(graphOf("ab bc"), [0.5, 0.5], {
    name: "spy",
    padded: true,
    accept,
  });
  for (let seed = 0; seed < 200; seed++) {
    const run = scheme.start(coins(seed));
    for (const vertex of [0, 2, 1]) run.arrive(vertex, -1);
  }
  // The twins of the two edges, and the links of a and c.
  expect([...offered].sort()).toEqual([2, 3, 4, 6]);
});

test("a measurement's interval is that of the worst edge, and a graph with no edges has none", () => {
  const scheme = greedy(graphOf("ab bc cd"), [0.9, 0.1, 0.9]);
  const { minimum } = exactSelectability(scheme);
  // A false alarm once in 10,000. The outer edges get more than 0.9.
  const { low, high, worstEdge } = measureSelectability(scheme, { confidence: 0.9999 });
  expect([worstEdge, low < minimum, minimum < high, high < 0.7]).toEqual([1, true, true, true]);
  expect(exactSelectability(greedy(Graph.fromEdges([]), [])).worstEdge).toBe(-1);
});

test("the interval of the least share holds for all edges at once, and ignores those of fraction 0", () => {
  const scheme = greedy(graphOf("ab cd ef gh"), [1, 1, 1, 0]);
  const { low, high, estimates, perEdge } = measureSelectability(scheme, { trials: 100 });
  // Clopper and Pearson's bound for 100 of 100, with the 5% split among two tails and four edges.
  expect([low, high]).toEqual([expect.closeTo((0.05 / 8) ** (1 / 100), 6), 1]);
  expect(estimates[0].low).toBeCloseTo(0.025 ** (1 / 100), 6);
  expect(perEdge.slice(0, 3)).toEqual([1, 1, 1]);
  expect(measureSelectability(greedy(graphOf("ab"), [0]), { trials: 5 })).toMatchObject({
    low: 0,
    high: 1,
  });
  for (const trials of [0, 2.5, 2 ** 32 + 1]) {
    expect(() => measureSelectability(scheme, { trials })).toThrow(/trials/);
  }
});

test("a simulation lists just the edges that were active, in every order of those who arrive", () => {
  const scheme = new RuleScheme(graphOf("ab cb db"), [1, 0, 0], {
    name: "no",
    waiting: [1],
    accept: () => 0,
  });
  const runs = Array.from({ length: 100 }, (_, seed) => simulate(scheme, coins(seed)));
  for (const run of runs) expect(run).toMatchObject({ active: [0], accepted: [] });
  // One of six is missed once in ten million runs.
  expect([...new Set(runs.map(({ order }) => order.join("")))].sort()).toEqual([
    "023",
    "032",
    "203",
    "230",
    "302",
    "320",
  ]);
});
