import type { Finding } from "@stochmatch/graph";
import { advice, counted, finding, sentence, type Wording } from "@stochmatch/graph/internal";
import { FileError, findingIn, type Problem } from "./file-error.js";
import { LIMITS } from "./limits.js";
import type { TableOptions } from "./pool.js";

const MAX_PROBLEMS = 8;

/**
 * Collects what is wrong with one file, and what was assumed about the file. Bad lines are gathered
 * so that the user can correct several at once. A position is a line number, or in JSON the number
 * of an entry.
 */
export class Diagnostics {
  readonly file: string;
  /** The warnings and the notes. */
  readonly findings: Finding[] = [];
  /** Another way to read the file. Once this is set, every error ends by suggesting it. */
  advice: Wording | undefined;
  /** The word for a position in messages, such as `line` or `edge`. */
  unit = "line";
  /** The limit is lowered for a kidney exchange, where each edge takes more memory. */
  maxEdges: number = LIMITS.edges;
  /**
   * Whether the file accompanies a pool, as a file of results does. If so, a remedy that names
   * columns or a sheet applies to this file only.
   */
  readonly #isBesidePool: boolean;
  readonly #problems: [position: number, problem: Problem][] = [];

  constructor(file: string, { isBesidePool = false } = {}) {
    this.#isBesidePool = isBesidePool;
    this.file = file;
  }

  place(position: number): string {
    return `${this.unit} ${position}`;
  }

  /** Says what was guessed about the file. */
  note(code: string, wording: Wording): void {
    this.explain(code, advice`In ${this.file}, ${wording}`);
  }

  /** Adds a note on how the market is understood. Unlike `note`, it does not name the file. */
  explain(code: string, wording: Wording): void {
    this.findings.push(finding("note", code, wording, { file: this.file }));
  }

  warn(code: string, wording: Wording, position?: number): void {
    this.findings.push(findingIn(this.file, "warning", this.#problem(wording, position, code)));
  }

  /** Records a bad line. Throws once `MAX_PROBLEMS` lines have been recorded. */
  report(wording: Wording, position: number, code?: string): void {
    this.#problems.push([position, this.#problem(wording, position, code)]);
    if (this.#problems.length === MAX_PROBLEMS)
      this.fail("there may be more problems below these.");
  }

  /** Throws an error that lists this problem together with the problems recorded so far. */
  fail(wording: Wording, position?: number, code?: string): never {
    this.#problems.push([position ?? Infinity, this.#problem(wording, position, code)]);
    throw this.#error();
  }

  /** Throws because the file can be read in several ways. Each remedy selects one reading. */
  ask(wording: Wording, position?: number): never {
    this.fail(wording, position, "AMBIGUOUS_READING");
  }

  throwIfAny(): void {
    if (this.#problems.length > 0) throw this.#error();
  }

  tooLarge(message: string, position?: number): never {
    throw new FileError(this.file, [this.#problem(message, position, "TOO_LARGE")], "TOO_LARGE");
  }

  checkCounts(vertices: number, edges: number, position?: number): void {
    if (vertices > LIMITS.vertices) {
      this.tooLarge(`a pool may have at most ${counted(LIMITS.vertices, "vertice")}.`, position);
    }
    if (edges > this.maxEdges) {
      const kind =
        this.maxEdges === LIMITS.edges ? ["a pool", "edge"] : ["a kidney exchange", "crossmatch"];
      this.tooLarge(`${kind[0]} may have at most ${counted(this.maxEdges, kind[1])}.`, position);
    }
  }

  /** Catches a file that was cut short, or added to, since its header was written. */
  checkDeclared(noun: string, declared: number, found: number, position: number): void {
    if (found === declared) return;
    const cause = found < declared ? "The file may have been cut short." : "Correct the header.";
    this.fail(
      `the header promises ${counted(declared, noun)}, but ${found} follow. ${cause}`,
      position,
    );
  }

  #problem(
    given: Wording,
    position: number | undefined,
    code = "INVALID_FILE",
  ): Problem & { code: string } {
    const wording = [given]
      .flat()
      .map((part) =>
        this.#isBesidePool && typeof part !== "string" && ["columns", "sheet"].includes(part.option)
          ? { ...part, file: this.file }
          : part,
      );
    if (!position) return { code, ...sentence(wording) };
    return this.unit === "line"
      ? { code, line: position, ...sentence(wording) }
      : { code, ...sentence(advice`${this.place(position)}: ${wording}`) };
  }

  #error(): FileError {
    const sorted = this.#problems.sort(([first], [second]) => first - second);
    const hint = this.advice ? [this.#problem(this.advice, undefined, "OTHER_READING")] : [];
    return new FileError(this.file, [...sorted.map(([, problem]) => problem), ...hint]);
  }
}

/** Passes a finished reading's findings to `onFinding`, and returns their messages. */
export function conclude(
  findings: readonly Finding[],
  { onFinding }: TableOptions,
): { warnings: string[]; notes?: string[] } {
  const [warnings, notes] = ["warning", "note"].map((wanted) => {
    const own = findings.filter(({ severity }) => severity === wanted);
    for (const each of own) onFinding?.(each);
    return own.map(({ message }) => message);
  });
  return { warnings, ...(notes.length > 0 && { notes }) };
}
