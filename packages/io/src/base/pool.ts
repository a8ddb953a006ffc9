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
  /** The sheet to read, if the file is a workbook. It overrides the option `sheet`. */
  readonly sheet?: string;
  /** The headings of this file's columns, by role. They override the option `columns`. */
  readonly columns?: Readonly<Record<string, string>>;
}

/**
 * A column that stochmatch does not use. Its cells are copied into plans and matchings.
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
 * A pool as the writers take it. For a graph that did not come from a file, pass `{ graph }`.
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
  /**
   * The edges without a probability, if the file left only some out. The other edges keep their
   * probabilities when the pool is written.
   */
  readonly blankProbabilities?: ReadonlySet<number>;
  /** In an exchange of single crossmatches: each vertex's partner, as in an `ExchangePool`. */
  readonly partners?: ReadonlyNumbers;
}

/**
 * A pool with the fields that are always present after a file has been read.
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
  /** What was assumed, such as the failure model. Show these notes beside any result. */
  readonly notes: string[];
  /** What was dropped or looks like a mistake. */
  readonly warnings: string[];
  /** The heading over the weights, if it says that less is better, as `cost` does. */
  readonly costHeading?: string;
  /** True if a matrix's cells look like ranks, where less is better. */
  readonly areRanks?: boolean;
  /**
   * The edges that come from a cell of 0 or less, each with that cell's value. Such a cell may have
   * been meant as "not possible". This is left out if `noEdge` was given.
   */
  readonly doubtfulEdges?: ReadonlyMap<number, number>;
  /** The capacities in a matrix's margin, by label. `loadMarket` applies them. */
  readonly capacities?: ReadonlyMap<string, number>;
  /** In a pool of two-way swaps: the donors who were passed over for a better-scoring one. */
  readonly untriedDonors?: readonly string[];
  /** In a kidney exchange: each patient's PRA from 0 to 1, by label, where the file gives it. */
  readonly pras?: ReadonlyMap<string, number>;
  /** In an exchange of single crossmatches: each donor's age, by label, where the file gives it. */
  readonly ages?: ReadonlyMap<string, number>;
  /** For a list with headings: the headings of the source column and the target column. */
  readonly endHeadings?: readonly string[];
  /** For a matrix: the vertices of its rows, and the vertices of its columns. */
  readonly axes?: readonly (readonly number[])[];
}

/** What a format's reader returns. */
export type PoolContent = Omit<LoadedPool, "format" | "notes" | "warnings"> & {
  readonly clues?: Clues;
};

/** Details of the file that the review needs, and that the pool itself does not keep. */
export interface Clues {
  /** For a list without headings: the two names in its first row. */
  readonly firstRow?: readonly string[];
  /** For a workbook: the stored value of each cell that is shown differently, as 7 for `007`. */
  readonly stored?: ReadonlyMap<string, string>;
}

/**
 * The chance that one transplant fails its crossmatch: a number, or a rule on the patient's PRA.
 *
 * @category Read a pool
 */
export type FailureModel = number | "apd" | "unos" | "bands";

/**
 * The first rows of a table, as the reader understood them.
 *
 * @category Read a pool
 */
export interface TablePreview {
  /** The heading of each column, or an empty string where a column has no heading. */
  readonly headings: readonly string[];
  /** The first few rows below the headings. */
  readonly rows: readonly (readonly string[])[];
  /** Each column's role as far as it could be told, in the form of the option `roles`. */
  readonly roles: readonly string[];
  /** The roles that this kind of table can have. */
  readonly choices: readonly string[];
}

/**
 * The options that say how to read a table of any kind, where its content leaves doubt.
 *
 * @category Read a pool
 */
export interface TableOptions {
  /**
   * The name of the text encoding, such as `windows-1250`.
   * @defaultValue UTF-8 or UTF-16, else Windows-1252 with a warning
   */
  readonly encoding?: string;
  /**
   * The headings of the columns for `source`, `target`, `weight` and the other roles, where the
   * file does not use the usual headings. The value `none` says that no column has the role.
   */
  readonly columns?: Readonly<Record<string, string>>;
  /**
   * Each column's role from left to right, or "" for a column with no role. This replaces `columns`
   * and all guessing of roles, and also works for a table without headings.
   */
  readonly roles?: readonly string[];
  /** Called with a preview as soon as the table is found, even if reading then fails. */
  readonly onTable?: (table: TablePreview) => void;
  /** Called with each warning and note, once the file has been read. */
  readonly onFinding?: (finding: Finding) => void;
  /** The sheet to read from a workbook. By default the sheet whose headings fit best is read. */
  readonly sheet?: string;
  /** Whether the first row names the columns. */
  readonly header?: boolean;
  /** False if no row is a comment, so that any name may start with `#`. */
  readonly comments?: boolean;
  /** The decimal mark, which tells whether `1,234` is about one or about a thousand. */
  readonly decimal?: "point" | "comma";
  /**
   * What a lab's own words for results mean, as in `{ negative: "pass", positive: "fail" }`. Case
   * does not matter.
   */
  readonly resultWords?: Readonly<Record<string, "pass" | "fail">>;
}

/**
 * The options for a table whose rows name participants of a pool.
 *
 * @category Read results and participants
 */
export interface NamingOptions extends TableOptions {
  /** The participants who have withdrawn. Their rows are skipped, even if the pool lists them. */
  readonly without?: readonly Label[];
}

/**
 * The warnings and notes from reading a table whose rows name participants.
 *
 * @category Read results and participants
 */
export interface Findings {
  /** What looks like a mistake. */
  readonly warnings: string[];
  /** What was guessed, if anything. Show these notes beside any result. */
  readonly notes?: string[];
  /** If `without` was given: for each row that was skipped, the withdrawn participant's label. */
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
  /** For a matrix of weights: a second matrix with the same names, holding the probabilities. */
  readonly probabilities?: InputFile;
  /** Whether a missing probability is an error, as it should be for planning. */
  readonly requireProbabilities?: boolean;
  /**
   * The weights, or the words in their place, that mean "not possible". An empty list says that no
   * weight has that meaning.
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
   * Whether to read a kidney exchange as single crossmatches, with its altruists and all its
   * donors. Otherwise the exchange is read as two-way swaps.
   */
  readonly exchange?: boolean;
  /**
   * How likely a crossmatch is to fail, in a kidney exchange.
   * @defaultValue `apd` where PRA is known
   */
  readonly failureModel?: FailureModel;
  /** Finds the file that has the pool file's name with another extension, such as `.dat`. */
  readonly sibling?: (extension: string) => InputFile | undefined;
}
