import { checkNumber, StochmatchError } from "@stochmatch/graph";
import { advice, checkOptionNames, fillIn, setTo } from "@stochmatch/graph/internal";
import { withOwnColumns } from "./assembly/open-table.js";
import { conclude, Diagnostics } from "./base/diagnostics.js";
import { LIMITS } from "./base/limits.js";
import type { InputFile, LoadedPool, PoolContent, PoolFormat, PoolOptions } from "./base/pool.js";
import { jsonMatrixIn } from "./cells/json-arrays.js";
import { openSource, type Source } from "./cells/source.js";
import { isJson, isObject, parseJson } from "./cells/text/json.js";
import { SourceText } from "./cells/text/source-text.js";
import { isDimacs, readDimacs } from "./formats/dimacs.js";
import { poolOfGrid } from "./formats/grid.js";
import { readJsonGraph } from "./formats/json-graph.js";
import { isJsonLines, readJsonLines } from "./formats/json-lines.js";
import { isMatrixMarket, listMatrixMarket } from "./formats/matrix-market.js";
import { assembleMatrix } from "./formats/matrix-pool.js";
import { isNetworkx, readNetworkx } from "./formats/networkx.js";
import { isNamedModel } from "./kidney/failure-models.js";
import { isGlasgow, readGlasgow } from "./kidney/glasgow.js";
import { isKepJson, readKepJson } from "./kidney/kep-json.js";
import { isXml, readKepXml } from "./kidney/kep-xml.js";
import { isKidneySolver, readKidneySolver } from "./kidney/kidney-solver.js";
import { isPreflib, readPreflib } from "./kidney/preflib.js";
import { nameIndexOf } from "./names/name-index.js";
import { findPoolSheet } from "./reading/read-grid.js";
import { review } from "./review/review.js";

/** The names of the options that say how a pool is read. */
export const READING_OPTIONS = [
  ...([
    "format",
    "encoding",
    "sheet",
    "header",
    "comments",
    "decimal",
    "columns",
    "roles",
  ] as const),
  ...(["bipartite", "directed", "exchange", "emptyWeight", "noEdge", "percent"] as const),
  ...(["probability", "probabilities", "requireProbabilities", "failureModel"] as const),
  "resultWords",
] satisfies (keyof PoolOptions)[];

interface LineFormat {
  readonly format: PoolFormat;
  /** `head` is the first lines that are not blank, trimmed. There is at least one. */
  recognizes(head: readonly string[]): boolean;
  read(
    text: SourceText,
    options: PoolOptions,
    diagnostics: Diagnostics,
  ): PoolContent | Promise<PoolContent>;
}

const LINE_FORMATS: readonly LineFormat[] = [
  {
    format: "matrix-market",
    recognizes: isMatrixMarket,
    read: (text, options, diagnostics) =>
      assembleMatrix(listMatrixMarket(text, options, diagnostics), options),
  },
  { format: "json-lines", recognizes: isJsonLines, read: readJsonLines },
  { format: "kep-xml", recognizes: isXml, read: readKepXml },
  { format: "networkx", recognizes: isNetworkx, read: readNetworkx },
  { format: "preflib", recognizes: isPreflib, read: readPreflib },
  { format: "glasgow", recognizes: isGlasgow, read: readGlasgow },
  { format: "kidney-solver", recognizes: isKidneySolver, read: readKidneySolver },
  { format: "dimacs", recognizes: isDimacs, read: readDimacs },
];
const FORMATS = [
  "table",
  "matrix",
  "json",
  "kep-json",
  ...LINE_FORMATS.map(({ format }) => format),
];
const KIDNEY_FORMATS: readonly PoolFormat[] = [
  "preflib",
  "glasgow",
  "kidney-solver",
  "kep-json",
  "kep-xml",
];
/** Their vertices are mere numbers. */
const NUMBERED_FORMATS: readonly PoolFormat[] = ["dimacs", "matrix-market"];

/**
 * Reads a pool, recognizing its format by its content.
 *
 * @throws {@link FileError} with the line and cause of the first few problems.
 *
 * @example
 * ```ts
 * const content = "source,target,weight,probability\nann,bob,3,0.5\n";
 * const { graph } = await readPool({ name: "pool.csv", content });
 * ```
 *
 * @category Read a pool
 */
