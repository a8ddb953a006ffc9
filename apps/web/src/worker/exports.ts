import { maxDegree } from "@stochmatch/graph";
import { type ExtraColumn, edgesToCsv, edgesToXlsx, planToCsv, planToXlsx } from "@stochmatch/io";
import type { ReportOptions } from "@stochmatch/report";
import type { Comparison } from "@stochmatch/sparsifier";
import {
  curveFor,
  hasResults,
  type OpenMarket,
  type Workload,
  withSteps,
} from "@stochmatch/workflow/internal";
import { withControls } from "../settings-names.ts";
import { marketOf } from "./markets.ts";
import { beforeTests, type Outlook } from "./planning.ts";

export type TableFormat = "xlsx" | "csv";

/** Without its mark, Excel shows a CSV's accents wrongly. */
const forExcel = (lines: Iterable<string>): string => `\ufeff${[...lines].join("")}`;

function column(
  name: string,
  values: Iterable<readonly [edge: number, text: string]>,
  { graph }: OpenMarket,
): ExtraColumn {
  const cells = new Array<string>(graph.edgeCount).fill("");
  for (const [edge, text] of values) cells[edge] = text;
  return { name, values: cells };
}

/** One round or all. An invented result stays out of the `result` column, so nothing can read it as real. */
export async function writeTests(
  workload: Workload,
  format: TableFormat,
  roundIndex?: number,
): Promise<Uint8Array | string> {
  const market = await marketOf(workload);
  const { byEdge, setAside } = market.situation.savedTests;
  const { rounds, simulation } = workload.project;
  const roundOf = new Map(rounds.flatMap(({ tests }, index) => tests.map(({ id }) => [id, index])));
  const tests = [...byEdge].filter(
    ([, { id, result }]) =>
      (roundIndex ?? roundOf.get(id)) === roundOf.get(id) && (result || !setAside.has(id)),
  );
  const marked = tests.filter(([, { result }]) => result);
  const invented = marked.filter(([, { isInvented }]) => isInvented);
  const real = marked.filter(([, { isInvented }]) => !isInvented);
  const extraColumns = [
    ...market.pool.extraColumns,
    column(
      "round",
      tests.map(([edge, { id }]) => [edge, String(Number(roundOf.get(id)) + 1)]),
      market,
    ),
    ...(simulation
      ? [
          column(
            "simulation",
            invented.map(([edge, { result }]) => [edge, `invented ${result}`]),
            market,
          ),
        ]
      : []),
  ];
  const pool = { ...market.pool, extraColumns };
  const edges = tests.map(([edge]) => edge);
  const outcomes = new Map(real.map(([edge, { result }]) => [edge, result === "pass"]));
  return format === "xlsx"
    ? planToXlsx(pool, edges, outcomes)
    : forExcel(planToCsv(pool, edges, outcomes));
}

export async function writeMatching(
  workload: Workload,
  format: TableFormat,
): Promise<Uint8Array | string> {
  const market = await marketOf(workload);
  const matching = await market.match();
  const { edges } = matching;
  const steps = withSteps(market.pool, matching);
  const warning = column(
    "simulation",
    edges.map((edge) => [edge, "rests on invented tests"]),
    market,
  );
  const pool = workload.project.simulation
    ? { ...steps, extraColumns: [...steps.extraColumns, warning] }
    : steps;
  return format === "xlsx" ? edgesToXlsx(pool, edges) : forExcel(edgesToCsv(pool, edges));
}

/** It is handed the figures that the page shows, so that the two agree. */
export async function reportPlan(
  workload: Workload,
  { edges, estimate }: Outlook,
  curve?: Comparison,
): Promise<string> {
  const market = await marketOf(workload);
  const { graph, options } = market;
  const { strategy = "auto", budget = null } =
    workload.project.rounds.findLast((each) => each.strategy) ?? {};
  const plan = {
    edges: [...edges],
    tests: edges.map((edge) => graph.edge(edge)),
    maxDegree: maxDegree(graph, edges),
    strategy,
    budget,
    estimate,
    seed: 1,
    settled: false,
    warnings: [],
  };
  const { planReport } = await import("@stochmatch/report");
  // The curve is of a first round.
  const shown: unknown[] = [
    "auto",
    ...curveFor(plan, workload.project.settings.strategy).strategies,
  ];
  const comparison = curve && {
    ...curve,
    plans: curve.plans.filter((each) => shown.includes(each.strategy)),
  };
  return planReport(graph, plan, {
    ...reportOptions(market, workload),
    comparison: hasResults(options) ? undefined : comparison,
  });
}

export async function reportComparison(workload: Workload, curve: Comparison): Promise<string> {
  const market = await marketOf(beforeTests(workload));
  const { comparisonReport } = await import("@stochmatch/report");
  return comparisonReport(market.graph, curve, reportOptions(market, workload));
}

export async function reportMatching(workload: Workload): Promise<string> {
  const market = await marketOf(workload);
  const { matchReport } = await import("@stochmatch/report");
  return matchReport(market.graph, await market.match(), {
    objective: workload.project.settings.objective,
    ...reportOptions(market, workload),
  });
}

function reportOptions(
  { pool, options, findings }: OpenMarket,
  { project }: Workload,
): ReportOptions {
  const { name, simulation } = project;
  return {
    ...options,
    title: simulation ? `${name} (invented results)` : name,
    extraColumns: pool.extraColumns,
    assumptions: findings.map(withControls),
  };
}
