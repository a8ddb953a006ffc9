import type { Finding, Graph } from "@stochmatch/graph";
import { advice, fillIn, quote, setTo, type Wording } from "@stochmatch/graph/internal";
import { conclude, Diagnostics } from "./base/diagnostics.js";
import type { Findings, InputFile, NamingOptions, Pool } from "./base/pool.js";
import { VertexFinder } from "./names/vertex-finder.js";
import { isUntested } from "./reading/result-words.js";
import { outcomeReader } from "./results/outcomes.js";
import { SameTest } from "./results/same-test.js";
import { secondResultCheck } from "./results/second-results.js";
import {
  readTestRows,
  SET_ASIDE_COLUMN,
  SWAP_COLUMN,
  type TestRow,
  type TestRows,
} from "./results/test-rows.js";

/**
 * The tests of a plan file.
 *
 * @category Read results and participants
 */
export interface LoadedPlan extends Findings {
  /** Edge indices, in the file's order, once each. */
  readonly edges: number[];
}

/**
 * The outcomes in some results files.
 *
 * @category Read results and participants
 */
export interface LoadedResults extends Findings {
  /** The edges that passed, ascending. */
  readonly passed: number[];
  /** The edges that failed, ascending. */
  readonly failed: number[];
  /** The edges that are listed with no result in any file, ascending. */
  readonly untested: number[];
}

/**
 * Reads which edges a plan lists, from a table or from JSON. Results are ignored.
 *
 * @param given - The graph, or the whole pool. An exchange needs the pool.
 *
 * @throws {@link FileError} if a row names no edge of the graph.
 * @category Read results and participants
 */
export async function readPlan(
  given: Graph | Pool,
  file: InputFile,
  options: NamingOptions = {},
): Promise<LoadedPlan> {
  const pool = poolOf(given);
  const diagnostics = new Diagnostics(file.name, { isBesidePool: true });
  const edges = new Set<number>();
  const finder = new VertexFinder(pool, options);
  const rows = await readRowsFor(pool, finder, file, options, diagnostics);
  forEachTest(pool, finder, rows, diagnostics, (edge) => edges.add(edge));
  return { edges: [...edges], ...conclude(diagnostics.findings, options), ...finder.findings };
}

/**
 * Reads plans whose `result` column has been filled in: pass or fail, yes or no and the like, or
 * nothing if the test was not done. Rows may be in any order, and may have their ends swapped.
 *
 * @param given - The graph, or the whole pool. An exchange needs the pool, and so does the check
 * that a row's crossmatch columns are still the pool's.
 *
 * @throws {@link FileError} if a row is for no test of the pool, or two results disagree.
 * @category Read results and participants
 */
export async function readResults(
  given: Graph | Pool,
  files: readonly InputFile[],
  options: NamingOptions = {},
): Promise<LoadedResults> {
  const pool = poolOf(given);
  const outcomes = new Map<number, { passed: boolean; place: string } | undefined>();
  const findings: Finding[] = [];
  const finder = new VertexFinder(pool, options);
  for (const file of files) {
    const diagnostics = new Diagnostics(file.name, { isBesidePool: true });
    const rows = await readRowsFor(pool, finder, file, options, diagnostics);
    const readOutcome = outcomeReader(rows, options, diagnostics);
    const isChosen =
      (options.roles ?? options.columns?.result ?? file.columns?.result) !== undefined;
    const checkSecond = secondResultCheck(pool, rows, isChosen, diagnostics);
    const hasResults = forEachTest(pool, finder, rows, diagnostics, (edge, row) => {
      const { position } = row;
      const earlier = outcomes.get(edge);
      checkSecond(edge, row);
      const passed = readOutcome(row);
      if (passed === undefined) outcomes.set(edge, earlier);
      else if (earlier && earlier.passed !== passed) {
        const verb = earlier.passed ? "passed" : "failed";
        diagnostics.report(
          `the same test ${verb} on ${earlier.place}. Keep one result.`,
          position,
          "CONFLICT",
        );
      } else {
        outcomes.set(edge, { passed, place: `${diagnostics.place(position)} of ${file.name}` });
      }
    });
    if (!hasResults) diagnostics.warn("NO_RESULTS", "no result is filled in.");
    findings.push(...diagnostics.findings);
  }
  const listed = [...outcomes.keys()].sort((a, b) => a - b);
  const where = (passed: boolean | undefined): number[] =>
    listed.filter((edge) => outcomes.get(edge)?.passed === passed);
  return {
    passed: where(true),
    failed: where(false),
    untested: where(undefined),
    ...conclude(findings, options),
    ...finder.findings,
  };
}

function poolOf(given: Graph | Pool): Pool {
  return "graph" in given ? given : { graph: given };
}

