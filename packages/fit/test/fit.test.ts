import { RandomStream } from "@stochmatch/stochastic";
import { describe, expect, test } from "vitest";
import { columnOf } from "../src/columns.js";
import { openHistory } from "../src/history.js";
import { fitProbabilities } from "../src/index.js";
import { Design, logistic } from "../src/regression.js";
import { splitHistory } from "../src/splits.js";

const normal = (random) =>
  Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
const truth = ({ x, kind }) => logistic(-1 + 0.02 * x + { a: 0, b: 1, c: -0.5 }[kind]);

/** `passes` is given a test's attributes, a uniform number, and the sum of its participants' effects with noise. */
function historyOf({ seed = 1, size = 3000, firms = 60, people = 400, spread = 0, passes, more }) {
  const random = new RandomStream(seed, "history").sequence(0);
  const effects = Array.from({ length: firms + people }, () => spread * normal(random));
  return Array.from({ length: size }, (_, index) => {
    const [firm, person] = [Math.floor(firms * random()), firms + Math.floor(people * random())];
    const attributes = { x: 100 * random() - 50, kind: "abc"[index % 3], noise: random() };
    const hidden = effects[firm] + effects[person] + normal(random);
    const passed = passes ? passes(hidden) : random() < truth(attributes);
    const test = { source: `f${firm}`, target: `p${person}`, passed };
    return { ...test, attributes: { ...attributes, ...more?.(test, index, random) } };
  });
}
const POOL = [-40, 0, 40].flatMap((x) => [..."abc"].map((kind) => ({ x, kind, noise: 0.5 })));
const messagesOf = ({ findings }) => findings.map(({ message }) => message).join("\n");

test("it recovers the probabilities that made the history, and says what moves them", () => {
  const fit = fitProbabilities(historyOf({ size: 12_000 }), POOL);
  // A standard error is at most 0.012, so nine cells raise a false alarm about once in 3,000 histories.
  POOL.forEach((row, at) => {
    expect(Math.abs(fit.probabilities[at] - truth(row))).toBeLessThan(0.05);
  });
  expect(fit.influences.at(-1).column).toBe("noise");
  const kind = fit.influences.find(({ column }) => column === "kind");
  expect(kind.examples.map(({ value }) => value)).toEqual(["c", "b"]);
  const { auc, logLoss, flatLogLoss, calibration } = fit.validation;
  expect([auc > 0.68, auc < 0.76, logLoss < flatLogLoss]).toEqual([true, true, true]);
  expect(calibration.reduce((sum, { tests }) => sum + tests, 0)).toBe(12_000);
  for (const { predicted, observed } of calibration)
    expect(Math.abs(predicted - observed)).toBeLessThan(0.06);
});

test("the regression ends where the slope of its penalized likelihood is 0", () => {
  const history = historyOf({ size: 200 });
  const cells = history.map(({ attributes }) => attributes.x);
  const column = columnOf("x", cells);
  const design = new Design([column], 200, (test) => cells[test]);
  const outcomes = Uint8Array.from(history, ({ passed }) => +passed);
  const [intercept, slope] = design.fit(Int32Array.from(outcomes.keys()), outcomes, 3);
  const errors = cells.map(
    (x, test) => outcomes[test] - logistic(intercept + slope * column.valueFor(x)),
  );
  expect(errors.reduce((sum, error) => sum + error, -0.1 * intercept)).toBeCloseTo(0, 3);
  expect(
    errors.reduce((sum, error, test) => sum + error * column.valueFor(cells[test]), -3 * slope),
  ).toBeCloseTo(0, 3);
});

test("where the columns say nothing, it nearly always gives one flat rate", () => {
  const fits = Array.from({ length: 30 }, (_, seed) =>
    fitProbabilities(historyOf({ seed, size: 300, passes: (hidden) => hidden > 0.5 }), POOL),
  );
  const flat = fits.filter(({ isFlat }) => isFlat);
  // At a true rate of one in ten, more than ten of 30 happen once in 10,000.
  expect(flat.length).toBeGreaterThanOrEqual(20);
  for (const { probabilities, passRate, influences } of flat)
    expect([new Set(probabilities), influences]).toEqual([new Set([+passRate.toFixed(4)]), []]);
});

test("a column that only tells the firms apart does not pass for knowledge", () => {
  const more = ({ source }, index) => ({ office: index === 7 ? "a slip" : `of ${source}` });
  const history = historyOf({ firms: 30, spread: 1, passes: (hidden) => hidden > 0, more });
  const fit = fitProbabilities(history, [{ office: "of f3" }], { features: ["office"] });
  expect(fit).toMatchObject({ features: ["office"], isFlat: true });
});

