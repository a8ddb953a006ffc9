import { type ErrorCode, type Finding, StochmatchError } from "@stochmatch/graph";
import { advice, finding } from "@stochmatch/graph/internal";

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

  /** The same problems, each with its code and its remedies. */
  override readonly findings: readonly Finding[];

  constructor(file: string, problems: readonly FileProblem[], code: ErrorCode = "INVALID_FILE") {
    const findings = problems.map((problem) => findingIn(file, "error", { code, ...problem }));
    super(code, findings.map(({ message }) => message).join("\n"));
    this.file = file;
    this.problems = problems.map(({ line, message }) => ({ ...(line && { line }), message }));
    this.findings = findings;
  }
}

/** A problem as the readers report it, which may also have a code and a message in pieces. */
export type Problem = FileProblem & Partial<Pick<Finding, "code" | "parts">>;

/** The finding whose message is `file:line: cause`. */
export function findingIn(
  file: string,
  severity: Finding["severity"],
  { code, line, message, parts }: Problem & Pick<Finding, "code">,
): Finding {
  const place = line === undefined ? file : `${file}:${line}`;
  return finding(severity, code, advice`${place}: ${parts ?? message}`, {
    file,
    ...(line !== undefined && { line }),
  });
}