/**
 * Reads the rows of a plan or of results for this pool. It refuses swaps for a pool of single
 * crossmatches, and the reverse: a swap is two crossmatches, so the results are not equivalent.
 */
export async function readRowsFor(
  pool: Pool,
  finder: VertexFinder,
  file: InputFile,
  options: NamingOptions & { readonly takesPairs?: boolean },
  diagnostics: Diagnostics,
): Promise<TestRows> {
  const exchange = pool.partners !== undefined;
  const areSwaps = pool.extraColumns?.some(({ name }) => name === SWAP_COLUMN);
  // A pool of swaps accepts the headings `donor` and `patient` here, so that a file of crossmatches
  // gets the specific error below instead of an error about missing columns.
  const columns = {
    ...(areSwaps && { source: "donor", target: "patient" }),
    ...options.columns,
    ...file.columns,
  };
  const rows = await readTestRows(
    file,
    { ...options, columns, exchange, knows: finder.knows },
    diagnostics,
  );
  if (exchange && rows.unit === "swap") {
    diagnostics.fail(
      advice`its tests are two-way swaps, and this exchange's are single crossmatches. Read the pool without ${fillIn("exchange")}, or list each crossmatch under donor and patient.`,
    );
  }
  if (rows.unit === "crossmatch" && areSwaps) {
    diagnostics.fail(
      advice`its tests are single crossmatches, and the pool is read as two-way swaps. Give ${setTo("exchange", true)}, as when it was planned.`,
    );
  }
  return exchange ? { ...rows, sides: ["donor", "patient"] } : rows;
}

/**
 * Decides whether to skip, without an error, a row that matches no edge or names a withdrawn
 * participant. `name` is the row's withdrawn or unknown name, if it has one.
 */
export type Excuse = (row: TestRow, name: string | undefined, hasWithdrawn: boolean) => boolean;

/**
 * Calls `visit` with each row and its edge. Returns whether any row has a result, including rows
 * that were skipped.
 *
 * @param excuse - Says which rows to skip. By default, only rows of withdrawn participants are.
 */
export function forEachTest(
  pool: Pool,
  finder: VertexFinder,
  rows: TestRows,
  diagnostics: Diagnostics,
  visit: (edge: number, row: TestRow) => void,
  excuse: Excuse = (_, __, hasWithdrawn) => hasWithdrawn,
): boolean {
  const { graph, partners } = pool;
  const sameTest = new SameTest(pool, rows, diagnostics);
  // A row that the playground has set aside may be for a test that the pool no longer has.
  const setAsideColumn = rows.others.indexOf(SET_ASIDE_COLUMN);
  let hasResults = false;
  finder.stored = rows.stored;
  // A row may have its ends swapped. In an exchange, where a donor and a patient may share an id,
  // the ends are taken as swapped only if neither name is found in its own column's role.
  const sidesOf = ({ source, target }: TestRow): readonly string[] => {
    const [left, right] = rows.sides;
    const isSwapped =
      partners &&
      finder.find(source, left) === -1 &&
      finder.find(target, right) === -1 &&
      (finder.find(source, right) !== -1 || finder.find(target, left) !== -1);
    return isSwapped ? [right, left] : rows.sides;
  };
  rows.forEach((row) => {
    hasResults ||= !isUntested(row.result);
    const sides = sidesOf(row);
    const gone = [row.source, row.target].find((name, end) => finder.passesOver(name, sides[end]));
    if (gone !== undefined) {
      if (!excuse(row, gone, true))
        diagnostics.report(
          `${quote(gone)} has withdrawn. Take this row away.`,
          row.position,
          "CONFLICT",
        );
      return;
    }
    const source = finder.find(row.source, sides[0]);
    const target = finder.find(row.target, sides[1]);
    const edge = graph.edgeBetween(source, target);
    if (edge !== -1) {
      sameTest.check(edge, row);
      visit(edge, row);
      return;
    }
    const stranger = source === -1 ? row.source : target === -1 ? row.target : undefined;
    if (row.others[setAsideColumn] || (stranger !== "" && excuse(row, stranger, false))) return;
    let cause: Wording = partners
      ? `the pool has no crossmatch of donor ${quote(row.source)} with patient ${quote(row.target)}.`
      : `the pool has no edge between ${quote(row.source)} and ${quote(row.target)}.`;
    if (!row.source || !row.target) cause = `the ${row.source ? "target" : "source"} is missing.`;
    else if (source === -1) cause = finder.explain(row.source, sides[0]);
    else if (target === -1) cause = finder.explain(row.target, sides[1]);
    diagnostics.report(
      cause,
      row.position,
      source === -1 || target === -1 ? "UNKNOWN_NAME" : "UNKNOWN_EDGE",
    );
  }, finder.knows);
  diagnostics.throwIfAny();
  sameTest.finish();
  return hasResults;
}
