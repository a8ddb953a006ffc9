import { hasDraft, type Workload } from "@stochmatch/workflow/internal";
import type { Remote } from "comlink";
import { keepDraft } from "../project/edits.ts";
import type { Api } from "../worker/api.ts";
import type { TableFormat } from "../worker/exports.ts";
import type { Playground } from "./playground.ts";

type Writer = (api: Remote<Api>, workload: Workload) => Promise<Uint8Array | string>;

export function downloadProject(app: Playground): Promise<boolean> {
  return download(app, "project", "json", (api, workload) => api.saveProjectFile(workload));
}

/** One round, or all. */
export async function downloadTests(
  app: Playground,
  format: TableFormat,
  round?: number,
): Promise<void> {
  const count = app.project?.rounds.length ?? 0;
  const subject =
    round === undefined && count > 1 ? `rounds-1-to-${count}` : `round-${(round ?? 0) + 1}`;
  const isDone = await download(app, `${subject}-tests`, format, (api, workload) =>
    api.writeTests(workload, format, round),
  );
  if (isDone && (round ?? count - 1) === count - 1) sendOut(app);
}

export async function downloadWorklist(app: Playground): Promise<void> {
  const { outlook, curve, comparison } = app.figures;
  const known = outlook.current;
  const write: Writer = async (api, workload) =>
    api.reportPlan(workload, known ?? (await api.outlookOf(workload)), curve.current && comparison);
  if (await download(app, `round-${app.project?.rounds.length}-worklist`, "html", write))
    sendOut(app);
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

/** Tests that have been downloaded may be at the lab, so no plan replaces them. */
function sendOut(app: Playground): void {
  const { project } = app;
  if (project && hasDraft(project)) app.edit(`Keep round ${project.rounds.length}`, keepDraft);
}

async function download(
  app: Playground,
  subject: string,
  extension: string,
  write: Writer,
): Promise<boolean> {
  const workload = app.projects.current?.workload;
  const content =
    workload && (await app.activity.run("Writing the file", (api) => write(api, workload)));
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
