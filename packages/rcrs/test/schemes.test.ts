import { bipartiteGraph, Graph, randomGraph, validateMatching } from "@stochmatch/graph";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  exactSelectability,
  ezraFeldmanGravinTang,
  fuTangWuWuZhang,
  gamlathKaleSvensson,
  greedy,
  macRuryMa,
  macRuryMaBipartite,
  measureSelectability,
  RuleScheme,
  simulate,
} from "../src/index.js";
import { macRuryMaRule } from "../src/schemes/macrury-ma.js";
import { coins, graphOf } from "./support.js";

/** Uneven fractions, scaled so that the fullest vertex has the given load. */
function withFractions(graph, load) {
  const raw = Array.from(graph.probabilities, (p) => p ** 3);
  const loads = Array(graph.vertexCount).fill(0);
  raw.forEach((z, edge) => {
    loads[graph.sources[edge]] += z;
    loads[graph.targets[edge]] += z;
  });
  const fullest = (edge) => Math.max(loads[graph.sources[edge]], loads[graph.targets[edge]]);
  return [graph, raw.map((z, edge) => (load * z) / fullest(edge))];
}
const instances = (generate) =>
  fc
    .tuple(fc.nat(), fc.integer({ min: 1, max: 6 }), fc.constantFrom(1, 1, 0.6))
    .map(([seed, edges, load]) => withFractions(generate(seed, edges), load));
const general = instances((seed, edges) => randomGraph({ vertices: 4, edges, seed }));
const bipartite = instances((seed, edges) => bipartiteGraph({ left: 2, right: 3, edges, seed }));
const price = (graph, fractions) => gamlathKaleSvensson(graph, fractions, { rule: "price" });
const calibrated = (graph, z) => macRuryMaBipartite(graph, z, { copies: 20_000, buckets: 20 });

describe.each([
  ["macRuryMa", macRuryMa, general, 0.535],
  ["fuTangWuWuZhang", fuTangWuWuZhang, general, 8 / 15],
  ["ezraFeldmanGravinTang", ezraFeldmanGravinTang, general, 1 / 2],
  ["greedy", greedy, general, 0],
  ["gamlathKaleSvensson", gamlathKaleSvensson, bipartite, 1 - 1 / Math.E],
  ["its price rule", price, bipartite, 0],
  // Calibration at this size errs by about 0.002, and 0.01 is five times that.
  ["macRuryMaBipartite", calibrated, bipartite, 0.5677 - 0.01],
])("%s", (_, make, arbitrary, constant) => {
  test("accepts a matching of active edges", () => {
    fc.assert(
      fc.property(arbitrary, (instance) => {
        const scheme = make(...instance);
        for (let seed = 0; seed < 30; seed++) {
          const { active, accepted } = simulate(scheme, coins(seed));
          validateMatching(scheme.graph, accepted);
          expect(active).toEqual(expect.arrayContaining(accepted));
        }
      }),
      { numRuns: 10 },
    );
  });

  test("meets its constant exactly, and runs as the exact computation says", () => {
    fc.assert(
      fc.property(arbitrary, (instance) => {
        const scheme = make(...instance);
        const exact = exactSelectability(scheme);
        expect(exact.minimum).toBeGreaterThanOrEqual(constant - 1e-10);
        // At most 36 intervals: a false alarm once in 25,000 runs.
        const { estimates } = measureSelectability(scheme, { trials: 8000, confidence: 1 - 1e-6 });
        estimates.forEach(({ low, high }, edge) => {
          expect(exact.perEdge[edge]).toBeGreaterThanOrEqual(low - 1e-10);
          expect(exact.perEdge[edge]).toBeLessThanOrEqual(high + 1e-10);
        });
      }),
      { numRuns: 6 },
    );
  });
});

test.each([
  ["one edge", "ab", [1], 0.605443],
  ["a triangle", "ab bc ca", [0.5, 0.5, 0.5], 0.564811],
  ["a 5-cycle", "ab bc cd de ea", [0.5, 0.5, 0.5, 0.5, 0.5], 0.580926],
  ["the vanishing diagonal of a 4-cycle", "ab bc cd da ac", [0.5, 0.5, 0.5, 0.5, 0], 0.544118],
])("MacRury–Ma has the known value on %s", (_, text, fractions, value) => {
  const scheme = macRuryMa(graphOf(text), fractions);
  expect(exactSelectability(scheme).minimum).toBeCloseTo(value, 6);
  expect(scheme.selectability).toBeCloseTo(0.535156, 6);
});

