import { exchangePool } from "@stochmatch/graph";
import { plan } from "@stochmatch/sparsifier";
import { Market, resolveTerms } from "@stochmatch/sparsifier/internal";
import { expect, test } from "vitest";
import { exchangeRules } from "../src/index.js";
import { PRICE_STREAM, survey } from "../src/planning/sample-prices.js";
import { allEdges, bruteForce, expectedOptimum, pairsOf } from "./small-exchanges.js";

const CAPS = { maxCycle: 3, maxChain: 3 };

/** Each row is a pair's letter or the altruist `*`, the patient's letter, the weight and the chance. */
function poolOf(...rows) {
  const names = [...new Set(rows.flatMap(([ends]) => [...ends]))];
  return exchangePool(
    rows.map(([[donor, patient], weight, probability]) => ({
      donor: `${donor}'s`,
      patient,
      weight,
      probability,
    })),
    { donors: names.map((name) => ({ donor: `${name}'s`, partner: name === "*" ? null : name })) },
  );
}

async function planned(pool, options) {
  const { tests } = await plan(pool.graph, {
    rules: await exchangeRules(pool, CAPS),
    samples: 0,
    ...options,
  });
  return tests.map(({ source, target }) => source[0] + target);
}

const swap = ([one, other], weight, chance) => [
  [one + other, weight, chance],
  [other + one, weight, chance],
];
const LIKELY_OR_HEAVY = [...swap("ab", 10, 0.5), ...swap("ac", 4, 0.9)];
const lateLink = (weight) => [["*a", 1, 0.5], ["ab", weight, 0.5], ...swap("bc", 2, 0.5)];

test.each([
  // 8 × 0.81 against 20 × 0.25.
  ["the cycle of most expected weight", LIKELY_OR_HEAVY, { budget: 1 }, "ac ca"],
  [
    "the heaviest, if it is optimistic",
    LIKELY_OR_HEAVY,
    { budget: 1, strategy: "optimistic" },
    "ab ba",
  ],
  // The second link brings a quarter of its weight, and the cycle 1.
  ["a cycle over a link that is late in its chain", lateLink(3), { budget: 1 }, "*a bc cb"],
  ["a late link that is heavy enough", lateLink(5), { budget: 1, limits: [["c", 0]] }, "*a ab"],
  [
    "the next best in a second layer",
    [...swap("ab", 9, 0.5), ...swap("ac", 5, 0.5), ...swap("ad", 3, 0.5)],
    { budget: 2 },
    "ab ac ba ca",
  ],
  // 4.5 for each of two tests, against 4 for each of three.
  [
    "what brings most per test, within a total",
    [["ab", 4, 1], ["bc", 4, 1], ["ca", 4, 1], ...swap("de", 4.5, 1)],
    { total: 3 },
    "de ed",
  ],
  [
    "the start of a chain, and no part of a cycle, with one test left",
    [...swap("ab", 9, 0.9), ["*c", 2, 0.9], ["cd", 2, 0.9]],
    { total: 1 },
    "*c",
  ],
  [
    "nothing that would break up a better cycle that has passed",
    [...swap("ab", 9, 0.9), ...swap("ac", 5, 0.9), ...swap("cd", 1, 0.9)],
    { budget: 1, results: { passed: [0, 1] } },
    "cd dc",
  ],
  [
    "the one crossmatch that closes a cycle",
    [...swap("ab", 3, 0.5), ...swap("ac", 4, 0.5)],
    { budget: 1, results: { passed: [0] } },
    "ba",
  ],
])("iterated takes %s", async (_, rows, options, expected) => {
  const tests = await planned(poolOf(...rows), { strategy: "iterated", ...options });
  expect(tests.sort().join(" ")).toBe(expected);
});

test.each(["ab", "cd", "ef"])(
  "with a total for one cycle, iterated takes the best, be it %s",
  async (best) => {
    const pool = poolOf(
      ...["ab", "cd", "ef"].flatMap((ends) => swap(ends, ends === best ? 5 : 4, 0.5)),
    );
    expect(await planned(pool, { strategy: "iterated", total: 2 })).toContain(best);
  },
);

test("with a total, iterated prefers short cycles that bring more for each test", async () => {
  // Each triangle is worth 30 for three tests, and the swap that it would block 28 for two.
  const rows = ["abcd", "efgh", "ijkl"].flatMap(([a, b, c, d]) => [
    ...[a + b, b + c, c + a].map((ends) => [ends, 10, 0.99]),
    ...swap(a + d, 14, 0.99),
  ]);
  const tests = await planned(poolOf(...rows), { strategy: "iterated", total: 6 });
  expect(tests.sort().join(" ")).toBe("ad da eh he il li");
});