export async function readPool(file: InputFile, given: PoolOptions = {}): Promise<LoadedPool> {
  const options = withOwnColumns(file, given);
  checkOptionNames(options, READING_OPTIONS, ["rules"]);
  checkOptions(options);
  const diagnostics = new Diagnostics(file.name);
  const source = openSource(file, options, diagnostics);
  const [format, read] = await readAnyFormat(source, options, diagnostics);
  review(read, options, diagnostics);
  const { clues, ...content } = read;
  // A plan that was made before number formats were read has 7 where the workbook shows 007.
  for (const [shown, stored] of clues?.stored ?? [])
    nameIndexOf(content.graph).aliases.set(stored, shown);
  if (options.failureModel !== undefined && !KIDNEY_FORMATS.includes(format)) {
    diagnostics.warn(
      "UNUSED_OPTION",
      advice`this is not a kidney exchange format, so ${fillIn("failureModel")} was not used.`,
    );
  }
  if (options.probabilities && !format.startsWith("matrix")) {
    diagnostics.advice = undefined;
    diagnostics.fail(
      advice`this is not read as a matrix, so it takes no ${fillIn("probabilities")}. Give ${setTo("format", "matrix")}, or a column of probabilities.`,
    );
  }
  return {
    ...content,
    format,
    notes: [],
    ...conclude(diagnostics.findings, options),
  };
}

async function readAnyFormat(
  source: Source,
  options: PoolOptions,
  diagnostics: Diagnostics,
): Promise<[PoolFormat, PoolContent]> {
  const wanted = options.format;
  const isGrid = wanted === "table" || wanted === "matrix";
  if (source instanceof SourceText && !isGrid) {
    const head = source
      .head()
      .map((line) => line.trim())
      .filter((line) => line !== "");
    if (head.length === 0) diagnostics.fail("the file is empty.");
    if (wanted ? wanted.endsWith("json") : isJson(head) && !isJsonLines(head)) {
      const document = parseJson(source, diagnostics);
      const isKidney = isObject(document) && (wanted ? wanted === "kep-json" : isKepJson(document));
      if (isKidney) diagnostics.maxEdges = LIMITS.crossmatches;
      return isKidney
        ? ["kep-json", readKepJson(document, options, diagnostics)]
        : ["json", readJsonGraph(document, options, diagnostics)];
    }
    const found = LINE_FORMATS.find(({ format, recognizes }) =>
      wanted ? format === wanted : recognizes(head),
    );
    if (found && options.exchange && NUMBERED_FORMATS.includes(found.format)) {
      diagnostics.fail(
        advice`this is ${found.format}, which has no donors and patients, so it takes no ${fillIn("exchange")}.`,
      );
    }
    if (found && KIDNEY_FORMATS.includes(found.format)) diagnostics.maxEdges = LIMITS.crossmatches;
    if (found) return [found.format, await found.read(source, options, diagnostics)];
  }
  if (wanted && !isGrid) diagnostics.fail(`this is a workbook, and not ${wanted}.`);
  const arrays = wanted === "matrix" ? jsonMatrixIn(source, diagnostics) : undefined;
  return poolOfGrid(
    arrays ?? (await findPoolSheet(source, options, diagnostics)),
    options,
    diagnostics,
  );
}

function checkOptions({
  format,
  probability,
  emptyWeight,
  failureModel,
  noEdge,
}: PoolOptions): void {
  const refuse = (name: string, value: string, choices: string): never => {
    throw new StochmatchError("INVALID_ARGUMENT", `${name} must be ${choices}, not "${value}".`);
  };
  if (format !== undefined && !FORMATS.includes(format)) {
    refuse("format", format, `one of ${FORMATS.join(", ")}`);
  }
  if (noEdge !== undefined && !Array.isArray(noEdge))
    refuse("noEdge", String(noEdge), "a list, such as [0, -1]");
  if (probability !== undefined) checkNumber("probability", probability, { min: 0, max: 1 });
  if (emptyWeight !== undefined) checkNumber("emptyWeight", emptyWeight);
  if (typeof failureModel === "number")
    checkNumber("failureModel", failureModel, { min: 0, max: 1 });
  else if (failureModel !== undefined && !isNamedModel(failureModel)) {
    refuse("The failure model", failureModel, "a number, apd, unos or bands");
  }
}
