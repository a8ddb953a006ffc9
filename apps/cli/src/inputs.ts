import { createReadStream, existsSync, readFileSync, statSync } from "node:fs";
import { stat } from "node:fs/promises";
import { extname } from "node:path";
import { type InputFile, LIMITS } from "@stochmatch/io";
import { type Identity, identityOf, isSameFile } from "./file-identity.js";
import { splitColumns } from "./flags.js";
import type { Terminal } from "./terminal.js";
import { fileFault, UsageError } from "./usage-error.js";

/** Reads a command's files, and remembers which they are so that none is overwritten. */
export class Inputs {
  /** What has been read, for a report to say. */
  readonly files: InputFile[] = [];
  readonly #terminal: Terminal;
  readonly #read: (Identity | undefined)[] = [];
  #hasUsedStandardInput = false;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  /**
   * `-` is standard input. Unless a file has that very name, `book.xlsx#Round 2` is a sheet, and
   * `lab.csv#result=Outcome` names that file's columns. A workbook may have both, in that order.
   */
  async read(path: string): Promise<InputFile> {
    const marks = existsSync(path) ? [] : [...path.matchAll(/#/g)];
    const exists = (name: string): boolean => name === "-" || existsSync(name);
    const mark = marks.findLast(({ index }) => exists(path.slice(0, index)))?.index;
    if (mark === undefined) return this.#readWhole(path);
    const { name, content } = await this.#readWhole(path.slice(0, mark));
    const [sheet, columns] = splitColumns(path.slice(mark));
    return {
      name: name + sheet,
      content,
      sheet: sheet === "" ? undefined : sheet.slice(1),
      columns,
    };
  }

  /** The file beside `path` with another extension, if there is one. */
  sibling(path: string, extension: string): InputFile | undefined {
    const stem = path.slice(0, path.length - extname(path).length);
    const found = [stem + extension, stem + extension.toUpperCase()].find(existsSync);
    if (path === "-" || found === undefined || found === path) return undefined;
    try {
      return this.#readFile(found);
    } catch (error) {
      throw fileFault("read", found, error);
    }
  }

  /** By identity, so that links and other spellings of a path count too. */
  includes(file: Identity): boolean {
    return this.#read.some((own) => isSameFile(own, file));
  }

  async #readWhole(path: string): Promise<InputFile> {
    try {
      if (path === "-") return this.#keep(await this.#readStandardInput());
      // A pipe or a device has no size to check beforehand.
      return (await stat(path)).isFile()
        ? this.#readFile(path)
        : this.#keep(await drain(path, createReadStream(path)));
    } catch (error) {
      throw fileFault("read", path, error);
    }
  }

  #readFile(path: string): InputFile {
    const stats = statSync(path);
    checkSize(path, stats.size);
    this.#read.push(stats);
    return this.#keep({ name: path, content: readFileSync(path) });
  }

  #keep(file: InputFile): InputFile {
    if (!this.files.some(({ name }) => name === file.name)) this.files.push(file);
    return file;
  }

  #readStandardInput(): Promise<InputFile> {
    if (this.#hasUsedStandardInput)
      throw new UsageError("only one file can be standard input (-).");
    this.#hasUsedStandardInput = true;
    const { stdin } = this.#terminal;
    if ("fd" in stdin) this.#read.push(identityOf(Number(stdin.fd)));
    return drain("standard input", stdin);
  }
}

async function drain(name: string, stream: AsyncIterable<Uint8Array>): Promise<InputFile> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkSize(name, size);
    chunks.push(chunk);
  }
  return { name, content: Buffer.concat(chunks) };
}

function checkSize(name: string, size: number): void {
  if (size > LIMITS.fileBytes) throw new UsageError(`${name}: a file may have at most 1 GiB.`);
}