test("with a total, iterated leaves out a cycle that does not fit whole", async () => {
  const triangle = ["cd", "de", "ec"].map((ends) => [ends, 9, 0.9]);
  const pool = poolOf(...swap("ab", 10, 0.9), ...triangle, ...swap("fg", 1, 0.9));
  const tests = await planned(pool, { strategy: "iterated", total: 4 });
  expect(tests.sort().join(" ")).toBe("ab ba fg gf");
});

test("a budget beyond the layers is still spent, on the best that is left", async () => {
  const pool = poolOf(
    ...[..."abcdefghijklmnop"].map((name, rank) => [`*${name}`, 1 + ((rank * 7) % 16), 0.1]),
  );
  const tests = await planned(pool, { strategy: "iterated", limits: [["*'s", 14]] });
  expect(tests.sort().join("")).toBe([..."bcdefgijklmnop"].map((name) => `*${name}`).join(""));
});

test("the crossmatches that most often become transplants come first", async () => {
  // Used 81%, 25% and 4% of the time. Over 128 samples the gaps are five standard errors or more.
  const pool = poolOf(...swap("ab", 9, 0.2), ...swap("cd", 1, 0.9), ...swap("ef", 5, 0.5));
  expect((await planned(pool, { budget: 1 })).map((ends) => [...ends].sort().join(""))).toEqual([
    "cd",
    "cd",
    "ef",
    "ef",
    "ab",
    "ab",
  ]);
});

test.each([{ total: 4 }, { budget: 2 }])(
  "priced comes within 2%% of the best plan of enumeration: %o",
  async (options) => {
    const rows = [
      ...swap("ab", 10, 0.95),
      ...swap("ac", 9, 0.95),
      ...swap("bd", 1, 0.95),
      ...swap("ae", 8, 0.95),
      ...swap("bf", 7, 0.95),
    ];
    const pool = poolOf(...rows);
    const fits = (tests) =>
      options.total
        ? tests.length <= options.total
        : ["a", "b"].every((name) => tests.filter((edge) => rows[edge][0][1] === name).length <= 2);
    const plans = Array.from({ length: 32 }, (_, mask) =>
      allEdges(pool.graph).filter((edge) => (mask >> (edge >> 1)) & 1),
    );
    const best = Math.max(...plans.filter(fits).map((tests) => expectedOptimum(pool, CAPS, tests)));
    const tests = (await planned(pool, { strategy: "priced", ...options })).map((ends) =>
      rows.findIndex(([own]) => own === ends),
    );
    expect(fits(tests)).toBe(true);
    expect(expectedOptimum(pool, CAPS, tests)).toBeGreaterThan(0.98 * best);
  },
);

test("a survey has each trial's optimum, prices that add up to it, and how often each test is used", async () => {
  const pool = pairsOf(
    [1, 2, 5, 0.7],
    [2, 1, 4, 0.7],
    [1, 3, 1, 0.7],
    [3, 1, 2, 0.7],
    [2, 3, 9, 0.7],
  );
  const market = new Market(
    pool.graph,
    resolveTerms(pool.graph, { rules: await exchangeRules(pool) }),
  );
  // Enough to be cut into several ranges, which must merge.
  const trials = { start: 5, end: 1705 };
  const { weights, prices, usage } = await survey(market, [0, 1, 2, 3], trials, { seed: 3 });
  const draws = market.realizations(3, PRICE_STREAM);
  const optima = weights.map((_, index) =>
    bruteForce(
      pool,
      { maxCycle: 2, maxChain: 0 },
      [...draws.draw(5 + index)].filter((edge) => edge < 4),
    ),
  );
  expect(weights).toEqual(optima.map((optimum) => expect.closeTo(optimum, 9)));
  expect(prices.map((own) => own.reduce((a, b) => a + b))).toEqual(
    optima.map((optimum) => expect.closeTo(optimum, 9)),
  );
  const shareOf = (weight) =>
    expect.closeTo(optima.filter((optimum) => optimum === weight).length / 1700, 9);
  expect([...usage]).toEqual([shareOf(9), shareOf(9), shareOf(3), shareOf(3), 0]);
});
