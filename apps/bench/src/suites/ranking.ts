import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ExchangePool } from "@stochmatch/graph";
import type { Market } from "@stochmatch/workflow";
import { findFiles, loadMarketAt, openFile, readFigures, stem } from "../files.js";
import { solvePlainRanking } from "../peers/plain-ranking.js";
import { generateExchanges } from "../pools.js";
import { figure, startTable, verdict } from "../report.js";
import { geometricMean } from "../timing.js";

const CAPS = { maxCycle: 3, maxChain: 2 };
/** From this many donors and patients on, a pool is timed. */
const LARGE = 240;

/** What kep_solver's own tests publish for the UK's ranking. They give the score to so many decimals. */
const KEP_SOLVER: Readonly<Record<string, Record<string, string>>> = {
  test1: { size: "2", threeway: "0", ukscore: "8.098" },
  test5: { size: "4", threeway: "0", ukscore: "12.121" },
  test9: { size: "3", threeway: "1", ukscore: "8.072" },
  test10: { size: "5", threeway: "1", ukscore: "14.1045" },
};

export async function benchmarkRanking(
  folder: string | undefined,
  { seconds }: { seconds: number },
): Promise<void> {
  if (folder) await checkKnownValues(folder);
  const row = startTable("Pool", "Ours, s", "Plain program, s", "Speed-up");
  const speedUps: number[] = [];
  let wrongCount = 0;
  for (const path of folder
    ? findFiles(folder, /_(200|500)_.*txt$|127\.wmd$/)
    : generateExchanges()) {
    const market = await loadMarketAt(path, CAPS);
    if (market.graph.vertexCount < LARGE) continue;
    const start = performance.now();
    const { levels = {} } = await market.match({ rank: "uk" });
    const ours = performance.now() - start;
    const { result, milliseconds } = await solvePlainRanking(market.pool as ExchangePool, seconds);
    wrongCount += +(result !== undefined && Math.abs(result - levels.ukscore) > 1e-6);
    speedUps.push(milliseconds / ours);
    const shown = (value: number): string =>
      `${result === undefined ? "over " : ""}${figure(value)}`;
    row(stem(path), ours / 1000, shown(milliseconds / 1000), shown(milliseconds / ours));
  }
  verdict(wrongCount === 0, "the plain program agrees wherever it finished.");
  const [mean, worst] = [geometricMean(speedUps), Math.min(...speedUps)];
  verdict(mean >= 3, `at least 3 times as fast: ${figure(mean)}, and at worst ${figure(worst)}.`);
}

async function checkKnownValues(folder: string): Promise<void> {
  const known = readFigures(join(folder, "ranked-optima.tsv")).map(
    ({ pool, altruists, score, ...levels }) => [pool, { ...levels, ukscore: score }] as const,
  );
  const wrong: string[] = [];
  const cases = [...known, ...Object.entries(KEP_SOLVER)];
  for (const [name, values] of cases) {
    const { levels = {} } = await (await marketNamed(folder, name)).match({ rank: "uk" });
    for (const [level, text] of Object.entries(values)) {
      const lastDigit = text.includes(".") ? 10 ** -text.split(".")[1].length : 1e-9;
      if (!(Math.abs(levels[level] - Number(text)) <= lastDigit))
        wrong.push(`${name} has the ${level} ${levels[level]}, and not ${text}`);
    }
  }
  for (const [name, size] of Object.entries({ test1: 3, test5: 4, "medium-3": 22 })) {
    const { levels } = await (await marketNamed(folder, name)).match({ rank: "size" });
    if (levels?.size !== size) wrong.push(`${name} has the greatest size ${levels?.size}`);
  }
  verdict(wrong.length === 0, wrong.join("; ") || `every level of ${cases.length} pools is right.`);
}

function marketNamed(folder: string, name: string): Promise<Market> {
  const path = findFiles(folder, /\.(csv|wmd|txt|input)$/).find((each) => stem(each) === name);
  if (!path) throw new Error(`${folder} has no pool named ${name}.`);
  const donors = path.replace(/\.\w+$/, ".donors.csv");
  return loadMarketAt(path, { ...CAPS, participants: existsSync(donors) ? openFile(donors) : [] });
}
