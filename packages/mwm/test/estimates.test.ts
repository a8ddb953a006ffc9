import { bipartiteGraph, Graph, randomGraph } from "@stochmatch/graph";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Bidding } from "../src/assignment/bidding.js";
import { Holdings } from "../src/assignment/holdings.js";
import { PathSearch } from "../src/assignment/path-search.js";
import { Adjacency } from "../src/core/adjacency.js";
import { Blossoms } from "../src/core/blossoms.js";
import { Simplex } from "../src/flow/simplex.js";
import { assign, maximumWeightMatching } from "../src/index.js";
import { chooseFloor } from "../src/optimizer.js";
import { Auction } from "../src/start/auction.js";
import { guessDuals } from "../src/start/guess.js";
import { coverEdges, matchChoices, matchGreedily } from "../src/start/jump-start.js";
import { STRUCTURED_WEIGHTS, withLevels } from "./small-graphs.js";

// Bids, guesses and auctions only estimate, and an exact search mends whatever they get wrong. So no
// answer shows their faults. These tests hold them to their own promises, by counts and never by time.

const sum = (values) => values.reduce((total, value) => total + value, 0);

test("a bid takes a column within its step of the best, and raises that price alone, by at least the step", () => {
  const rows = fc.array(fc.array(fc.nat(30), { minLength: 14, maxLength: 14 }), {
    minLength: 14,
    maxLength: 14,
  });
  fc.assert(
    fc.property(rows, fc.constantFrom(1, 4), (cells, step) => {
      const holdings = new Holdings(
        cells.map((row) => Int32Array.from(row)),
        14,
      );
      const { prices, columns, holders } = holdings;
      const bidding = new Bidding(holdings);
      for (let row = 0; row < 14; row++) {
        for (let bidder = row; bidder !== -1; ) {
          const [before, held] = [[...prices], [...holders]];
          const loser = bidding.bid(bidder, step);
          const column = columns[bidder];
          const profits = cells[bidder].map((cell, at) => cell - prices[at]);
          const raises = before.map((price, at) => prices[at] - price);
          const isSound =
            profits[column] + step >= Math.max(...profits) &&
            raises[column] >= step &&
            sum(raises) === raises[column];
          if (!isSound || loser !== held[column]) return false;
          bidder = loser;
        }
      }
      return true;
    }),
    { numRuns: 30 },
  );
});

test("an exact bid prefers a free column, and takes a held one only by raising its price", () => {
  const holdings = new Holdings(
    [
      [5, 1, 0, 0],
      [7, 7, 7, 0],
      [4, 3, 3, 0],
      [9, 0, 0, 0],
    ].map((row) => Int32Array.from(row)),
    4,
  );
  const bidding = new Bidding(holdings);
  expect([0, 1, 2].map((row) => bidding.bid(row, 0))).toEqual([-1, -1, -1]);
  expect([[...holdings.columns], [...holdings.prices]]).toEqual([
    [0, 1, 2, -1],
    [4, 0, 0, 0],
  ]);
  expect([bidding.bid(3, 0), holdings.prices[0]]).toEqual([0, 9]);

  const tied = new Holdings(Array(3).fill(Int32Array.of(5, 5, 0)), 3);
  const rival = new Bidding(tied);
  expect([0, 1, 2].map((row) => rival.bid(row, 0))).toEqual([-1, -1, -1]);
  expect(tied.columns[2]).toBe(-1);
});

test.each([
  ["equal costs", 2, () => 1],
  [
    "scattered costs",
    25,
    (row, column) => (Math.imul(row * 601 + column, 0x9e3779b1) >>> 3) ** 2 % 100_003,
  ],
  // Searches alone take 200 passes here.
  ["products", 120, (row, column) => 1e6 + row * column],
])("with %s, assign reads fewer than %i times the matrix", (_, passes, cost) => {
  const spies = [vi.spyOn(Bidding.prototype, "bid"), vi.spyOn(PathSearch.prototype, "run")];
  assign(
    Array.from({ length: 600 }, (_, row) =>
      Array.from({ length: 600 }, (_, column) => cost(row, column)),
    ),
  );
  const workers = new Set(spies.flatMap(({ mock }) => mock.contexts));
  expect(sum([...workers].map(({ work }) => work)) / 600 ** 2).toBeLessThan(passes);
});

