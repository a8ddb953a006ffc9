import type { Finding, Graph, Label, ReadonlyNumbers } from "@stochmatch/graph";

/**
 * A file's content, with a name for messages.
 *
 * @category Read a pool
 */
export interface InputFile {
  /** What messages call the file. It plays no part in recognizing the format. */
  readonly name: string;
  /** The bytes as stored, or text that is already decoded. */
  readonly content: Uint8Array | string;
  /** The sheet to read, if this is a workbook. It comes before the option `sheet`. */
  readonly sheet?: string;
  /** The headings of this file's columns, by role. They come before the option `columns`. */
  readonly columns?: Readonly<Record<string, string>>;
}

/**
 * A column that is not ours, and travels with its edges into plans and matchings.
 *
 * @category Read a pool
 */
export interface ExtraColumn {
  /** The heading. */
  readonly name: string;
  /** The text for each edge. */
  readonly values: readonly string[];
}

/**
 * What the writers need. `{ graph }` will do for a graph that came from no file.
 *
 * @category Read a pool
 */
export interface Pool {
  /** The participants and their possible matches. */
  readonly graph: Graph;
  /** Other columns of the file. */
  readonly extraColumns?: readonly ExtraColumn[];
  /** False if the file left probabilities out, and the graph has 1 in their place. */
  readonly hasProbabilities?: boolean;
  /** If the file left only some out: those edges. The others keep theirs when the pool is written. */
  readonly blankProbabilities?: ReadonlySet<number>;
  /** In an exchange of single crossmatches: for whom each vertex gives, as in an `ExchangePool`. */
  readonly partners?: ReadonlyNumbers;
}

/**
 * A pool with all that every file gives.
 *
 * @category Read a pool
 */
export type FullPool = Required<Pick<Pool, "graph" | "extraColumns" | "hasProbabilities">> &
  Pick<Pool, "blankProbabilities" | "partners">;

/**
 * The formats of a pool. A `table` or a `matrix` is delimited text or an xlsx workbook.
 *
 * @category Read a pool
 */
export type PoolFormat =
  | "table"
  | "matrix"
  | "json"
  | "json-lines"
  | "networkx"
  | "dimacs"
  | "matrix-market"
  | "preflib"
  | "kidney-solver"
  | "glasgow"
  | "kep-json"
  | "kep-xml";

/**
 * A pool as read from a file. Its labels are strings.
 *
 * @category Read a pool
 */
export interface LoadedPool extends FullPool {
  /** The format that was recognized. */
  readonly format: PoolFormat;
  /** What was assumed, such as the failure model: for showing beside any result. */
  readonly notes: string[];
  /** What was dropped or looks like a mistake. */
  readonly warnings: string[];
  /** The heading over the weights, if it says that less is better, as `cost` does. */
  readonly costHeading?: string;
  /** True if a matrix's cells look like ranks, where less is better. */
  readonly areRanks?: boolean;
  /** Unless `noEdge` was given: the edges that rest on a cell of 0 or less, which may mean "not possible", with that value. */
  readonly doubtfulEdges?: ReadonlyMap<number, number>;
  /** The capacities in a matrix's margin, by label. `loadMarket` applies them. */
  readonly capacities?: ReadonlyMap<string, number>;
  /** In a pool of two-way swaps: the donors who were passed over for a better-scoring one. */
  readonly untriedDonors?: readonly string[];
  /** In a kidney exchange: each patient's PRA from 0 to 1, by label, where the file gives it. */
  readonly pras?: ReadonlyMap<string, number>;
  /** In an exchange of single crossmatches: each donor's age, by label, where the file gives it. */
  readonly ages?: ReadonlyMap<string, number>;
  /** Of a list with headings: those over its sources and its targets. */
  readonly endHeadings?: readonly string[];
  /** Of a matrix: the vertices of its rows, and of its columns. */
  readonly axes?: readonly (readonly number[])[];
}

/** What a format's reader returns. */
export type PoolContent = Omit<LoadedPool, "format" | "notes" | "warnings"> & {
  readonly clues?: Clues;
};

/** What a market does not show of the file that it came from, and the review needs. */
export interface Clues {
  /** Of a list without headings: the two ends in its first row. */
  readonly firstRow?: readonly string[];
  /** Of a workbook: what it stores for the cells that it shows otherwise. */
  readonly stored?: ReadonlyMap<string, string>;
}

