import { type Finding, Graph, type Sentence } from "@stochmatch/graph";
import { counted, sentence } from "@stochmatch/graph/internal";
import {
  edgeRecords,
  type InputFile,
  listSheets,
  type ParticipantRow,
  readParticipants,
  readResults,
  type TablePreview,
} from "@stochmatch/io";
import { looksLikeExchange } from "@stochmatch/io/internal";
import {
  doubtCosts,
  formerNames,
  type ReadingOptions,
  type Result,
  type Test,
  type Workload,
} from "@stochmatch/workflow/internal";
import { newId } from "../project/new-id.ts";
import { fingerprintOf } from "../project/version-1.ts";
import { sentencesOf } from "../settings-names.ts";
import { marketOf, poolOf, readSource } from "./markets.ts";
import { describeUpdate, sharedNames } from "./pool-changes.ts";

export type Purpose = "new" | "update" | "results" | "participants";

/** A file, and how it is to be taken. */
export interface Offer {
  readonly files: readonly InputFile[];
  readonly purpose: Purpose;
  readonly options: ReadingOptions;
}

interface Outcome {
  /** What accepting it would do. */
  readonly effects: readonly string[];
  readonly remarks: readonly Sentence[];
  readonly fingerprint?: string;
  readonly tests?: readonly Test[];
  readonly participants?: readonly ParticipantRow[];
}

/** What reading an offer gives. It changes nothing. */
export interface Inspection extends Partial<Outcome> {
  readonly table?: TablePreview;
  readonly sheets: readonly string[];
  readonly problem?: readonly Sentence[];
}

type Show = (table: TablePreview) => void;

export async function inspect(offer: Offer, current: Workload | undefined): Promise<Inspection> {
  const sheets = await listSheets(offer.files[0]).catch(() => []);
  let table: TablePreview | undefined;
  const show: Show = (seen) => {
    table = seen;
  };
  try {
    const findings =
      offer.purpose === "results" && current
        ? await inspectResults(offer, current, show)
        : offer.purpose === "participants" && current
          ? await inspectParticipants(offer, current, show)
          : await inspectPool(offer, offer.purpose === "update" ? current : undefined, show);
    return { ...findings, table, sheets };
  } catch (error) {
    return { problem: sentencesOf(error), table, sheets };
  }
}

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
  const onTable: Show = ({ roles, headings }) => {
    hasColumn = Boolean(headings[roles.indexOf("result")]);
  };
  // Only the headings matter, so any graph will do.
  await readResults(Graph.fromEdges([]), [file], { onTable }).catch(() => {});
  return hasColumn;
}

async function inspectPool(
  offer: Offer,
  current: Workload | undefined,
  show: Show,
): Promise<Outcome> {
  const pool = await readSource(offer, show);
  const { graph } = pool;
  const size = `${counted(graph.vertexCount, "participant")} and ${counted(graph.edgeCount, "possible match")}.`;
  const isPlan = pool.extraColumns.some(({ name }) => name === "priority");
  return {
    effects: [
      size,
      ...(current
        ? describeUpdate(await poolOf(current.source).catch(() => undefined), pool, current.project)
        : []),
    ],
    remarks: [
      ...(isPlan
        ? [
            sentence(
              "This looks like a plan. As a pool it has only the planned tests, so any plan will look nearly perfect.",
            ),
          ]
        : []),
      ...pool.findings,
      ...doubtCosts(pool, {}),
    ],
    fingerprint: fingerprintOf(graph),
  };
}

async function inspectResults(
  { files, options }: Offer,
  current: Workload,
  onTable: Show,
): Promise<Outcome> {
  if (current.project.simulation) {
    throw new Error("This project is a simulation. Go back to the real one to enter results.");
  }
  const { pool, savedTests } = (await marketOf(current)).situation;
  const tests = savedTests.byEdge;
  const remarks: Finding[] = [];
  const read = await readResults(pool, files, {
    ...options,
    without: formerNames(current.project, pool.graph),
    onFinding: (found) => remarks.push(found),
    onTable,
  });
  const entries = (edges: readonly number[], result?: Result): Test[] =>
    edgeRecords(pool, edges).map((record, index) => ({
      ...(tests.get(edges[index]) ?? { ...record, id: newId() }),
      result,
    }));
  const all = [
    ...entries(read.passed, "pass"),
    ...entries(read.failed, "fail"),
    // An empty cell never clears a result.
    ...entries(read.untested.filter((edge) => !tests.has(edge))),
  ];
  const earlier = new Map([...tests.values()].map(({ id, result }) => [id, result]));
  const changed = all.filter(({ id, result }) => earlier.get(id) && earlier.get(id) !== result);
  const unplanned = all.filter(({ id }) => !earlier.has(id));
  const fresh = all.filter(({ id, result }) => result && !earlier.get(id));
  const skipped = read.passedOver?.length ?? 0;
  return {
    tests: all.filter(({ id, result }) => !earlier.has(id) || earlier.get(id) !== result),
    effects: [
      `${counted(read.passed.length, "test")} passed and ${read.failed.length} failed. ${counted(fresh.length, "result")} would be new.`,
      ...changed.map(
        ({ source, target, result }) => `${source} with ${target} changes to ${result}.`,
      ),
      ...(unplanned.length > 0
        ? [
            `${counted(unplanned.length, "test")} in no round so far would make a round of their own.`,
          ]
        : []),
      ...(skipped > 0
        ? [`Passed over: ${counted(skipped, "row")} of participants who are no longer in the pool.`]
        : []),
    ],
    remarks,
  };
}

async function inspectParticipants(
  { files, options }: Offer,
  current: Workload,
  onTable: Show,
): Promise<Outcome> {
  const { graph, partners } = await poolOf(current.source);
  const remarks: Sentence[] = [];
  const { participants } = await readParticipants(graph, files[0], {
    ...options,
    without: formerNames(current.project, graph),
    onFinding: (found) => remarks.push(found),
    onTable,
  });
  if (partners && participants.some(({ capacity = 1 }) => capacity !== 1)) {
    remarks.push(
      sentence("In a kidney exchange everyone has one place, so the capacities do not count."),
    );
  }
  return {
    participants,
    effects: [`Details of ${counted(participants.length, "participant")}.`],
    remarks,
  };
}
