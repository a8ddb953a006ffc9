import { type Finding, Graph, StochmatchError } from "@stochmatch/graph";
import { advice, fillIn, finding, partnersOf } from "@stochmatch/graph/internal";
import {
  type FullPool,
  type InputFile,
  type LoadedPool,
  type Pool,
  type PoolOptions,
  readPool,
} from "@stochmatch/io";
import { READING_OPTIONS } from "@stochmatch/io/internal";
import type { Project } from "../project/project.js";
import { openProjectFile } from "../project/recognize.js";
import { pick } from "../project/settings.js";
import { asFile, isFile, type MarketInput } from "./input.js";

/** A pool in one form, however it was given, with the findings from reading it. */
export interface MarketPool extends FullPool, Partial<Omit<LoadedPool, keyof FullPool>> {
  readonly findings: readonly Finding[];
}

/** Loads the input's pool. If the input is a project file, the project is returned too. */
export async function loadPool(
  input: MarketInput,
): Promise<{ pool: MarketPool; project?: Project }> {
  const { pool: given, maxCycle, maxChain, sibling, onTable } = input;
  const hasCaps = maxCycle !== undefined || maxChain !== undefined;
  const options = { ...pick(input, READING_OPTIONS), ...(hasCaps && { exchange: true }), onTable };
  if (Array.isArray(given)) return { pool: await openPool([asFile("pool", given)], options) };
  if (!isFile(given)) return { pool: adopt(given as Graph | Pool, options) };

  const saved = await openProjectFile(given);
  if (!saved) return { pool: await openPool([given], { ...options, sibling }) };
  const { files, options: stored } = saved.source;
  return { pool: await openPool(files, { ...stored, ...options }), project: saved.project };
}

/** Reads the first file as the pool. The others are its companions, as a `.dat` is for a `.wmd`. */
export async function openPool(
  [file, ...beside]: readonly InputFile[],
  options: PoolOptions,
): Promise<MarketPool> {
  const findings: Finding[] = [];
  const { sibling = siblingAmong(beside) } = options;
  const onFinding = (found: Finding): number => findings.push(found);
  return { ...(await readPool(file, { ...options, sibling, onFinding })), findings };
}

/** Finds a pool's companion file by its extension. */
export function siblingAmong(files: readonly InputFile[]): PoolOptions["sibling"] {
  return (extension) => files.find(({ name }) => name.toLowerCase().endsWith(extension));
}

function adopt(given: Graph | Pool, { exchange, probability }: PoolOptions): MarketPool {
  const pool: Pool = given instanceof Graph ? { graph: given } : given;
  if (!(pool?.graph instanceof Graph)) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      "pool must be a file as { name, content }, a Graph, or an array of rows.",
    );
  }
  const partners = pool.partners ?? partnersOf(pool.graph);
  if (exchange && !partners) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      "This graph has no donors and patients, so it is no exchange. Give the file or the rows, or build it with exchangePool.",
    );
  }
  const unused = advice`a graph has its own probabilities, so ${fillIn("probability")} was not used.`;
  const findings = probability === undefined ? [] : [finding("warning", "UNUSED_OPTION", unused)];
  return { extraColumns: [], hasProbabilities: true, ...pool, partners, findings };
}
