import type { Finding, Graph, Sentence } from "@stochmatch/graph";
import { finding, sentence } from "@stochmatch/graph/internal";
import type { NamingOptions } from "@stochmatch/io";
import type { ForecastOptions, RoundOptions, Rules } from "@stochmatch/sparsifier";
import { doubtCosts } from "./doubts.js";
import { defaultRows, SENSITIZED, sensitizedIn } from "./loading/defaults.js";
import { gatherParticipants, labelOf } from "./loading/gather-participants.js";
import {
  edgesWith,
  formerNames,
  gatherEdges,
  gatherResults,
  placeTests,
  type SavedTests,
} from "./loading/gather-tests.js";
import { itemsOf, type MarketInput, tableOptions } from "./loading/input.js";
import type { MarketPool } from "./loading/load-pool.js";
import { checkWithdrawals } from "./loading/withdrawals.js";
import { comparePassRate, doubtProbabilities } from "./pass-rate.js";
import { fitToPool, type Project, testsOf } from "./project/project.js";
import { overlay, pick, type Settings } from "./project/settings.js";
import {
  describeCaps,
  describeDecisions,
  describeResults,
  describeWithdrawn,
} from "./words/describe-market.js";

export type SetAside = SavedTests["setAside"];

/**
 * Everything known about a market, checked against its pool, with names resolved to edges and to
 * the library's options.
 */
export interface Situation {
  readonly pool: MarketPool;
  readonly graph: Graph;
  readonly project: Project | undefined;
  readonly settings: Settings;
  /** What every call of the library needs to know, with the rules attached. */
  readonly options: RoundOptions &
    ForecastOptions & {
      readonly results?: Readonly<Record<"passed" | "failed", readonly number[]>>;
      readonly lock?: readonly number[];
      readonly forbid?: readonly number[];
    };
  /** The tests that have been ordered. In a project, these are all the tests with no result. */
  readonly planned: readonly number[];
  /**
   * The planned tests that still await a result, and that a new plan must not repeat. The tests of
   * a project's draft round are not included.
   */
  readonly atLab: readonly number[];
  readonly savedTests: SavedTests;
  /** The names of the participants' files that have nothing but budgets. */
  readonly budgetFiles: readonly string[];
  /**
   * Whether a project or `limits` was given. Planning then needs no `budget`, and a participant
   * without a budget has no limit.
   */
  readonly hasLimits: boolean;
  readonly findings: readonly Finding[];
  readonly summary: readonly Sentence[];
}

/** Applies `input` on top of the project, if there is one, and checks both against the pool. */
export async function situate(
  pool: MarketPool,
  stored: Project | undefined,
  input: Partial<MarketInput>,
): Promise<Situation> {
  const { graph } = pool;
  const project = stored && fitToPool(stored, pool);
  const settings = overlay(project?.settings ?? {}, input);
  const findings: Finding[] = [];
  const onFinding = (found: Finding): void => {
    findings.push(found);
    input.onFinding?.(found);
  };
  for (const found of [...caveatsOf(project), ...doubtCosts(pool, settings), ...pool.findings])
    onFinding(found);

  const former = project ? formerNames(project, graph) : [];
  const without = [...(project?.withdrawn ?? []), ...itemsOf(input.without)].map((name) =>
    labelOf(graph, name),
  );
  const naming = (): NamingOptions => ({
    ...tableOptions(input),
    without: [...former, ...without],
    onFinding,
  });
  // Participants are read first, because they may withdraw someone whom the other files name.
  const roster = await gatherParticipants(
    graph,
    input,
    [...defaultRows(pool, settings), ...(project?.participants ?? [])],
    naming(),
  );
  const { participants } = roster;
  for (const own of participants) if (own.availability === 0) without.push(own.vertex);

  const withdrawn = new Set(without.map((name) => graph.vertexOf(name)));
  withdrawn.delete(-1);
  const plans = await gatherEdges(pool, input, "planned", naming());
  const locks = await gatherEdges(pool, input, "lock", naming(), project?.decisions);
  const bans = await gatherEdges(pool, input, "forbid", naming(), project?.decisions);
  const savedTests = placeTests(
    pool,
    project ? testsOf(project) : [],
    withdrawn,
    new Set(bans.edges),
  );
  const results = await gatherResults(pool, input.results, project && savedTests, naming());
  const passedOver = [
    former,
    roster.passedOver,
    plans.passedOver,
    bans.passedOver,
    results?.passedOver ?? [],
  ];
  const { left, warnings } = checkWithdrawals(
    pool,
    without,
    new Set(passedOver.flat()),
    new Set(itemsOf(input.without).map(String)),
  );
  const passRate = results && comparePassRate(pool, results, settings.clustering);
  [...warnings, ...doubtProbabilities(passRate)].forEach(onFinding);

  const decided = new Set(
    [results?.passed ?? [], results?.failed ?? [], locks.edges, bans.edges].flat(),
  );
  const sensitized = sensitizedIn(pool);
  const drafted = new Set(project?.rounds.flatMap(({ tests, isDraft }) => (isDraft ? tests : [])));
  const planned = input.planned === undefined ? edgesWith(savedTests, undefined) : plans.edges;
  const isDrafted = (edge: number): boolean =>
    input.planned === undefined && drafted.has(savedTests.byEdge.get(edge) as never);
  const caps = { maxCycle: settings.maxCycle ?? 2, maxChain: settings.maxChain ?? 0 };
  return {
    pool,
    graph,
    project,
    settings,
    options: {
      rules: await rulesOf(pool, caps),
      capacity: settings.capacity,
      availability: settings.availability,
      ...pick(settings, ["minimum", "objective", "clustering"]),
      participants,
      without,
      ...(sensitized.length > 0 && { groups: { [SENSITIZED]: sensitized } }),
      ...(locks.edges.length > 0 && { lock: locks.edges }),
      ...(bans.edges.length > 0 && { forbid: bans.edges }),
      results: results && { passed: results.passed, failed: results.failed },
    },
    planned,
    atLab: planned.filter((edge) => !decided.has(edge) && !isDrafted(edge)),
    savedTests,
    budgetFiles: roster.budgetFiles,
    hasLimits: project !== undefined || input.limits !== undefined,
    findings,
    summary: [
      ...describeCaps(pool, caps),
      ...describeWithdrawn(left, results?.passedOver?.length ?? 0),
      ...(results ? [describeResults(results, passRate)] : []),
      ...describeDecisions(pool, locks.edges, bans.edges),
    ].map(sentence),
  };
}

/** The exchange package and HiGHS are loaded only if the pool is an exchange. */
async function rulesOf(pool: MarketPool, caps: Settings): Promise<Rules | undefined> {
  return pool.partners && (await import("@stochmatch/exchange")).exchangeRules(pool, caps);
}

function caveatsOf(project: Project | undefined): Finding[] {
  const invented = "This is a simulation. Some results are invented, so do not act on it.";
  return [
    ...(project?.simulation ? [finding("warning", "SIMULATION", invented)] : []),
    ...(project?.caveat ? [finding("warning", "PROJECT_CAVEAT", project.caveat)] : []),
  ];
}