describe.each([
  ["one connected history", historyOf({ size: 500 })],
  [
    "three seasons",
    [1, 2, 3].flatMap((seed) =>
      historyOf({ seed, size: 200, firms: 5, people: 40 }).map((own) => ({
        ...own,
        source: own.source + "s".repeat(seed),
        target: own.target + "s".repeat(seed),
      })),
    ),
  ],
])("in %s", (_, tests) => {
  test("each test is held out once, and no participant is on both sides of a split", () => {
    const { splits } = splitHistory(openHistory(tests, false));
    const peopleIn = (some) => [...some].flatMap((at) => [tests[at].source, tests[at].target]);
    expect(splits.flatMap(({ held }) => [...held]).sort((a, b) => a - b)).toEqual([
      ...tests.keys(),
    ]);
    for (const { training, held } of splits) {
      const seen = new Set(peopleIn(training));
      expect(peopleIn(held).filter((name) => seen.has(name))).toEqual([]);
      expect(training.length).toBeGreaterThan(tests.length / 4);
    }
  });
});

test("the history of a single firm is split by its candidates, and says so", () => {
  const fit = fitProbabilities(historyOf({ firms: 1, size: 800 }), POOL);
  expect([fit.isFlat, messagesOf(fit)]).toEqual([
    false,
    expect.stringMatching(/only the others could be held out/),
  ]);
});

test.each([
  ["priority", (_, index) => index, /order of an earlier plan/],
  ["Candidate ID", (_, index) => index % 7, /a name or an id/],
  ["who", ({ source }) => `${source} Ltd`, /a name or an id/],
  ["badge", ({ source }) => 500 + Number(source.slice(1)), /a name or an id/],
  ["hired", ({ passed }) => (passed ? "yes" : "no"), /gives the result away/],
  [
    "rating",
    ({ passed }, index, random) => (passed !== (index % 100 === 0)) + random(),
    /gives the result away/,
  ],
  ["offer day", ({ passed }, index) => (passed ? index % 28 : ""), /gives the result away/],
  ["country", () => "the same", /the same in nearly every test/],
])("it never learns from %s", (name, cellOf, cause) => {
  const history = historyOf({ size: 900, more: (...given) => ({ [name]: cellOf(...given) }) });
  const pool = history.slice(0, 9).map(({ attributes }) => attributes);
  expect(fitProbabilities(history, pool).features).toEqual(["x", "kind", "noise"]);
  expect(() => fitProbabilities(history, pool, { features: [name] })).toThrow(cause);
});

test("a column that settles only the failures is used, with a warning", () => {
  const more = ({ passed }, _, random) => ({ keen: passed || random() < 0.5 });
  const fit = fitProbabilities(historyOf({ size: 900, more }), [{ keen: false }]);
  expect(messagesOf(fit)).toMatch(/every past test failed where "keen" is "false"/);
  expect(fit.probabilities[0]).toBeGreaterThan(0);
});

test("blanks, new categories and wild numbers get a probability between the others, and are named", () => {
  const pool = [{ x: "", kind: "z" }, { x: 1e300, kind: " B " }, { x: 50, kind: "b" }, ...POOL];
  const fit = fitProbabilities(historyOf({}), pool, { features: ["x", "kind"] });
  expect(Math.abs(fit.probabilities[0] - fit.passRate)).toBeLessThan(0.05);
  expect(fit.probabilities[1]).toBe(fit.probabilities[2]);
  expect(messagesOf(fit)).toMatch(/"x" is blank in 0 past tests and in 1 row.*new or rare.*"z"/s);
});

test.each([
  [0, 0.15],
  [0.8, 0.12],
])("a clustering of %d is found to within %d", (spread, margin) => {
  const history = historyOf({ size: 6000, firms: 300, spread, passes: (hidden) => hidden > 0.5 });
  // The margins are about four standard errors: a false alarm once in 10,000.
  expect(Math.abs(fitProbabilities(history, []).clustering - spread)).toBeLessThan(margin);
  expect(fitProbabilities(history.slice(0, 300), []).clustering).toBeUndefined();
});

test.each([
  [historyOf({ size: 19 }), /too few results to learn from: 19/],
  [historyOf({ size: 50, passes: () => true }), /All 50 past tests passed/],
  [[{ source: "a", target: "b", passed: "pass" }], /Past test 0 needs/],
])("a history that cannot teach is refused: %#", (history, message) => {
  expect(() => fitProbabilities(history, POOL)).toThrow(message);
});
