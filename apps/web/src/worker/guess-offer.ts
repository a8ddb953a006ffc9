import { Graph } from "@stochmatch/graph";
import { type InputFile, readResults, type TablePreview } from "@stochmatch/io";
import { looksLikeExchange } from "@stochmatch/io/internal";
import type { ReadingOptions, Workload } from "@stochmatch/workflow/internal";
import { inspect, type Offer, type Purpose } from "./inspect.ts";
import { poolOf, readSource } from "./markets.ts";
import { sharedNames } from "./pool-changes.ts";

// Guesses what a file that was dropped on the page is for. The preview shows the guess, and lets it be changed.

/** A file with a column for results is never taken for a pool, however well it would read as one. */
export async function guessOffer(
  files: readonly InputFile[],
  current: Workload | undefined,
): Promise<Offer> {
  const offer = (purpose: Purpose, options: ReadingOptions = {}): Offer => ({
    files,
    purpose,
    options,
  });
  const { table } = await inspect(offer("new"), undefined);
  // A plain pool may have a column called "partner" too, beside its source and target.
  const headings =
    table?.headings.filter((heading) => !/^(?:source|from|src)$/i.test(heading)) ?? [];
  const fresh = looksLikeExchange(headings) ? { exchange: true } : {};
  if (!current) return offer("new", fresh);

  if (await mayHoldResults(files[0])) return offer("results");
  if (!table?.roles.some((role) => ["weight", "probability", "failure"].includes(role))) {
    const { roles = [], headings: own = [] } =
      (await inspect(offer("participants"), current)).table ?? {};
    const hasDetails = roles.some(
      (role, column) => role !== "" && role !== "vertex" && own[column] !== "",
    );
    if (hasDetails) return offer("participants");
  }

  const pool = await poolOf(current.source).catch(() => undefined);
  const { probabilities, sheet, ...usual } = current.source.options;
  const options = String(pool?.headings) === String(table?.headings) ? usual : fresh;
  const next = await readSource({ files, options }).catch(() => undefined);
  const isUpdate = pool && next && 2 * sharedNames(pool.graph, next.graph) > pool.graph.vertexCount;
  return isUpdate ? offer("update", options) : offer("new", fresh);
}

async function mayHoldResults(file: InputFile): Promise<boolean> {
  const start =
    typeof file.content === "string"
      ? file.content
      : new TextDecoder().decode(file.content.slice(0, 2 ** 16));
  if (/^\s*[[{]/.test(start)) return /"(?:tests|result)"\s*:/.test(start);
  let hasColumn = false;
  const onTable = ({ roles, headings }: TablePreview): void => {
    hasColumn = Boolean(headings[roles.indexOf("result")]);
  };
  // Only the headings matter, so any graph will do.
  await readResults(Graph.fromEdges([]), [file], { onTable }).catch(() => {});
  return hasColumn;
}
