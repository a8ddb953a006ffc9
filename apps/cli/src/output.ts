import { once } from "node:events";
import { constants } from "node:fs";
import { access, readFile, writeFile } from "node:fs/promises";
import { holdsResults, LIMITS } from "@stochmatch/io";
import { isZip } from "@stochmatch/io/internal";
import type { Evaluation } from "@stochmatch/sparsifier";
import { type Destination, findDestination } from "./destination.js";
import type { Inputs } from "./inputs.js";
import { rehearse, replaceFile } from "./replace-file.js";
import { type OutputStream, printable } from "./terminal.js";
import { fileFault, UsageError } from "./usage-error.js";

const CHUNK_CHARACTERS = 2 ** 16;

/** Text in pieces of any size, or the bytes of a workbook. */
export type Pieces = Iterable<string> | Uint8Array;

/** They would not fit in a cell, or would move the columns that scripts count on. */
const JSON_ONLY = ["groups", "cautious", "omniscientMatches"];

/** Figures and our own names, which need no quoting, under their keys. */
export function figuresToCsv<Figures extends Evaluation>(figures: readonly Figures[]): string[] {
  // Scripts expect the first row's keys with `matches` after them. A key that only later rows have comes last.
  const [{ matches, ...first }] = figures;
  const keys = [
    ...new Set([...Object.keys(first), "matches", ...figures.flatMap(Object.keys)]),
  ].filter((key) => !JSON_ONLY.includes(key));
  const rows = figures.map((row) => keys.map((key) => row[key as keyof Figures]));
  return [keys, ...rows].map((cells) => `${cells.join(",")}\n`);
}

export async function writeToStream(stream: OutputStream, pieces: Pieces): Promise<void> {
  for (const chunk of inChunks(pieces)) {
    const shown = stream.isTTY ? printable(chunk.toString()) : chunk;
    if (!stream.write(shown)) await once(stream, "drain");
  }
}

/** Throws unless `path` can be written without losing an input or test results. */
export async function checkWritable(path: string, inputs: Inputs): Promise<void> {
  try {
    const { path: real, stats, descriptor } = await checkedDestination(path, inputs);
    if (descriptor !== undefined) return;
    await (stats && !stats.isFile() ? access(real, constants.W_OK) : rehearse(real, stats));
  } catch (error) {
    throw fileFault("write", path, error);
  }
}

/** The file appears whole or not at all. */
export async function writeToFile(path: string, pieces: Pieces, inputs: Inputs): Promise<void> {
  try {
    // Checked again: someone may have filled in results while the command ran.
    const { path: real, stats } = await checkedDestination(path, inputs);
    if (stats && !stats.isFile()) await writeFile(real, inChunks(pieces));
    else await replaceFile(real, inChunks(pieces), stats);
  } catch (error) {
    throw fileFault("write", path, error);
  }
}

async function checkedDestination(path: string, inputs: Inputs): Promise<Destination> {
  const destination = await findDestination(path);
  const { stats, descriptor } = destination;
  if (stats?.isDirectory()) throw new UsageError(`cannot write ${path}: it is a folder.`);
  if (!stats?.isFile()) return destination;
  const refuse = (cause: string): never => {
    throw new UsageError(`${path} ${cause}, and was left as it is. Write to another file.`);
  };
  if (inputs.includes(stats)) refuse("is an input of this command");
  // What is written where it stands replaces nothing.
  if (descriptor !== undefined) return destination;
  await access(path, constants.W_OK);
  if (stats.size > LIMITS.fileBytes) refuse("is too large to check for test results");
  const content = await readFile(path);
  if (await holdsResults({ name: path, content })) {
    refuse(`holds test results${isZip(content) ? " or other work from a spreadsheet" : ""}`);
  }
  return destination;
}

function* inChunks(pieces: Pieces): Generator<string | Uint8Array> {
  if (pieces instanceof Uint8Array) {
    yield pieces;
    return;
  }
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}
