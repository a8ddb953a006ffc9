import { checkNumber, type ExchangePool, StochmatchError } from "@stochmatch/graph";
import { checkOptionNames } from "@stochmatch/graph/internal";
import type { Rules } from "@stochmatch/sparsifier";
import { addRulebook, count, type RulebookWithPlaybook } from "@stochmatch/sparsifier/internal";
import { checkSolvable, chooseExchanges } from "./final/choose.js";
import { playbook } from "./planning/playbook.js";
import { samplePrices } from "./planning/sample-prices.js";
import { loadHighs } from "./program/highs.js";
import { runNow } from "./program/steps.js";
import { arePartners, type ExchangeRules } from "./rules.js";
import { ExchangeSolver } from "./sampling/solver.js";
import { nodeOf } from "./structure/arcs.js";
import { keepUseful } from "./structure/useful-arcs.js";

/**
 * How long cycles and chains may be, in transplants.
 *
 * @category Set the rules
 */
export interface ExchangeCaps {
  /**
   * The most pairs in a cycle. Below 2 there are no cycles.
   * @defaultValue 2
   */
  readonly maxCycle?: number;
  /**
   * The most transplants to patients of the pool in a chain that an altruist starts.
   * @defaultValue 0
   */
  readonly maxChain?: number;
}

const rulebook: RulebookWithPlaybook<ExchangeRules> = {
  title: "a kidney exchange",
  fields: { partners: arePartners, maxCycle: count, maxChain: count },
  effort: 32,
  precision: 0.01,
  span: ({ maxCycle, maxChain }) => Math.max(1, maxCycle, maxChain),
  partnerOf: nodeOf,
  isServed: ({ partners }, vertex) => partners[vertex] === vertex,
  solver: (graph, rules) => new ExchangeSolver(graph, rules),
  choose: (graph, rules, request) => runNow(chooseExchanges(graph, rules, request)),
  keepUseful,
  playbook,
  tasks: [samplePrices],
  check: checkSolvable,
};

let wasmLocation: string | undefined;
let loading: Promise<void> | undefined;

/**
 * Says where `highs.wasm` is, for a bundler that does not find that file by itself. Call this
 * before the first exchange is loaded.
 *
 * @param wasm - A URL, or under Node a path.
 *
 * @category Set the rules
 */
export function locateSolver(wasm: string): void {
  wasmLocation = String(wasm);
}

/**
 * Loads the solver HiGHS, and registers the rules of exchanges with `@stochmatch/sparsifier`.
 * {@link exchangeRules} does this too, so you need it only in the workers of your own executor.
 *
 * @throws StochmatchError `SOLVER_UNAVAILABLE` if the solver cannot be loaded. A later call tries
 * again.
 *
 * @category Set the rules
 */
export function loadExchange(): Promise<void> {
  loading ??= loadHighs(wasmLocation).then(
    () => addRulebook("exchange", rulebook),
    (error) => {
      loading = undefined;
      throw error;
    },
  );
  return loading;
}

/**
 * The rules of an exchange, for the `rules` option of {@link matchExchange} and of the functions of
 * `@stochmatch/sparsifier`. Under these rules a test is one crossmatch, and `budget` applies to
 * each patient.
 *
 * @param pool - From `exchangePool`, or from `readPool` with `exchange: true`.
 *
 * @example
 * ```ts
 * const file = { name: "exchange.csv", content: await readFile("exchange.csv") };
 * const pool = await readPool(file, { exchange: true });
 * const rules = await exchangeRules(pool, { maxCycle: 3, maxChain: 2 });
 * const { edges } = await plan(pool.graph, { rules, budget: 3 });
 * ```
 *
 * @category Set the rules
 */
export async function exchangeRules(
  pool: Pick<ExchangePool, "graph"> & Partial<ExchangePool>,
  caps: ExchangeCaps = {},
): Promise<Rules> {
  checkOptionNames(caps, ["maxCycle", "maxChain"]);
  const partners = Int32Array.from(pool?.partners ?? []);
  if (!pool?.graph || !arePartners(partners, pool.graph)) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      "Expected an exchange: a graph from donors to patients, and each vertex's partner. exchangePool of @stochmatch/graph makes one, and so does readPool with exchange: true.",
    );
  }
  // No cycle or chain can have more transplants than there are patients.
  const patientCount = partners.filter((partner, vertex) => partner === vertex).length;
  const cap = (name: string, value: number): number =>
    Math.min(patientCount, checkNumber(name, value, { min: 0, integer: true }));
  const rules: ExchangeRules = {
    kind: "exchange",
    partners,
    maxCycle: cap("maxCycle", caps.maxCycle ?? 2),
    maxChain: cap("maxChain", caps.maxChain ?? 0),
  };
  await loadExchange();
  return rules;
}
