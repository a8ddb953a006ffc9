import { maxDegree } from "@stochmatch/graph";
import { edgesToCsv, edgesToXlsx } from "@stochmatch/io";
import { csvLines, workbookOf } from "@stochmatch/io/internal";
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
import { testsTable } from "./tests-table.ts";

export type TableFormat = "xlsx" | "csv";

/** Without its mark, Excel shows a CSV's accents wrongly. */
const forExcel = (lines: Iterable<string>): string => `\ufeff${[...lines].join("")}`;

/** The tests with these ids, or all. */
export async function writeTests(
  workload: Workload,
  format: TableFormat,
  ids?: readonly string[],
): Promise<Uint8Array | string> {
  const table = testsTable(await marketOf(workload), workload.project, ids);
  return format === "xlsx" ? workbookOf("Plan", table) : forExcel(csvLines(table));
}

export async function writeMatching(
  workload: Workload,
  format: TableFormat,
): Promise<Uint8Array | string> {
  const market = await marketOf(workload);
  const matching = await market.match();
  const { edges } = matching;
  const steps = withSteps(market.pool, matching);
  const values = new Array<string>(market.graph.edgeCount).fill("rests on invented tests");
  const warning = { name: "simulation", values };
  const pool = workload.project.simulation
    ? { ...steps, extraColumns: [...steps.extraColumns, warning] }
    : steps;
  return format === "xlsx" ? edgesToXlsx(pool, edges) : forExcel(edgesToCsv(pool, edges));
}

/**
 * A worklist of the awaited tests among `ids`, in that order.
 *
 * @param known - The figures that the page shows, so that the two agree if the list is of all awaited tests.
 */
export async function reportPlan(
  workload: Workload,
  ids: readonly string[],
  known: Outlook | undefined,
  curve?: Comparison,
): Promise<string> {
  const market = await marketOf(workload);
  const { graph, options, situation } = market;
  const awaited = new Map(
    situation.planned.map((edge) => [situation.savedTests.byEdge.get(edge)?.id, edge]),
  );
  const edges = ids.flatMap((id) => awaited.get(id) ?? []);
  const estimate =
    known && edges.length === awaited.size ? known.estimate : await market.evaluate(edges);
  const { strategy = "auto", budget = null } =
    workload.project.rounds.findLast((each) => each.strategy) ?? {};
  const plan = {
    edges,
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
    awaited: market.situation.planned,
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
    date: new Date().toLocaleDateString("en-GB", { dateStyle: "long" }),
    extraColumns: pool.extraColumns,
    assumptions: findings.map(withControls),
  };
}
