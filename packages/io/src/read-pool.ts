import { checkNumber, StochmatchError } from "@stochmatch/graph";
import { Diagnostics } from "./diagnostics.js";
import { isDimacs, readDimacs } from "./formats/dimacs.js";
import { readPoolTable } from "./formats/pool-table.js";
import { isNamedModel } from "./kidney/failure-models.js";
import { isPreflib, readPreflib } from "./kidney/preflib.js";
import type { InputFile, LoadedPool, PoolContent, PoolFormat, PoolOptions } from "./pool.js";
import { delimitedSheet } from "./table/delimited.js";
import { SourceText } from "./text/source-text.js";

interface Format {
  /** `head` is the first lines that are not blank, trimmed. */
  recognizes(head: readonly string[]): boolean;
  read(text: SourceText, options: PoolOptions, diagnostics: Diagnostics): PoolContent;
  readonly isKidney?: boolean;
}

/** In the order in which they are tried. */
const FORMATS: Readonly<Record<PoolFormat, Format>> = {
  preflib: { recognizes: isPreflib, read: readPreflib, isKidney: true },
  dimacs: { recognizes: isDimacs, read: readDimacs },
  table: {
    recognizes: () => true,
    read: (text, options, diagnostics) =>
      readPoolTable(delimitedSheet(text, diagnostics), options, diagnostics),
  },
};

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
  const text = new SourceText(file, options.encoding, diagnostics);
  const format = options.format ?? recognize(text);
  const { notes = [], ...content } = FORMATS[format].read(text, options, diagnostics);
  if (options.failureModel !== undefined && !FORMATS[format].isKidney) {
    diagnostics.warn("this is not a kidney exchange format, so --failure-model was not used.");
  }
  return { ...content, format, notes, warnings: diagnostics.warnings };
}

function recognize(text: SourceText): PoolFormat {
  const head = text
    .head()
    .map((line) => line.trim())
    .filter((line) => line !== "");
  const names = Object.keys(FORMATS) as PoolFormat[];
  return names.find((name) => head.length > 0 && FORMATS[name].recognizes(head)) ?? "table";
}

function checkOptions({ format, probability, emptyWeight, failureModel }: PoolOptions): void {
  const refuse = (name: string, value: string, choices: string): never => {
    throw new StochmatchError("INVALID_ARGUMENT", `${name} must be ${choices}, not "${value}".`);
  };
  if (format !== undefined && !Object.hasOwn(FORMATS, format)) {
    refuse("format", format, `one of ${Object.keys(FORMATS).join(", ")}`);
  }
  if (probability !== undefined) checkNumber("probability", probability, { min: 0, max: 1 });
  if (emptyWeight !== undefined) checkNumber("emptyWeight", emptyWeight);
  if (typeof failureModel === "number")
    checkNumber("failureModel", failureModel, { min: 0, max: 1 });
  else if (failureModel !== undefined && !isNamedModel(failureModel)) {
    refuse("The failure model", failureModel, "a number, apd, unos or bands");
  }
}
