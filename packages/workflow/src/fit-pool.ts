import type { Attributes, Fit, FitOptions, PastTest } from "@stochmatch/fit";
import { type Finding, StochmatchError } from "@stochmatch/graph";
import { checkOptionNames, finding, sentence, withValues } from "@stochmatch/graph/internal";
import type { ExtraColumn, FullPool, InputFile, PoolOptions, TablePreview } from "@stochmatch/io";
import {
  findHeading,
  type LoadedHistory,
  numbersIn,
  READING_OPTIONS,
  readHistory,
  SWAP_COLUMN,
} from "@stochmatch/io/internal";
import {
  asFile,
  isFile,
  itemsOf,
  type PoolInput,
  type Several,
  tableOptions,
} from "./loading/input.js";
import { loadPool, type MarketPool } from "./loading/load-pool.js";
import type { Summarized } from "./market.js";
import { describeFit } from "./words/describe-fit.js";

/**
 * The options of {@link fitPool}: the pool, how to read it, and the past tests.
 *
 * @category Fit probabilities
 */
export interface FitInput extends PoolOptions, Pick<FitOptions, "features"> {
  /** The possible matches, with the columns that may tell how likely each is to work. */
  readonly pool: PoolInput;
  /** Tables of past tests with their results, such as filled-in plans, or the rows of a table. */
  readonly history: Several<InputFile | object>;
}

/**
 * A pool with the probabilities that were learnt for it.
 *
 * @category Fit probabilities
 */
export interface FittedPool extends Fit, Summarized {
  /** Ready for {@link loadMarket}, or for the writers of `@stochmatch/io`. */
  readonly pool: FullPool;
  /** What was guessed or left out, in reading the files and in learning. */
  readonly findings: readonly Finding[];
}

/**
 * Gives each edge of a pool a probability, learnt from past results. It uses the columns that the
 * pool and the history have in common.
 *
 * @example
 * ```ts
 * const read = async (name) => ({ name, content: await readFile(name) });
 * const { pool } = await fitPool({ pool: await read("pool.csv"), history: await read("past.csv") });
 * const { tests } = await (await loadMarket({ pool })).plan({ budget: 3 });
 * ```
 *
 * @category Fit probabilities
 */
export async function fitPool(input: FitInput): Promise<FittedPool> {
  checkOptionNames(input, ["history", "features", ...READING_OPTIONS]);
  const items = itemsOf<InputFile | object>(input?.history);
  if (items.length === 0)
    throw new StochmatchError("INVALID_ARGUMENT", "fitPool needs a history of past tests.");
  const rows = items.filter((item) => !isFile(item));
  const files = [...items.filter(isFile), ...(rows.length > 0 ? [asFile("history", rows)] : [])];

  let table: TablePreview | undefined;
  const onTable = (seen: TablePreview): void => {
    table ??= seen;
  };
  let { pool } = await loadPool({ ...input, onTable });
  const areSwaps = pool.extraColumns.some(({ name }) => name === SWAP_COLUMN);
  const findings: Finding[] = [];
  const histories: LoadedHistory[] = [];
  for (const file of files) {
    const onFinding = (found: Finding): number => findings.push(found);
    const exchange = areSwaps || pool.partners !== undefined;
    histories.push(await readHistory(file, { ...tableOptions(input), exchange, onFinding }));
  }
  // If the history is of single crossmatches, the pool must be read as single crossmatches too.
  if (areSwaps && histories.some(({ unit }) => unit !== "swap"))
    ({ pool } = await loadPool({ ...input, exchange: true }));

  const columns = columnsOf(pool, table);
  const names = columns.map(({ name }) => name);
  const nameOf = (heading: string): string =>
    names[findHeading(names, heading)] ??
    columns.find((own) => findHeading([own.heading], heading) === 0)?.name ??
    heading;
  const { fitProbabilities } = await import("@stochmatch/fit");
  const fit = fitProbabilities(
    histories.flatMap((history) => testsOf(history, nameOf)),
    rowsOf(columns, pool.graph.edgeCount),
    {
      features: input.features?.map(nameOf),
      bipartite: input.bipartite,
      exchange: pool.partners !== undefined,
    },
  );
  if (names.includes("probability"))
    findings.push(finding("note", "REPLACED", "The pool's own probabilities are replaced."));
  const graph = withValues(pool.graph, { probabilities: fit.probabilities });
  return {
    ...fit,
    pool: { ...pool, graph, hasProbabilities: true, blankProbabilities: undefined },
    summary: describeFit(fit).map(sentence),
    findings: [...pool.findings, ...findings, ...fit.findings],
  };
}

interface Column {
  readonly name: string;
  readonly values: ArrayLike<Attributes[string]>;
}

/**
 * The pool's columns, each with a name and a heading. A history may have the weights under the
 * pool's original heading, or under the name `weight` if the history is a filled-in plan.
 */
function columnsOf(
  { graph, extraColumns, hasProbabilities, blankProbabilities }: MarketPool,
  table: TablePreview | undefined,
): (Column & { readonly heading: string })[] {
  const own = (name: string, values: Column["values"]): Column & { heading: string } => ({
    name,
    heading: table?.headings[table.roles.indexOf(name)] || name,
    values,
  });
  const chances = Array.from(graph.probabilities, (chance, edge) =>
    blankProbabilities?.has(edge) ? null : chance,
  );
  return [
    ...([...graph.weights].some((weight) => weight !== 1) ? [own("weight", graph.weights)] : []),
    ...(hasProbabilities || blankProbabilities ? [own("probability", chances)] : []),
    ...extraColumns.map((column) => ({ ...withNumbers(column), heading: column.name })),
  ];
}

function testsOf(history: LoadedHistory, nameOf: (heading: string) => string): PastTest[] {
  const { sources, targets, passed } = history;
  const columns = history.columns.map((own) => ({ ...withNumbers(own), name: nameOf(own.name) }));
  return rowsOf(columns, passed.length).map((attributes, test) => ({
    source: sources[test],
    target: targets[test],
    passed: passed[test],
    attributes,
  }));
}

/** Parses a column's numbers. This is done per file, as each may have its own decimal mark. */
function withNumbers({ name, values }: ExtraColumn): Column {
  const numbers = numbersIn(values);
  return {
    name,
    values: values.map((text, at) => (Number.isNaN(numbers[at]) ? text : numbers[at])),
  };
}

function rowsOf(columns: readonly Column[], length: number): Attributes[] {
  const named = columns.filter(({ name }) => name !== "");
  return Array.from({ length }, (_, row) =>
    Object.fromEntries(named.map(({ name, values }) => [name, values[row]])),
  );
}
