import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { ExchangePool, Graph } from "@stochmatch/graph";
import { type InputFile, type LoadedPool, type PoolOptions, readPool } from "@stochmatch/io";
import { loadMarket, type Market, type MarketInput } from "@stochmatch/workflow";

export async function loadGraph(path: string): Promise<Graph> {
  return (await loadPool(path, {})).graph;
}

export async function loadExchangePool(path: string): Promise<ExchangePool> {
  return (await loadPool(path, { exchange: true })) as ExchangePool;
}

export function loadMarketAt(path: string, input: Partial<MarketInput> = {}): Promise<Market> {
  return loadMarket({ ...input, pool: openFile(path), sibling: siblingOf(path) });
}

export function openFile(name: string): InputFile {
  return { name, content: readFileSync(name) };
}

function loadPool(path: string, options: PoolOptions): Promise<LoadedPool> {
  return readPool(openFile(path), { ...options, sibling: siblingOf(path) });
}

function siblingOf(path: string): PoolOptions["sibling"] {
  return (extension) => {
    const name = path.replace(/\.\w+$/, extension);
    return existsSync(name) ? openFile(name) : undefined;
  };
}

/** The files under `folder`, at any depth, whose names match. None if there is no folder. */
export function findFiles(folder: string | undefined, pattern: RegExp): string[] {
  if (folder === undefined) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => pattern.test(path))
    .sort()
    .map((path) => join(folder, path));
}

export function stem(path: string): string {
  return basename(path).replace(/\.\w+$/, "");
}

/** The rows of a tab-separated file of reference figures, keyed by its header. */
export function readFigures(path: string): Record<string, string>[] {
  const [headings, ...rows] = readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
  return rows.map((cells) => Object.fromEntries(headings.map((name, at) => [name, cells[at]])));
}
