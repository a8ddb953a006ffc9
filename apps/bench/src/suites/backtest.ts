import { readFileSync } from "node:fs";
import type { StrategyName } from "@stochmatch/sparsifier";
import { type Executor, tallyMean } from "@stochmatch/stochastic";
import { ThreadExecutor } from "@stochmatch/threads";
import { fitPool, loadMarket, type Market } from "@stochmatch/workflow";
import { figure, signed, startTable, verdict } from "../report.js";

// Forecasts against what really happened. The table must have the outcome of every possible test, so that
// any plan can be played out. Each of its parts is planned with probabilities that were fitted on the others.

const SCHEDULES = [
  { rounds: 1, budget: 3 },
  { rounds: 1, budget: 5 },
  { rounds: 5, budget: 1 },
];
const STRATEGIES: readonly StrategyName[] = ["auto", "top-k", "random"];
/** Ties and chance shape a plan, so each part is played with several seeds. */
const SEEDS = 4;
const POLICY_SAMPLES = 48;

interface Part {
  readonly market: Market;
  /** Per edge. */
  readonly passes: readonly boolean[];
}

/** Per part: means over the seeds. */
type Figures = Record<"real" | "tests" | "forecast" | "cautious", number[]>;

export async function backtest(
  path: string,
  options: { by: string; outcome: string },
): Promise<void> {
  const executor = new ThreadExecutor();
  for (const isFlat of [false, true]) {
    const parts = await fitParts(path, options, isFlat);
    console.log(
      `\n${isFlat ? "With one flat rate" : "With fitted probabilities"}, in percent with one standard error:`,
    );
    const row = startTable(
      ...["Rounds", "Budget", "Strategy", "Tests", "Real matches"],
      ...["Over random", "Forecast over real", "Cautious over real"],
    );
    const own: Figures[] = [];
    for (const schedule of SCHEDULES) {
      const all: Figures[] = [];
      for (const strategy of STRATEGIES) all.push(await play(parts, schedule, strategy, executor));
      all.forEach(({ real, tests, forecast, cautious }, index) => {
        const gaps = [excess(real, all[2].real), excess(forecast, real), excess(cautious, real)];
        row(schedule.rounds, schedule.budget, STRATEGIES[index], sum(tests), sum(real), ...gaps);
      });
      own.push(all[0]);
    }
    const [, once, inRounds] = own;
    const [promised, delivered] = (["forecast", "real"] as const).map((key) =>
      excess(inRounds[key], once[key]),
    );
    console.log(
      `\nFive rounds of 1 over one round of 5: forecast ${promised}, cautious ${excess(inRounds.cautious, once.cautious)}, real ${delivered}.`,
    );
    const worst = Math.max(
      ...[once, inRounds].map(({ cautious, real }) => Math.abs(sum(cautious) / sum(real) - 1)),
    );
    if (!isFlat)
      verdict(
        worst <= 0.05,
        `the cautious forecast is within 5% at budget 5 and over five rounds (${figure(100 * worst)}%).`,
      );
  }
  await executor.close();
}

async function fitParts(
  path: string,
  { by, outcome }: { by: string; outcome: string },
  isFlat: boolean,
): Promise<Part[]> {
  const [headings, ...lines] = readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const rows = lines.map((cells) =>
    Object.fromEntries(headings.map((name, at) => [name, cells[at]])),
  );
  const missing = [by, outcome].find((name) => !headings.includes(name));
  if (missing) throw new Error(`${path} has no column ${missing}.`);
  const parts: Part[] = [];
  for (const name of new Set(rows.map((row) => row[by]))) {
    const own = rows.filter((row) => row[by] === name);
    const { pool } = await fitPool({
      pool: own.map(({ [by]: _, [outcome]: __, ...known }) => known),
      history: rows
        .filter((row) => row[by] !== name)
        .map(({ [outcome]: result, ...known }) => ({ ...known, result })),
      features: isFlat ? [] : undefined,
    });
    parts.push({
      market: await loadMarket({ pool }),
      passes: own.map((row) => row[outcome] === "1"),
    });
  }
  return parts;
}

async function play(
  parts: readonly Part[],
  { rounds, budget }: (typeof SCHEDULES)[number],
  strategy: StrategyName,
  executor: Executor,
): Promise<Figures> {
  const figures: Figures = { real: [], tests: [], forecast: [], cautious: [] };
  for (const { market, passes } of parts) {
    const [real, tests]: number[][] = [[], []];
    const estimates = [];
    for (let seed = 1; seed <= SEEDS; seed++) {
      const results = { passed: [] as number[], failed: [] as number[] };
      for (let round = 0; round < rounds; round++) {
        const samples = rounds === 1 ? 1000 : 0;
        const { edges, estimate } = await market.plan({ budget, strategy, seed, results, samples });
        for (const edge of edges) results[passes[edge] ? "passed" : "failed"].push(edge);
        if (estimate) estimates.push(estimate);
      }
      real.push((await market.match({ results })).weight);
      tests.push(results.passed.length + results.failed.length);
    }
    if (rounds > 1)
      estimates.push(
        await market.evaluatePolicy({
          budget,
          strategy,
          testRounds: rounds,
          samples: POLICY_SAMPLES,
          executor,
        }),
      );
    figures.real.push(tallyMean(real).mean);
    figures.tests.push(tallyMean(tests).mean);
    figures.forecast.push(tallyMean(estimates.map(({ planned }) => planned)).mean);
    figures.cautious.push(
      tallyMean(estimates.map(({ cautious }) => cautious?.planned ?? Number.NaN)).mean,
    );
  }
  return figures;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** By how many percent one total exceeds another, with the standard error from how the parts differ. */
function excess(values: readonly number[], bases: readonly number[]): string {
  const ratio = sum(values) / sum(bases);
  const { spread, count } = tallyMean(values.map((value, part) => value - ratio * bases[part]));
  const error = Math.sqrt((count * spread) / (count - 1)) / sum(bases);
  return `${signed(100 * (ratio - 1), 0)} ± ${(100 * error).toFixed(0)}`;
}
