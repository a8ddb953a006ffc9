import type { Finding, Sentence } from "@stochmatch/graph";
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
import {
  formerNames,
  type PoolSource,
  type ReadingOptions,
  type Result,
  type Test,
  type Workload,
} from "@stochmatch/workflow/internal";
import { newId } from "../project/new-id.ts";
import { sentencesOf } from "../settings-names.ts";
import { inspectPool, learn } from "./inspect-pool.ts";
import { marketOf, poolOf } from "./markets.ts";

export type Purpose = "new" | "update" | "results" | "participants" | "history";

/** A file, and how it is to be taken. */
export interface Offer {
  readonly files: readonly InputFile[];
  readonly purpose: Purpose;
  readonly options: ReadingOptions;
  /** For a pool: past results from which to learn its probabilities. */
  readonly history?: InputFile;
}

export interface Outcome {
  /** What accepting it does. The sentences must hold both before and after that. */
  readonly effects: readonly string[];
  readonly remarks: readonly Sentence[];
  /** The pool that it brings. */
  readonly source?: Omit<PoolSource, "id">;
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

export type Show = (table: TablePreview) => void;

const INSPECTIONS: Record<
  Purpose,
  (offer: Offer, current: Workload, show: Show) => Promise<Outcome>
> = {
  new: (offer, _, show) => inspectPool(offer, undefined, show),
  update: inspectPool,
  results: inspectResults,
  participants: inspectParticipants,
  history: ({ files, options }, { source }) => learn(source, files[0], options),
};

export async function inspect(offer: Offer, current: Workload | undefined): Promise<Inspection> {
  const sheets = await listSheets(offer.files[0]).catch(() => []);
  let table: TablePreview | undefined;
  const show: Show = (seen) => {
    table = seen;
  };
  try {
    const outcome = await INSPECTIONS[current ? offer.purpose : "new"](
      offer,
      current as Workload,
      show,
    );
    return { ...outcome, table, sheets };
  } catch (error) {
    return { problem: sentencesOf(error), table, sheets };
  }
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
      `${counted(read.passed.length, "test")} passed and ${read.failed.length} failed. New results: ${fresh.length}.`,
      ...changed.map(
        ({ source, target, result }) => `${source} with ${target} changes to ${result}.`,
      ),
      ...(unplanned.length > 0
        ? [`Tests that were never planned make a round of their own: ${unplanned.length}.`]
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
      sentence(
        "In a kidney exchange everyone has one match at most, so the capacities do not count.",
      ),
    );
  }
  return {
    participants,
    effects: [`Details of ${counted(participants.length, "participant")}.`],
    remarks,
  };
}
