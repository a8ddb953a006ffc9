import type { Edge, Graph, Label } from "@stochmatch/graph";
import type { InputFile, Pool, PoolOptions, TableOptions } from "@stochmatch/io";
import { isZip } from "@stochmatch/io/internal";
import type { EdgeReference, Participant, TestResults } from "@stochmatch/sparsifier";
import type { Settings } from "../project/settings.js";

/**
 * One item, or a list of them.
 *
 * @category Load a market
 */
export type Several<Item> = Item | readonly Item[];

/**
 * A test, by the names of its two ends. In an exchange the donor comes first.
 *
 * @category Load a market
 */
export type NamedTest =
  Pick<Edge, "source" | "target"> | Readonly<Record<"donor" | "patient", Label>>;

/**
 * A test with its result: `"pass"` or `true`, `"fail"` or `false`, or none if it was not run.
 *
 * @category Load a market
 */
export type ResultRow = NamedTest & {
  /** How the test turned out. */
  readonly result?: string | boolean | null;
};

/**
 * The possible matches: a file of any format, a project that the playground saved, a `Graph`, a
 * pool that has been read or built, or plain rows. Rows are read like a table whose headings are
 * their keys, so participants' names become strings.
 *
 * @category Load a market
 */
export type PoolInput = InputFile | Graph | Pool | readonly object[];

/**
 * What is known about a market besides its pool. The market's methods take the same options, and
 * add them to what was loaded. Only `planned` replaces the loaded list.
 *
 * @category Load a market
 */
export interface RoundInput extends Settings {
  /**
   * The participants who have values of their own, as tables or rows. All are merged, and
   * conflicting values are an error.
   */
  readonly participants?: Several<InputFile | Participant>;
  /**
   * Participants' own budgets: tables of `vertex,budget`, or pairs of a name and a budget, such as
   * a `Map`.
   */
  readonly limits?: InputFile | Iterable<InputFile | readonly [Label, number]>;
  /** The results so far: filled-in plans, rows, or lists of what passed and what failed. */
  readonly results?: Several<InputFile | ResultRow | TestResults<EdgeReference>>;
  /** Tests that have been ordered. `plan` does not repeat them, and `evaluate` judges them. */
  readonly planned?: InputFile | Iterable<InputFile | NamedTest | EdgeReference>;
  /**
   * The participants who have withdrawn. Their results are ignored, and they need not be in the
   * pool.
   */
  readonly without?: readonly Label[];
  /** Edges that are in every matching, with or without a test. An earlier matching is accepted. */
  readonly lock?: RoundInput["planned"];
  /** Edges that are never planned or matched. Their results are kept. */
  readonly forbid?: RoundInput["planned"];
}

/**
 * The options of {@link loadMarket}: the pool, how to read it, and what else is known.
 *
 * @category Load a market
 */
export interface MarketInput extends RoundInput, PoolOptions {
  /** The possible matches. */
  readonly pool: PoolInput;
}

/**
 * The options that hold lists. A list given in a call is added to the list given on loading,
 * whereas a setting is replaced. The exception is `planned`, which a call replaces.
 */
export const LIST_NAMES = [
  "participants",
  "limits",
  "results",
  "planned",
  "without",
  "lock",
  "forbid",
] as const;

export function isFile(item: unknown): item is InputFile {
  return typeof item === "object" && item !== null && "content" in item && "name" in item;
}

export function itemsOf<Item>(given: Item | Iterable<Item> | undefined): Item[] {
  if (given === undefined) return [];
  const isList = typeof given === "object" && given !== null && Symbol.iterator in given;
  return isList ? [...(given as Iterable<Item>)] : [given as Item];
}

export function isLists(item: unknown): item is TestResults<EdgeReference> {
  const { passed, failed } = (item ?? {}) as Partial<TestResults>;
  return [passed, failed].some((list) => typeof list === "object" && list !== null);
}

/** Joins the lists of several inputs. It copies them, as an iterator can be read only once. */
export function listsOf(inputs: readonly RoundInput[]): RoundInput {
  const copy = (item: unknown): unknown =>
    isLists(item) ? { passed: itemsOf(item.passed), failed: itemsOf(item.failed) } : item;
  const given = LIST_NAMES.filter((name) => inputs.some((input) => input[name] !== undefined));
  return Object.fromEntries(
    given.map((name) => [name, inputs.flatMap((input) => itemsOf<unknown>(input[name])).map(copy)]),
  );
}

/** Wraps rows as a JSON file, so that they are checked like any file and errors name the row. */
export function asFile(name: string, rows: readonly unknown[]): InputFile {
  return { name, content: JSON.stringify(rows) };
}

/**
 * The pool's reading options that also apply to the other files. `header` is left out, because
 * those files need not be laid out like the pool.
 */
export function tableOptions(input: PoolOptions & { readonly pool?: PoolInput }): TableOptions {
  const { pool, encoding, columns, decimal, comments, resultWords, sheet } = input;
  const isPoolsSheet = isFile(pool) && isZip(pool.content) && pool.sheet === undefined;
  return {
    encoding,
    columns,
    decimal,
    comments,
    resultWords,
    sheet: isPoolsSheet ? undefined : sheet,
  };
}
