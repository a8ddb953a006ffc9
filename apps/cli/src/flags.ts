import type { FailureModel, PoolOptions } from "@stochmatch/io";
import type { Settings } from "@stochmatch/workflow";
import { type Command, InvalidArgumentError, Option } from "commander";
import { UsageError } from "./usage-error.js";
import { explainWords } from "./words.js";

export interface OutputFlags {
  readonly out?: string;
  readonly json?: boolean;
  readonly bom?: boolean;
  readonly html?: string;
}

export interface SamplingFlags {
  readonly seed: number;
  readonly samples?: number;
  readonly threads?: number;
  /** True if the flag has no URL of its own. */
  readonly redis?: string | true;
}

export interface ReadingFlags
  extends Omit<PoolOptions, "sibling" | "requireProbabilities" | "exchange" | "probabilities"> {
  /** A path. */
  readonly probabilities?: string;
}

/** The flags that describe a market. Those for files hold paths. */
export interface MarketFlags extends Settings {
  readonly participants?: readonly string[];
  readonly limits?: readonly string[];
  readonly results?: readonly string[];
  readonly plan?: readonly string[];
  readonly without?: readonly string[];
  readonly lock?: readonly string[];
  readonly forbid?: readonly string[];
  readonly side?: Settings["sides"];
}

export type Flags = OutputFlags & MarketFlags & ReadingFlags & Partial<SamplingFlags>;

export const POOL_HELP =
  "the possible matches, a project saved by the playground, or - for standard input";

const COLUMN_ROLES = [
  "source",
  "target",
  "weight",
  "probability",
  "failure",
  "result",
  "vertex",
  "budget",
  "capacity",
  "availability",
  "importance",
  "group",
  "minimum",
  "age",
  "donor",
  "patient",
  "partner",
  "allowed",
  "forbidden",
];

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= min && value <= max) return value;
    const range =
      max < Number.MAX_SAFE_INTEGER || value > max ? `from ${min} to ${max}` : `of at least ${min}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export function decimal(min = -Infinity, max = Infinity): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (Number.isFinite(value) && value >= min && value <= max) return value;
    const range = max < Infinity ? ` from ${min} to ${max}` : ` of at least ${min}`;
    throw new InvalidArgumentError(`Give a number${min > -Infinity ? range : ""}.`);
  };
}

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** Items with commas between them. The flag may be repeated, and an item counts once. */
export function commaList<Item>(
  parse: (text: string) => Item,
): (text: string, earlier?: readonly Item[]) => Item[] {
  return (text, earlier = []) => [
    ...new Set([...earlier, ...text.split(",").map((item) => parse(item.trim()))]),
  ];
}

export function seedOption(): Option {
  return new Option("--seed <S>", "the random seed; the same seed gives the same output")
    .argParser(wholeNumber(0))
    .default(1);
}

export function addSamplingFlags(
  command: Command,
  minSamples: number,
  usual = "enough for about ±0.25%, or ±1% in an exchange",
): void {
  const skip = minSamples === 0 ? "; 0 skips the estimate" : "";
  command
    .optionsGroup("Sampling:")
    .addOption(seedOption())
    .option(
      "--samples <N>",
      `how many samples the estimate rests on${skip} (default: ${usual})`,
      wholeNumber(minSamples, 2 ** 32),
    )
    .option(
      "--threads <N>",
      "how many threads to use (default: all cores, if the job is big enough)",
      wholeNumber(1, 1024),
    )
    .addOption(
      redisOption("run the simulation on the workers of this Redis server").conflicts("threads"),
    );
}

export function addOutputFlags(command: Command): void {
  command
    .optionsGroup("Output:")
    .option(
      "--out <FILE>",
      "write to this file, unless it is an input or holds results; a list of edges can be an .xlsx file",
    )
    .option("--json", "write JSON instead of CSV; an --out that ends in .json does so too")
    .option("--bom", "start a CSV with the mark that Excel needs to show accents");
}

export function addReadingFlags(command: Command): void {
  command
    .optionsGroup("Reading the pool:")
    .option(
      "--probability <P>",
      "the probability that a test passes, where the pool gives none",
      decimal(0, 1),
    )
    .option(
      "--probabilities <FILE>",
      "a matrix of probabilities, for a pool that is a matrix of weights",
    )
    .option(
      "--failure-model <MODEL>",
      "for kidney formats: the probability that a crossmatch fails, or the model apd, unos or bands (default: apd)",
      (text) => (/^[a-z]+$/i.test(text) ? (text as FailureModel) : decimal(0, 1)(text)),
    )
    .option(
      "--format <NAME>",
      "table, matrix, json, json-lines, networkx, dimacs, matrix-market, preflib, kidney-solver, glasgow, kep-json or kep-xml (default: detected from the content)",
    )
    .option(
      "--columns <MAP>",
      "which heading holds what, such as source=firm,weight=value; for one file only, write FILE#source=firm",
      parseColumns,
    )
    .option(
      "--bipartite",
      "the two columns of names, or a matrix's rows and columns, are separate sides",
    )
    .option(
      "--no-bipartite",
      "the two columns of names, or a matrix's rows and columns, list the same participants",
    )
    .option("--directed", "each row goes one way, and two opposite rows make a swap")
    .option("--no-directed", "ignore the directions in a directed JSON graph")
    .option(
      "--sheet <NAME>",
      "the sheet to read from a workbook; for one file only, write book.xlsx#Round2",
    )
    .addOption(noEdgeOption())
    .option("--percent", "probabilities run from 0 to 100")
    .option("--empty-weight <W>", "the weight for empty cells", decimal())
    .addOption(
      new Option("--decimal <MARK>", "the decimal mark, which decides what 1,234 means").choices([
        "point",
        "comma",
      ]),
    )
    .option(
      "--result-words <MAP>",
      "what a lab's own words for results mean, such as negative=pass,positive=fail",
      parseResultWords,
    )
    .option("--header", "the first row holds headings")
    .option("--no-header", "the first row holds an edge, not headings")
    .option("--no-comments", "read a row that starts with # as data, not as a comment")
    .option("--encoding <NAME>", "the code page of files that are not UTF-8");
}

function noEdgeOption(): Option {
  const option = new Option(
    "--no-edge <VALUES>",
    'weights that mean "not possible", separated by commas, or none',
  );
  // Commander would take it for the opposite of a flag called --edge.
  option.negate = false;
  const parse = commaList((text) =>
    Number.isFinite(Number(text)) && text !== "" ? Number(text) : text,
  );
  return option.argParser((text, earlier?: (number | string)[]) =>
    text === "none" ? [] : parse(text, earlier),
  );
}

/** Takes `#source=firm,weight=value` off the end of what follows a file's name. */
export function splitColumns(text: string): [rest: string, columns?: Record<string, string>] {
  const start = text.search(new RegExp(`#(?:${COLUMN_ROLES.join("|")})=.`));
  if (start === -1) return [text];
  try {
    return [text.slice(0, start), parseColumns(text.slice(start + 1))];
  } catch (error) {
    throw new UsageError(`cannot read ${text.slice(start)}. ${(error as Error).message}`);
  }
}

