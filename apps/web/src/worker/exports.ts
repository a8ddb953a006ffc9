import { maxDegree } from "@stochmatch/graph";
import { type ExtraColumn, edgesToCsv, edgesToXlsx, planToCsv, planToXlsx } from "@stochmatch/io";
import type { ReportOptions } from "@stochmatch/report";
import type { Comparison } from "@stochmatch/sparsifier";
import type { Workload } from "../project/project.ts";
import { withoutFlags } from "../settings-names.ts";
import type { Outlook } from "./planning.ts";
import { matchSoFar, type Situation, situationOf } from "./situation.ts";

export type TableFormat = "xlsx" | "csv";

/** Without its mark, Excel shows a CSV's accents wrongly. */
const forExcel = (lines: Iterable<string>): string => `\ufeff${[...lines].join("")}`;

function column(
  name: string,
  values: Iterable<readonly [edge: number, text: string]>,
  { graph }: Situation,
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
  const situation = await situationOf(workload);
  const { rounds, simulation } = workload.project;
  const roundOf = new Map(rounds.flatMap(({ tests }, index) => tests.map(({ id }) => [id, index])));
  const tests = [...situation.tests].filter(
    ([, { id, result }]) =>
      (roundIndex ?? roundOf.get(id)) === roundOf.get(id) &&
      (result || !situation.setAside.has(id)),
  );
  const marked = tests.filter(([, { result }]) => result);
  const invented = marked.filter(([, { isInvented }]) => isInvented);
  const real = marked.filter(([, { isInvented }]) => !isInvented);
  const extraColumns = [
    ...situation.pool.extraColumns,
    column(
      "round",
      tests.map(([edge, { id }]) => [edge, String(Number(roundOf.get(id)) + 1)]),
      situation,
    ),
    ...(simulation
      ? [
          column(
            "simulation",
            invented.map(([edge, { result }]) => [edge, `invented ${result}`]),
            situation,
          ),
        ]
      : []),
  ];
  const pool = { ...situation.pool, extraColumns };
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
  const situation = await situationOf(workload);
  const { edges, exchanges } = await matchSoFar(situation, workload);
  const counts = { cycle: 0, chain: 0 };
  const steps = exchanges?.flatMap(({ kind, transplants }) => {
    const title = `${kind} ${++counts[kind]}`;
    return transplants.map((edge, step) => ({ edge, title, step: String(step + 1) }));
  });
  const extraColumns = [
    ...(steps
      ? [
          column(
            "exchange",
            steps.map(({ edge, title }) => [edge, title]),
            situation,
          ),
          column(
            "step",
            steps.map(({ edge, step }) => [edge, step]),
            situation,
          ),
        ]
      : []),
    ...situation.pool.extraColumns,
    ...(workload.project.simulation
      ? [
          column(
            "simulation",
            edges.map((edge) => [edge, "rests on invented tests"]),
            situation,
          ),
        ]
      : []),
  ];
  const pool = { ...situation.pool, extraColumns };
  const inOrder = steps?.map(({ edge }) => edge) ?? edges;
  return format === "xlsx" ? edgesToXlsx(pool, inOrder) : forExcel(edgesToCsv(pool, inOrder));
}

/** It is handed the figures that the page shows, so that the two agree. */
export async function reportPlan(
  workload: Workload,
  { edges, estimate }: Outlook,
  curve?: Comparison,
): Promise<string> {
  const situation = await situationOf(workload);
  const { graph, round } = situation;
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
  // The curve is of a first round. With all its strategies it would not fit on the first sheet.
  const shown = [workload.project.settings.strategy, "auto", "sampling", "top-k"];
  const comparison = curve && {
    ...curve,
    plans: curve.plans.filter((each) => shown.includes(each.strategy)),
  };
  return planReport(graph, plan, {
    ...reportOptions(situation, workload),
    comparison: round.results ? undefined : comparison,
  });
}

export async function reportComparison(workload: Workload, curve: Comparison): Promise<string> {
  const situation = await situationOf(workload);
  const { comparisonReport } = await import("@stochmatch/report");
  return comparisonReport(situation.graph, curve, {
    ...reportOptions(situation, workload),
    results: undefined,
  });
}

export async function reportMatching(workload: Workload): Promise<string> {
  const situation = await situationOf(workload);
  const { matchReport } = await import("@stochmatch/report");
  return matchReport(situation.graph, await matchSoFar(situation, workload), {
    results: { passed: [] },
    objective: workload.project.settings.objective,
    ...reportOptions(situation, workload),
  });
}

function reportOptions({ pool, round }: Situation, { project }: Workload): ReportOptions {
  const { name, simulation, caveat } = project;
  return {
    ...round,
    title: simulation ? `${name} (invented results)` : name,
    extraColumns: pool.extraColumns,
    assumptions: [
      ...(simulation
        ? ["This is a simulation. Some results are invented, so do not act on it."]
        : []),
      ...(caveat ? [caveat] : []),
      ...[...pool.notes, ...pool.warnings].map(withoutFlags),
    ],
  };
}