describe("the damping term", () => {
  const checkHalf = (make) =>
    fc.assert(
      fc.property(general, (instance) => {
        for (const value of exactSelectability(make(...instance)).perEdge) {
          expect(value).toBeCloseTo(0.5, 10);
        }
      }),
      { numRuns: 8, endOnFailure: true },
    );

  test("gives every edge exactly 1/2 when it never ends, as Ezra et al.'s scheme does", () => {
    checkHalf((graph, fractions) => macRuryMa(graph, fractions, { switchTime: 1 }));
    checkHalf(ezraFeldmanGravinTang);
  });

  test("is caught when it is wrong", () => {
    const rule = macRuryMaRule(1);
    const countsItself = (offer) =>
      rule.accept({ ...offer, sumOverArrived: (f) => offer.sumOverArrived(f) + f(offer.fraction) });
    const wrong = (graph, z) => new RuleScheme(graph, z, { ...rule, accept: countsItself });
    expect(() => checkHalf(wrong)).toThrow(/Property failed/);
  });
});

describe("padding, on a light edge between two stars", () => {
  const leaves = Array.from({ length: 30 }, (_, leaf) => ({ source: leaf % 2, target: 2 + leaf }));
  const graph = Graph.fromEdges([{ source: 0, target: 1 }, ...leaves]);
  const fractions = [0.01, ...leaves.map(() => 0.99 / 15)];

  /** The middle edge is made active whenever it can be, which its own chance does not depend on. */
  function middleShare(scheme) {
    let hits = 0;
    for (let seed = 0; seed < 20_000; seed++) {
      const random = coins(seed);
      const activate = (_, batch) => {
        return batch.includes(0) ? 0 : (batch[Math.floor(random() / fractions[1])] ?? -1);
      };
      hits += simulate(scheme, random, activate).accepted.includes(0);
    }
    return hits / 20_000;
  }
  // Four standard errors: a false alarm once in 30,000 runs.
  const least = 0.535 - 4 * Math.sqrt(0.25 / 20_000);

  test("keeps the guarantee", () => {
    expect(middleShare(macRuryMa(graph, fractions))).toBeGreaterThan(least);
  });

  test("is caught when it is missing", () => {
    const rule = { ...macRuryMa(graph, fractions).rule, padded: false };
    expect(middleShare(new RuleScheme(graph, fractions, rule))).toBeLessThan(least);
  });
});

test("greedy starves a light edge, and the calibrated scheme does not", () => {
  const instance = [graphOf("ab bc cd"), [0.99, 0.01, 0.99]];
  expect(exactSelectability(greedy(...instance)).minimum).toBeLessThan(0.51);
  // Calibration errs by about 0.0013 here, and 0.005 is nearly four times that.
  for (const value of exactSelectability(macRuryMaBipartite(...instance)).perEdge) {
    expect(Math.abs(value - 0.5677)).toBeLessThan(0.005);
  }
});

test("the calibrated scheme gives every edge the same share where it must often decline", () => {
  const scheme = macRuryMaBipartite(graphOf("ab ac ad"), [0.3, 0.3, 0.4]);
  for (const value of exactSelectability(scheme).perEdge) {
    expect(Math.abs(value - 0.5677)).toBeLessThan(0.005);
  }
});

test("vertices that are fully loaded need no phantoms, so twelve of them can be worked out", () => {
  const lone = exactSelectability(macRuryMa(graphOf("ab"), [1])).minimum;
  const { perEdge } = exactSelectability(macRuryMa(graphOf("ab cd ef gh ij kl"), Array(6).fill(1)));
  expect(perEdge).toEqual(Array(6).fill(expect.closeTo(lone, 9)));
});

test("each edge at a waiting vertex of load l gets (1 − e^−l) / l", () => {
  const star = graphOf("ab ac ad");
  for (const value of exactSelectability(gamlathKaleSvensson(star, [0.1, 0.2, 0.5])).perEdge) {
    expect(value).toBeCloseTo(-Math.expm1(-0.8) / 0.8, 11);
  }
  const leavesWait = gamlathKaleSvensson(star, [0.1, 0.2, 0.5], { waiting: [1, 2, 3] });
  expect(exactSelectability(leavesWait).minimum).toBeCloseTo(-Math.expm1(-0.5) / 0.5, 11);
});

test("the price rule keeps 1 − 1/e of the weight", () => {
  fc.assert(
    fc.property(bipartite, ([graph, fractions]) => {
      const { perEdge } = exactSelectability(price(graph, fractions));
      const total = (shares) =>
        shares.reduce((sum, s, e) => sum + s * fractions[e] * graph.weights[e], 0);
      expect(total(perEdge) / total(perEdge.map(() => 1))).toBeGreaterThanOrEqual(1 - 1 / Math.E);
    }),
    { numRuns: 40 },
  );
});

