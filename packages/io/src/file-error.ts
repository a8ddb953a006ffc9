import { type ErrorCode, StochmatchError } from "@stochmatch/graph";

/**
 * One thing wrong with a file.
 *
 * @category Handle errors
 */
export interface FileProblem {
  /** The line, from 1, unless the problem is with the whole file or the file has no lines. */
  readonly line?: number;
  /** The cause, and the remedy if there is one. */
  readonly message: string;
}

/**
 * A file that cannot be read as it stands. The message lists each problem as `file:line: cause`.
 *
 * @category Handle errors
 */
export class FileError extends StochmatchError {
  /** The class's name, which survives minifying. */
  override readonly name: string = "FileError";
  /** The file's name. */
  readonly file: string;
  /** The first few problems. */
  readonly problems: readonly FileProblem[];

  constructor(file: string, problems: readonly FileProblem[], code: ErrorCode = "INVALID_FILE") {
    super(code, problems.map((problem) => placed(file, problem)).join("\n"));
    this.file = file;
    this.problems = problems;
  }
}

export function placed(file: string, { line, message }: FileProblem): string {
  return `${file}${line === undefined ? "" : `:${line}`}: ${message}`;
}

/** Text from a file as a message shows it: quoted, escaped and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** `a, b and c`. */
export function listOf(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}