/** The start that `estimate` leads to: its duals' sum over the optimum, and the share left to search from. */
function startOf(graph, estimate) {
  const { vertexCount, edgeCount, sources, targets, weights } = graph;
  const adjacency = new Adjacency(vertexCount, edgeCount);
  const blossoms = new Blossoms(vertexCount, adjacency.tails);
  adjacency.reset(vertexCount, vertexCount);
  for (const [edge, weight] of weights.entries())
    adjacency.add(sources[edge], targets[edge], weight);
  adjacency.fillRows();
  const choices = estimate(adjacency, blossoms.duals);
  coverEdges(adjacency, blossoms, 0);
  if (choices) matchChoices(adjacency, blossoms, choices);
  matchGreedily(adjacency, blossoms, 0);
  const { duals, mates } = blossoms;
  return {
    duals: [...duals],
    excess: sum(duals) / (2 * maximumWeightMatching(graph).weight) - 1,
    roots: duals.filter((dual, vertex) => dual > 0 && mates[vertex] < 0).length / vertexCount,
  };
}

const guess = (adjacency, duals) => guessDuals(adjacency, duals, 0, false);
function auction(adjacency, duals) {
  const held = new Auction(adjacency, adjacency.vertexCount);
  guess(adjacency, duals);
  held.refine(duals, 0);
  return held.choices;
}

test.each([
  ["a small graph", randomGraph({ vertices: 500, edges: 2500 }), 0.05],
  ["a large one", randomGraph({ vertices: 2100, edges: 10_000 }), 0.03],
  ["unequal sides", bipartiteGraph({ left: 700, right: 1400, edges: 10_000 }), 0.03],
])("on %s the guess is near the optimum, and leaves few roots", (_, graph, most) => {
  const { excess, roots } = startOf(graph, guess);
  expect(excess).toBeGreaterThanOrEqual(0);
  expect(excess).toBeLessThan(most);
  expect(roots).toBeLessThan(0.3);
});

test.each(["classes", "sums", "products"])(
  "on %s the auction comes within 1%% of the optimum",
  (kind) => {
    const graph = withLevels(randomGraph({ vertices: 600, edges: 3000 }), STRUCTURED_WEIGHTS[kind]);
    const { excess, roots } = startOf(graph, auction);
    expect(excess).toBeLessThan(0.01);
    expect(roots).toBeLessThan(0.15);
  },
);

test("an auction on weights that are all multiples of 100 gives such duals", () => {
  const shape = randomGraph({ vertices: 300, edges: 1500, maxWeight: 9 });
  const graph = Graph.fromArrays({
    ...shape,
    weights: shape.weights.map((weight) => 100 * weight),
  });
  const { duals, excess } = startOf(graph, auction);
  expect([duals.filter((dual) => dual % 100 !== 0), excess < 0.02]).toEqual([[], true]);
});

test("the floor leaves the lightest edge twice the range, and is 0 unless that is most of the weight", () => {
  expect(
    [[1000, 0, 1010], [7, 7], [41, 51], [42, 52], [0]].map((units) =>
      chooseFloor(Float64Array.from(units)),
    ),
  ).toEqual([979, 6, 0, 21, 0]);
});

test("a market of many bids and no structure needs no simplex", () => {
  const simplex = vi.spyOn(Simplex.prototype, "solve");
  maximumWeightMatching(bipartiteGraph({ left: 200, right: 300, edges: 30_000, maxWeight: 1e6 }), {
    capacities: 3,
  });
  expect(simplex).not.toHaveBeenCalled();
});
