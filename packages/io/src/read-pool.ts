import { checkNumber, StochmatchError } from "@stochmatch/graph";
import { assembleRows } from "./assemble.js";
import { Diagnostics } from "./diagnostics.js";
import { EdgeList } from "./edge-list.js";
import { isDimacs, readDimacs } from "./formats/dimacs.js";
import { readJsonGraph } from "./formats/json-graph.js";
import { isMatrixMarket, readMatrixMarket } from "./formats/matrix-market.js";
import { POOL, readPoolRows } from "./formats/pool-table.js";
import { EXCHANGE, readExchangeRows } from "./kidney/exchange-table.js";
import { isNamedModel } from "./kidney/failure-models.js";
import { isGlasgow, readGlasgow } from "./kidney/glasgow.js";
import { isKepJson, readKepJson } from "./kidney/kep-json.js";
import { isKidneySolver, readKidneySolver } from "./kidney/kidney-solver.js";
import { isPreflib, readPreflib } from "./kidney/preflib.js";
import type { InputFile, LoadedPool, PoolContent, PoolFormat, PoolOptions } from "./pool.js";
import { openSource, openTable, type Source } from "./table/open-table.js";
import { isJson, isObject, parseJson } from "./text/json.js";
import { SourceText } from "./text/source-text.js";

interface LineFormat {
  readonly format: PoolFormat;
  /** `head` is the first lines that are not blank, trimmed. There is at least one. */
  recognizes(head: readonly string[]): boolean;
  read(text: SourceText, options: PoolOptions, diagnostics: Diagnostics): PoolContent;
}

const LINE_FORMATS: readonly LineFormat[] = [
  { format: "matrix-market", recognizes: isMatrixMarket, read: readMatrixMarket },
  { format: "preflib", recognizes: isPreflib, read: readPreflib },
  { format: "glasgow", recognizes: isGlasgow, read: readGlasgow },
  { format: "kidney-solver", recognizes: isKidneySolver, read: readKidneySolver },
  { format: "dimacs", recognizes: isDimacs, read: readDimacs },
];
const FORMATS = ["table", "json", "kep-json", ...LINE_FORMATS.map(({ format }) => format)];
const KIDNEY_FORMATS: readonly PoolFormat[] = ["preflib", "glasgow", "kidney-solver", "kep-json"];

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
 */
export async function readPool(file: InputFile, options: PoolOptions = {}): Promise<LoadedPool> {
  checkOptions(options);
  const diagnostics = new Diagnostics(file.name);
  const source = openSource(file, options, diagnostics);
  const [format, { notes = [], ...content }] = await readAnyFormat(source, options, diagnostics);
  if (options.failureModel !== undefined && !KIDNEY_FORMATS.includes(format)) {
    diagnostics.warn("this is not a kidney exchange format, so --failure-model was not used.");
  }
  return { ...content, format, notes, warnings: diagnostics.warnings };
}

async function readAnyFormat(
  source: Source,
  options: PoolOptions,
  diagnostics: Diagnostics,
): Promise<[PoolFormat, PoolContent]> {
  const wanted = options.format;
  if (source instanceof SourceText && wanted !== "table") {
    const head = source
      .head()
      .map((line) => line.trim())
      .filter((line) => line !== "");
    if (head.length === 0) diagnostics.fail("the file is empty.");
    if (wanted ? wanted.endsWith("json") : isJson(head)) {
      const document = parseJson(source, diagnostics);
      return isObject(document) && (wanted ? wanted === "kep-json" : isKepJson(document))
        ? ["kep-json", readKepJson(document, options, diagnostics)]
        : ["json", readJsonGraph(document, options, diagnostics)];
    }
    const found = LINE_FORMATS.find(({ format, recognizes }) =>
      wanted ? format === wanted : recognizes(head),
    );
    if (found && options.exchange && !KIDNEY_FORMATS.includes(found.format)) {
      diagnostics.fail(
        `this is ${found.format}, which has no donors and patients, so it takes no --max-cycle or --max-chain.`,
      );
    }
    if (found) return [found.format, found.read(source, options, diagnostics)];
  }
  if (wanted && wanted !== "table") diagnostics.fail(`this is a workbook, and not ${wanted}.`);
  return ["table", await readPoolTable(source, options, diagnostics)];
}

async function readPoolTable(
  source: Source,
  options: PoolOptions,
  diagnostics: Diagnostics,
): Promise<PoolContent> {
  const table = await openTable(source, options.exchange ? EXCHANGE : POOL, options, diagnostics);
  if (options.exchange) return readExchangeRows(table, options, diagnostics);
  const list = new EdgeList(diagnostics);
  readPoolRows(table, list, options);
  return assembleRows(list, options);
}

function checkOptions({ format, probability, emptyWeight, failureModel }: PoolOptions): void {
  const refuse = (name: string, value: string, choices: string): never => {
    throw new StochmatchError("INVALID_ARGUMENT", `${name} must be ${choices}, not "${value}".`);
  };
  if (format !== undefined && !FORMATS.includes(format)) {
    refuse("format", format, `one of ${FORMATS.join(", ")}`);
  }
  if (probability !== undefined) checkNumber("probability", probability, { min: 0, max: 1 });
  if (emptyWeight !== undefined) checkNumber("emptyWeight", emptyWeight);
  if (typeof failureModel === "number")
    checkNumber("failureModel", failureModel, { min: 0, max: 1 });
  else if (failureModel !== undefined && !isNamedModel(failureModel)) {
    refuse("The failure model", failureModel, "a number, apd, unos or bands");
  }
}
