import { hasDraft, type Project, type Workload } from "@stochmatch/workflow/internal";
import type { Remote } from "comlink";
import { keepRound } from "../project/edits.ts";
import type { Api } from "../worker/api.ts";
import type { TableFormat } from "../worker/exports.ts";
import type { Playground } from "./playground.ts";

type Writer = (api: Remote<Api>, workload: Workload) => Promise<Uint8Array | string>;

export function downloadProject(app: Playground): Promise<boolean> {
  return download(app, "project", "json", (api, workload) => api.saveProjectFile(workload));
}

/**
 * Some tests as a table, or as a worklist to print.
 *
 * @param choose - Gives their ids. It is asked only once any plan under way has been made.
 */
export async function downloadTests(
  app: Playground,
  format: TableFormat | "html",
  choose: (project: Project) => readonly string[],
): Promise<void> {
  await app.planned();
  const { project, figures, projects } = app;
  const open = projects.current;
  if (!project) return;
  const ids = choose(project);
  const chosen = new Set(ids);
  const rounds = project.rounds.flatMap(({ tests }, index) =>
    tests.some(({ id }) => chosen.has(id)) ? index + 1 : [],
  );
  const span =
    rounds.length > 1 ? `rounds-${rounds[0]}-to-${rounds.at(-1)}` : `round-${rounds[0] ?? 1}`;
  const [outlook, curve] = [figures.outlook.current, figures.curve.current && figures.comparison];
  const isDone =
    format === "html"
      ? await download(app, `${span}-worklist`, format, (api, workload) =>
          api.reportPlan(workload, ids, outlook, curve),
        )
      : await download(app, `${span}-tests`, format, (api, workload) =>
          api.writeTests(workload, format, ids),
        );
  // Tests that have been downloaded may be at the lab, so no plan may replace them.
  const last = project.rounds.length;
  if (isDone && open === projects.current && hasDraft(project) && rounds.includes(last))
    app.edit(`Keep round ${last}`, keepRound(project.rounds[last - 1]));
}

export function downloadMatching(app: Playground, format: TableFormat | "html"): Promise<boolean> {
  return download(app, "matching", format, (api, workload) =>
    format === "html" ? api.reportMatching(workload) : api.writeMatching(workload, format),
  );
}

export async function downloadComparison(app: Playground): Promise<void> {
  const { comparison } = app.figures;
  if (comparison)
    await download(app, "budgets", "html", (api, workload) =>
      api.reportComparison(workload, comparison),
    );
}

async function download(
  app: Playground,
  subject: string,
  extension: string,
  write: Writer,
): Promise<boolean> {
  await app.planned();
  const workload = app.projects.current?.workload;
  const content =
    workload && (await app.activity.writing.run("Writing the file", (api) => write(api, workload)));
  if (!workload || content === undefined) return false;
  const { name, simulation } = workload.project;
  const slug =
    name
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu)
      ?.join("-")
      .slice(0, 60) ?? "project";
  const warning = simulation && !slug.startsWith("simulation") ? "simulation-" : "";
  const today = new Date().toLocaleDateString("sv");
  const href = URL.createObjectURL(
    new Blob([content as BlobPart], { type: "application/octet-stream" }),
  );
  Object.assign(document.createElement("a"), {
    href,
    download: `${warning}${slug}-${subject}-${today}.${extension}`,
  }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return true;
}
