import { estimateParticipantChances } from "@stochmatch/sparsifier";
import type { Market } from "@stochmatch/workflow";
import { loadMarketAt, stem } from "../files.js";
import { generateExchanges } from "../pools.js";
import { signed, startTable, verdict } from "../report.js";

// Our plans against a policy in the style of the UK's: take the ranking's optimum on paper, crossmatch
// every arc within its cycles and chains, and keep the best of what passes.

const SETTINGS = { maxCycle: 3, maxChain: 2, objective: "max-cardinality" } as const;
/** A programme would raise the importance until sensitized patients lose nothing. */
const IMPORTANCES = [1, 1.2, 1.4, 1.5, 1.6, 1.7, 1.8, 2, 2.5, 3];
const SAMPLES = 6000;
/** Fewer transplants to sensitized patients, by less than this, is within the noise of the samples. */
const NOISE = 0.03;
/** From this many patients on, a pool counts for the target. */
const LARGE = 190;

export async function benchmarkPractice(paths: readonly string[]): Promise<void> {
  const row = startTable(
    ...["Pool", "Crossmatches", "UK-style transplants", "to sensitized"],
    ...["Importance", "Our transplants", "to sensitized", "Lead, %"],
  );
  const leads: number[] = [];
  for (const path of paths.length > 0 ? paths : generateExchanges()) {
    const market = await loadMarketAt(path, SETTINGS);
    const tests = await policyTests(market);
    const theirs = await expect(market, tests, 1);
    for (const importance of IMPORTANCES) {
      const sensitizedImportance = importance > 1 ? importance : undefined;
      const { edges } = await market.plan({
        total: tests.length,
        sensitizedImportance,
        samples: 0,
      });
      const ours = await expect(market, edges, importance);
      if (ours[1] < theirs[1] - NOISE && importance !== IMPORTANCES.at(-1)) continue;
      const lead = 100 * (ours[0] / theirs[0] - 1);
      row(stem(path), tests.length, ...theirs, importance, ...ours, signed(lead, 1));
      if (patientsOf(market).length >= LARGE)
        leads.push(ours[1] < theirs[1] - NOISE ? -Infinity : lead);
      break;
    }
  }
  if (leads.length === 0) return;
  const worst = Math.min(...leads);
  verdict(
    worst >= 5,
    `5% more transplants on 200 pairs or more, with as many for sensitized patients (worst ${signed(worst, 1)}%).`,
  );
}

function patientsOf({ graph, pool: { partners = [] } }: Market): (string | number)[] {
  return [...partners].flatMap((partner, vertex) =>
    partner === vertex ? graph.label(vertex) : [],
  );
}

async function policyTests(market: Market): Promise<number[]> {
  const { sources, targets, edgeCount } = market.graph;
  const { partners = [] } = market.pool;
  const giverOf = (edge: number): number =>
    partners[sources[edge]] === -1 ? sources[edge] : partners[sources[edge]];
  const exchangeOf = new Map<number, number>();
  (await market.match({ rank: "uk" })).exchanges?.forEach(({ transplants }, index) => {
    for (const edge of transplants) exchangeOf.set(giverOf(edge), index).set(targets[edge], index);
  });
  return [...Array(edgeCount).keys()].filter(
    (edge) => (exchangeOf.get(giverOf(edge)) ?? -1) === exchangeOf.get(targets[edge]),
  );
}

/** The expected transplants, and those to sensitized patients. Every plan meets the same realizations. */
async function expect(market: Market, tests: number[], importance: number): Promise<number[]> {
  const [sensitized = []] = Object.values(market.options.groups ?? {});
  const chances = await estimateParticipantChances(market.graph, tests, {
    ...market.options,
    participants: sensitized.map((vertex) => ({ vertex, importance })),
    samples: SAMPLES,
  });
  return [patientsOf(market), sensitized].map((patients) =>
    patients.reduce((sum: number, patient) => sum + (chances.get(patient)?.value ?? 0), 0),
  );
}