test("bad input is refused with the vertex or the cycle", () => {
  const triangle = graphOf("ab bc ca");
  expect(() => macRuryMa(triangle, [0.6, 0.6, 0])).toThrow(/vertex "b"/);
  for (const make of [gamlathKaleSvensson, macRuryMaBipartite]) {
    expect(() => make(triangle, [0.5, 0.5, 0.5])).toThrow(/odd cycle "b", "a", "c"/);
  }
  const path = graphOf("ab bc");
  expect(() => gamlathKaleSvensson(path, [0, 0], { waiting: [0] })).toThrow(/Neither "b" nor "c"/);
  expect(() => gamlathKaleSvensson(path, [0, 0], { waiting: [0, 1] })).toThrow(/both waiting/);
  expect(() => gamlathKaleSvensson(path, [0, 0], { rule: "prize" })).toThrow(/not prize/);
  expect(() => macRuryMaBipartite(path, [0, 0], { buckets: 2.5 })).toThrow(/buckets/);
  for (const options of [{ copies: 0 }, { copies: 1.5 }, { buckets: 0 }, { buckets: 10_001 }]) {
    expect(() => macRuryMaBipartite(path, [0, 0], options)).toThrow(Object.keys(options)[0]);
  }
  expect(() => macRuryMaBipartite(path, [0, 0], { copies: 1e8 })).toThrow(/gigabytes/);
  for (const switchTime of [-0.1, 1.1]) {
    expect(() => macRuryMa(path, [0, 0], { switchTime })).toThrow(/switchTime/);
  }
  const large = withFractions(randomGraph({ vertices: 7, edges: 9 }), 0.5);
  expect(() => exactSelectability(macRuryMa(...large))).toThrow(/has 14/);
});

test("the price falls as time runs out", () => {
  // The waiting vertex expects 5, so it takes a weight of 1 from time 1 + ln(4/5) = 0.777 on.
  const graph = Graph.fromEdges([
    { source: "u", target: "light", weight: 1 },
    { source: "u", target: "heavy", weight: 9 },
  ]);
  const accepts = (time) => price(graph, [0.5, 0.5]).start(coins(1)).arrive(1, 0, time);
  expect([0.05, 0.77, 0.78, 0.99].map(accepts)).toEqual([false, false, true, true]);

  const start = 1 + Math.log(4 / 5);
  expect(exactSelectability(price(graph, [0.5, 0.5])).perEdge).toEqual([
    expect.closeTo(1 - start - (1 - start ** 2) / 4, 9),
    expect.closeTo(1 - (1 - start) ** 2 / 4, 9),
  ]);
  expect(price(graph, [0.5, 0.5])).toMatchObject({
    selectability: 0,
    approximation: 1 - 1 / Math.E,
  });
});

test("a long odd cycle is named in part", () => {
  const ringOf = (size) =>
    Graph.fromEdges([...Array(size).keys()].map((v) => ({ source: v, target: (v + 1) % size })));
  const refuse = (size) => () => gamlathKaleSvensson(ringOf(size), Array(size).fill(0));
  expect(refuse(15)).toThrow(/cycle (\d+, ){14}\d+\. /);
  expect(refuse(17)).toThrow(/cycle (\d+, ){15}\.\.\. \(17 vertices\)/);
});

test.each([
  ["macRuryMa at time 0", (...instance) => macRuryMa(...instance, { switchTime: 0 }), 8 / 15],
  ["macRuryMa at time 1/2", (...instance) => macRuryMa(...instance, { switchTime: 0.5 }), 0],
  ["macRuryMa at time 1", (...instance) => macRuryMa(...instance, { switchTime: 1 }), 1 / 2],
  ["fuTangWuWuZhang", fuTangWuWuZhang, 8 / 15],
  ["ezraFeldmanGravinTang", ezraFeldmanGravinTang, 1 / 2],
  ["greedy", greedy, 0],
  ["gamlathKaleSvensson", gamlathKaleSvensson, 0.632121],
  ["macRuryMaBipartite", calibrated, 0.567668],
])("%s claims the constant that is proven for it", (_, make, constant) => {
  const claim = expect.closeTo(constant, 6);
  expect(make(graphOf("ab"), [1])).toMatchObject({ selectability: claim, approximation: claim });
});

test("the calibrated scheme is even on a graph that is far from full, too", () => {
  const scheme = macRuryMaBipartite(graphOf("ab bc cd"), [0.2, 0.2, 0.2]);
  for (const value of exactSelectability(scheme).perEdge) {
    expect(Math.abs(value - 0.5677)).toBeLessThan(0.005);
  }
});

test("a rule's chances are held between 0 and 1, and its jumps may come in any order", () => {
  const accept = ({ time }) => (time < 0.3 ? 2 : time < 0.6 ? -1 : 0.5);
  const rule = { name: "steps", accept, jumps: [2, 0.6, -1, 0.3] };
  // The later of two ends arrives before time t with probability t².
  expect(exactSelectability(new RuleScheme(graphOf("ab"), [1], rule)).minimum).toBeCloseTo(
    0.3 ** 2 + 0.5 * (1 - 0.6 ** 2),
    10,
  );
});