function parseColumns(text: string, earlier: object = {}): Record<string, string> {
  const entries = text.split(/,(?=\s*\w+\s*=)/).map((pair) => {
    const [, role = "", heading] = /^\s*(\w+)\s*=(.+)$/.exec(pair) ?? [];
    if (COLUMN_ROLES.includes(role)) return [role, heading.trim()];
    throw new InvalidArgumentError(`Give ROLE=HEADING, for the roles ${COLUMN_ROLES.join(", ")}.`);
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

function parseResultWords(text: string, earlier: object = {}): Record<string, string> {
  const entries = text.split(/(?<==(?:pass|fail))\s*,/).map((pair) => {
    const [, word, meaning] = /^(.+)=(pass|fail)$/.exec(pair.trim()) ?? [];
    if (meaning) return [word, meaning];
    throw new InvalidArgumentError("Give WORD=pass or WORD=fail, with commas between several.");
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

export function addExamples(command: Command, ...examples: string[]): void {
  const lines = examples.map((example) => `  stochmatch ${example}`);
  command.addHelpText("after", () => explainWords(command));
  command.addHelpText("after", `\nExamples:\n${lines.join("\n")}`);
}

export function strategyOption(flags: string, lead: string): Option {
  const names =
    "auto, gain, priced, iterated, sampling, independent, edcs, top-k, random, optimistic, exhaustive";
  return new Option(flags, `${lead}: ${names}`);
}

export function redisOption(lead: string): Option {
  return new Option("--redis [URL]", `${lead} (with no URL: $STOCHMATCH_REDIS_URL or $REDIS_URL)`);
}

export function redisUrl(flag: string | true | undefined): string {
  const url =
    typeof flag === "string" ? flag : process.env.STOCHMATCH_REDIS_URL || process.env.REDIS_URL;
  if (url) return url;
  throw new UsageError(
    "give --redis a URL such as redis://host:6379, or set STOCHMATCH_REDIS_URL.",
  );
}

export function addHtmlFlag(command: Command): void {
  command.optionsGroup("Output:").option("--html <FILE>", "also write a report, as one HTML page");
}
