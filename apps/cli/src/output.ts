import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { constants, rmSync, type Stats } from "node:fs";
import { access, open, readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { holdsResults, LIMITS } from "@stochmatch/io";
import type { Evaluation } from "@stochmatch/sparsifier";
import type { Inputs } from "./inputs.js";
import { type OutputStream, printable } from "./terminal.js";
import { fileFault, UsageError } from "./usage-error.js";

const CHUNK_CHARACTERS = 2 ** 16;
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Figures and our own names, which need no quoting, under their keys. */
export function figuresToCsv<Figures extends Evaluation>(figures: readonly Figures[]): string[] {
  // Last, so that the other columns stay where scripts expect them.
  const records = figures.map(({ matches, ...rest }) => ({ ...rest, matches }));
  return [Object.keys(records[0]), ...records.map(Object.values)].map(
    (cells) => `${cells.join(",")}\n`,
  );
}

export async function writeToStream(stream: OutputStream, pieces: Iterable<string>): Promise<void> {
  for (const chunk of inChunks(pieces)) {
    if (!stream.write(stream.isTTY ? printable(chunk) : chunk)) await once(stream, "drain");
  }
}

/** Throws unless `path` can be written without losing an input or test results. */
export async function checkWritable(path: string, inputs: Inputs): Promise<Stats | undefined> {
  try {
    if (/\.xlsx?$/i.test(path)) {
      throw new UsageError(`cannot write ${path}: write a .csv, which any spreadsheet opens.`);
    }
    const stats = await statIfAny(path);
    if (stats?.isDirectory()) throw new UsageError(`cannot write ${path}: it is a folder.`);
    await access(stats ? path : dirname(path), constants.W_OK);
    if (!stats?.isFile()) return stats;
    const refuse = (cause: string): never => {
      throw new UsageError(`${path} ${cause}, and was left as it is. Write to another file.`);
    };
    if (inputs.includes(stats)) refuse("is an input of this command");
    if (stats.size > LIMITS.fileBytes) refuse("is too large to check for test results");
    if (await holdsResults({ name: path, content: await readFile(path) })) {
      refuse("holds test results");
    }
    return stats;
  } catch (error) {
    throw fileFault("write", path, error);
  }
}

/** The file appears whole or not at all. */
export async function writeToFile(
  path: string,
  pieces: Iterable<string>,
  inputs: Inputs,
): Promise<void> {
  // Checked again: someone may have filled in results while the command ran.
  const existing = await checkWritable(path, inputs);
  try {
    if (existing && !existing.isFile()) await writeFile(path, inChunks(pieces));
    else await replace(existing ? await realpath(path) : path, pieces, existing?.mode);
  } catch (error) {
    throw fileFault("write", path, error);
  }
}

async function replace(path: string, pieces: Iterable<string>, mode?: number): Promise<void> {
  const draft = join(dirname(path), `.stochmatch-${randomUUID()}.tmp`);
  // Only now is there anything to clean up. At other times Ctrl-C ends the process at once.
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, abandon);
  try {
    const file = await open(draft, "wx");
    try {
      if (mode !== undefined) await file.chmod(mode);
      await writeFile(file, inChunks(pieces));
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
    for (const signal of STOP_SIGNALS) process.off(signal, abandon);
  }
}

function statIfAny(path: string): Promise<Stats | undefined> {
  return stat(path).catch((error: NodeJS.ErrnoException) =>
    error.code === "ENOENT" ? undefined : Promise.reject(error),
  );
}

function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}
