import { bipartiteGraph, EdgeSubset, geometricGraph, randomGraph } from "@stochmatch/graph";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Growth } from "../src/core/growth.js";
import { Search } from "../src/core/search.js";
import { MatchingSolver, verifyCertificate } from "../src/index.js";
import { Auction } from "../src/start/auction.js";
import {
  allMatchings,
  bestOf,
  fromTriples,
  STRUCTURED_WEIGHTS,
  triplesWith,
  withLevels,
} from "./small-graphs.js";

function verified(graph, objective) {
  const result = new MatchingSolver(graph, { objective }).solve({ certificate: true });
  verifyCertificate(graph, result);
  return result;
}

/** Makes each search of one root give up at once, so that all are settled together. */
function forbidSearchingAlone() {
  const { runAlone } = Search.prototype;
  Search.prototype.runAlone = () => false;
  return () => Object.assign(Search.prototype, { runAlone });
}

test.each(["max-weight", "min-weight"])(
  "trees that grow together find the %s of enumeration",
  (objective) => {
    const restore = forbidSearchingAlone();
    try {
      fc.assert(
        fc.property(triplesWith(fc.integer({ min: 1, max: 12 })), (triples) => {
          const best = bestOf(allMatchings(triples), objective, []);
          expect(verified(fromTriples(triples), objective).weight + 0).toBe(best.weight);
        }),
        { numRuns: 200 },
      );
      for (let seed = 0; seed < 300; seed++) {
        const options = {
          vertices: 40 + (seed % 90),
          edges: 300,
          radius: 0.2,
          maxWeight: [3, 30, 1e6][seed % 3],
          seed,
        };
        verified(seed % 2 ? randomGraph(options) : geometricGraph(options), objective);
      }
    } finally {
      restore();
    }
  },
);

test.each(Object.entries(STRUCTURED_WEIGHTS))(
  "with %s, searches pass over the graph only a few times",
  (_, weigh) => {
    const { end } = Growth.prototype;
    let work = 0;
    Growth.prototype.end = function () {
      work += this.work;
      end.call(this);
    };
    try {
      for (const shape of [
        randomGraph({ vertices: 3001, edges: 12_000 }),
        bipartiteGraph({ left: 1200, right: 1800, edges: 12_000 }),
      ]) {
        for (const objective of ["max-weight", "max-cardinality"]) {
          work = 0;
          verified(withLevels(shape, weigh), objective);
          // One tree at a time takes hundreds of passes here.
          expect(work / (shape.vertexCount + 2 * shape.edgeCount)).toBeLessThan(30);
        }
      }
    } finally {
      Growth.prototype.end = end;
    }
  },
);

test("a solve that needs an auction does not depend on earlier solves", () => {
  const graph = withLevels(
    randomGraph({ vertices: 1001, edges: 6000 }),
    STRUCTURED_WEIGHTS["noisy sums"],
  );
  const refine = vi.spyOn(Auction.prototype, "refine");
  const solver = new MatchingSolver(graph);
  for (const period of [3, 11, 2, 5]) {
    const options = {
      among: EdgeSubset.where(graph, (edge) => edge % period > 0),
      certificate: true,
    };
    expect(solver.solve(options)).toEqual(new MatchingSolver(graph).solve(options));
  }
  expect(refine.mock.calls.length).toBeGreaterThanOrEqual(4);
});
