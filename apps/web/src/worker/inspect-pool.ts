import type { Sentence } from "@stochmatch/graph";
import { counted, quote, sentence } from "@stochmatch/graph/internal";
import {
  edgesToCsv,
  type InputFile,
  listSheets,
  type ParticipantRow,
  readParticipants,
} from "@stochmatch/io";
import { fitPool } from "@stochmatch/workflow";
import {
  doubtCosts,
  type PoolSource,
  siblingAmong,
  type Workload,
} from "@stochmatch/workflow/internal";
import { fingerprintOf } from "../project/version-1.ts";
import { withControls } from "../settings-names.ts";
import type { Offer, Outcome, Show } from "./inspect.ts";
import { poolOf, type ReadPool, readSource } from "./markets.ts";
import { describeUpdate } from "./pool-changes.ts";

// What a file would bring as a pool: its edges, the participants on its other sheets, and
// probabilities that are learnt from past results.

type Source = Omit<PoolSource, "id">;

const LOOKS_LIKE_A_PLAN =
  "This looks like a plan. As a pool it has only the planned tests, so any plan will look nearly perfect.";

/** @param current - The project whose pool it would replace, if any. */
export async function inspectPool(
  { files, options, history }: Offer,
  current: Workload | undefined,
  show: Show,
): Promise<Outcome> {
  const read = await readSource({ files, options }, show, { needsProbabilities: !history });
  const sheets = await readOtherSheets(files[0], read);
  const given = { files, options: { ...options, sheet: options.sheet ?? sheets.poolSheet } };
  const learnt = history && (await learn(given, history));
  const source = learnt?.source ?? given;
  const pool = learnt || sheets.poolSheet ? await readSource(source) : read;
  const { graph } = pool;
  const isPlan = pool.extraColumns.some(({ name }) => name === "priority");
  const old = current && (await poolOf(current.source).catch(() => undefined));
  return {
    source,
    participants: [...(learnt?.participants ?? []), ...sheets.participants],
    effects: [
      `${counted(graph.vertexCount, "participant")} and ${counted(graph.edgeCount, "possible match")}.`,
      ...sheets.effects,
      ...(learnt?.effects ?? []),
      ...(current ? describeUpdate(old, pool, current.project) : []),
    ],
    remarks: [
      ...(isPlan ? [sentence(LOOKS_LIKE_A_PLAN)] : []),
      ...(learnt?.remarks ?? pool.findings),
      ...sheets.remarks,
      ...doubtCosts(pool, {}),
    ],
    fingerprint: fingerprintOf(graph),
  };
}

/** The pool again as a table, with the probabilities that past results suggest. */
export async function learn(
  { files: [file, ...beside], options }: Source,
  history: InputFile,
  { resultWords }: Source["options"] = options,
): Promise<Outcome & { source: Source }> {
  // A flat rate that stood in for the probabilities tells nothing about any test.
  const { probability, ...reading } = options;
  const { pool, summary, findings } = await fitPool({
    ...reading,
    resultWords,
    sibling: siblingAmong(beside),
    pool: file,
    history,
  });
  const name = `${file.name.replace(/(?:-fitted)?\.\w+$/, "")}-fitted.csv`;
  // A table of edges has no room for what a matrix or a programme's file says about participants.
  const { capacities = [], ages = [] } = pool as ReadPool;
  return {
    source: {
      files: [{ name, content: [...edgesToCsv(pool)].join("") }],
      options: pool.partners ? { exchange: true } : {},
    },
    participants: [
      ...Array.from(capacities, ([vertex, capacity]) => ({ vertex: String(vertex), capacity })),
      ...Array.from(ages, ([vertex, age]) => ({ vertex: String(vertex), age })),
    ],
    effects: summary.map(withControls),
    remarks: findings,
  };
}

interface OtherSheets {
  readonly participants: ParticipantRow[];
  readonly effects: string[];
  readonly remarks: Sentence[];
  /** The pool's own sheet, if every other one has been read too. */
  poolSheet?: string;
}

async function readOtherSheets(file: InputFile, pool: ReadPool): Promise<OtherSheets> {
  const found: OtherSheets = { participants: [], effects: [], remarks: [] };
  const sheets = await listSheets(file);
  if (sheets.length < 2) return found;
  const unread: string[] = [];
  for (const sheet of sheets) {
    const remarks: Sentence[] = [];
    let isPools = false;
    const read = await readParticipants(pool.graph, file, {
      sheet,
      onFinding: (remark) => remarks.push(remark),
      onTable: ({ headings }) => {
        isPools = String(headings) === String(pool.headings);
      },
    }).catch(() => undefined);
    if (!read?.participants.length || isPools) {
      unread.push(sheet);
      continue;
    }
    found.participants.push(...read.participants);
    found.remarks.push(...remarks);
    found.effects.push(
      `The sheet ${quote(sheet)} gives details of ${counted(read.participants.length, "participant")}.`,
    );
  }
  if (unread.length === 1) [found.poolSheet] = unread;
  return found;
}