/**
 * The chance that one transplant fails its crossmatch: a number, or a rule on the patient's PRA.
 *
 * @category Read a pool
 */
export type FailureModel = number | "apd" | "unos" | "bands";

/**
 * The top of a table, as a reader sees it.
 *
 * @category Read a pool
 */
export interface TablePreview {
  /** Empty where a column has none. */
  readonly headings: readonly string[];
  /** The first few rows below them. */
  readonly rows: readonly (readonly string[])[];
  /** Each column's role as far as it could be told, in the form of the option `roles`. */
  readonly roles: readonly string[];
  /** The roles that this kind of table can have. */
  readonly choices: readonly string[];
}

/**
 * What settles an ambiguous table of any kind.
 *
 * @category Read a pool
 */
export interface TableOptions {
  /**
   * The name of the text encoding, such as `windows-1250`.
   * @defaultValue UTF-8 or UTF-16, else Windows-1252 with a warning
   */
  readonly encoding?: string;
  /** The headings of `source`, `target`, `weight` and the like, where they are not the usual ones. `none` gives a role no column. */
  readonly columns?: Readonly<Record<string, string>>;
  /**
   * In place of `columns` and of all guesses: each column's role from the left, or "" for none.
   * It also serves a table without headings.
   */
  readonly roles?: readonly string[];
  /** Shown the table as soon as it is found, even if reading it then fails. */
  readonly onTable?: (table: TablePreview) => void;
  /** Is given each warning and note as data, once the file has been read. */
  readonly onFinding?: (finding: Finding) => void;
  /** The sheet of a workbook, if its headings do not single it out. */
  readonly sheet?: string;
  /** Whether the first row names the columns. */
  readonly header?: boolean;
  /** False if no row is a comment, so that any name may start with `#`. */
  readonly comments?: boolean;
  /** The decimal mark, which tells whether `1,234` is about one or about a thousand. */
  readonly decimal?: "point" | "comma";
  /** What a lab's own words for results mean, as in `{ negative: "pass", positive: "fail" }`. Case does not matter. */
  readonly resultWords?: Readonly<Record<string, "pass" | "fail">>;
}

/**
 * The options for a table whose rows name participants of a pool.
 *
 * @category Read results and participants
 */
export interface NamingOptions extends TableOptions {
  /** Those who have withdrawn. Their rows are passed over, whether or not the pool lists them. */
  readonly without?: readonly Label[];
}

/**
 * What reading such a table has found, besides its content.
 *
 * @category Read results and participants
 */
export interface Findings {
  /** What looks like a mistake. */
  readonly warnings: string[];
  /** What was guessed, if anything was: for showing beside any result. */
  readonly notes?: string[];
  /** If `without` was given: its entry for each row that was passed over. */
  readonly passedOver?: Label[];
}

/**
 * The options of {@link readPool}.
 *
 * @category Read a pool
 */
export interface PoolOptions extends TableOptions {
  /** The format, if it is not to be recognized from the content. */
  readonly format?: PoolFormat;
  /** The probability of each edge for which the file gives none. */
  readonly probability?: number;
  /** For a matrix of weights: a second one with the same names, which holds the probabilities. */
  readonly probabilities?: InputFile;
  /** Whether a missing probability is an error, as it should be for planning. */
  readonly requireProbabilities?: boolean;
  /**
   * The weights, or the words in their place, that mean "not possible". An empty list says that none does.
   * @defaultValue none, but a kidney matrix with no empty cell and weights of 0 or less is refused
   */
  readonly noEdge?: readonly (number | string)[];
  /** The weight for empty cells of the weight column. */
  readonly emptyWeight?: number;
  /** Whether probabilities run from 0 to 100. */
  readonly percent?: boolean;
  /** Whether the two columns of ends are separate sides, whose labels then start `heading:`. */
  readonly bipartite?: boolean;
  /** Whether rows are directed arcs, of which two opposite ones make an edge. */
  readonly directed?: boolean;
  /**
   * Whether to read a kidney exchange as single crossmatches, with its altruists and all its donors,
   * and not as two-way swaps.
   */
  readonly exchange?: boolean;
  /**
   * For kidney exchanges.
   * @defaultValue `apd` where PRA is known
   */
  readonly failureModel?: FailureModel;
  /** Finds the file of the same name with another extension, such as `.dat`. */
  readonly sibling?: (extension: string) => InputFile | undefined;
}
