import type { Finding } from "@stochmatch/graph";
import { advice, counted, finding, sentence, type Wording } from "@stochmatch/graph/internal";
import { FileError, findingIn, type Problem } from "./file-error.js";
import { LIMITS } from "./limits.js";
import type { TableOptions } from "./pool.js";

const MAX_PROBLEMS = 8;

/**
 * What is wrong with one file, and what was assumed about it. Bad lines are gathered so that several
 * can be mended at once. A position is a line number, or in JSON the number of an entry.
 */
export class Diagnostics {
  readonly file: string;
  /** The warnings and the notes. */
  readonly findings: Finding[] = [];
  /** Another way to read the file, which any error from now on suggests. */
  advice: Wording | undefined;
  /** What a position counts. */
  unit = "line";
  /** Lower for a kidney exchange, which takes more memory for each. */
  maxEdges: number = LIMITS.edges;
  /** Whether the file goes with a pool. Its columns and its sheet are then named for it alone. */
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

  /** Says, in a sentence that needs no file's name, what the market is taken to be. */
  explain(code: string, wording: Wording): void {
    this.findings.push(finding("note", code, wording, { file: this.file }));
  }

  warn(code: string, wording: Wording, position?: number): void {
    this.findings.push(findingIn(this.file, "warning", this.#problem(wording, position, code)));
  }

  /** Notes a bad line. Throws once there are enough to show. */
  report(wording: Wording, position: number, code?: string): void {
    this.#problems.push([position, this.#problem(wording, position, code)]);
    if (this.#problems.length === MAX_PROBLEMS)
      this.fail("there may be more problems below these.");
  }

  /** Ends the reading with this problem, after those noted so far. */
  fail(wording: Wording, position?: number, code?: string): never {
    this.#problems.push([position ?? Infinity, this.#problem(wording, position, code)]);
    throw this.#error();
  }

  /** Ends the reading with a question: the file can be read in several ways, and the remedies choose. */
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

/** Hands a finished reading's findings to `onFinding`, and returns their messages for its result. */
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
