import { counted, FileError, type FileProblem, placed } from "./file-error.js";
import { LIMITS } from "./limits.js";
import type { Findings } from "./pool.js";

const MAX_PROBLEMS = 8;

/**
 * What is wrong with one file. Bad lines are gathered so that several can be mended at once.
 * A position is a line number, or in JSON the number of an entry.
 */
export class Diagnostics {
  readonly file: string;
  readonly warnings: string[] = [];
  readonly notes: string[] = [];
  /** Another way to read the file, which any error from now on suggests. */
  advice: string | undefined;
  /** What a position counts. */
  unit = "line";
  readonly #problems: [position: number, problem: FileProblem][] = [];

  constructor(file: string) {
    this.file = file;
  }

  place(position: number): string {
    return `${this.unit} ${position}`;
  }

  /** Says what was guessed. */
  note(message: string): void {
    this.notes.push(`In ${this.file}, ${message}`);
  }

  /** The warnings, and the notes if there are any, as a part of a reader's result. */
  get findings(): Pick<Findings, "warnings" | "notes"> {
    return { warnings: this.warnings, ...(this.notes.length > 0 && { notes: this.notes }) };
  }

  warn(message: string, position?: number): void {
    this.warnings.push(placed(this.file, this.#problem(message, position)));
  }

  /** Notes a bad line. Throws once there are enough to show. */
  report(message: string, position: number): void {
    this.#problems.push([position, this.#problem(message, position)]);
    if (this.#problems.length === MAX_PROBLEMS)
      this.fail("there may be more problems below these.");
  }

  /** Ends the reading with this problem, after those noted so far. */
  fail(message: string, position?: number): never {
    this.#problems.push([position ?? Infinity, this.#problem(message, position)]);
    throw this.#error();
  }

  throwIfAny(): void {
    if (this.#problems.length > 0) throw this.#error();
  }

  tooLarge(message: string, position?: number): never {
    throw new FileError(this.file, [this.#problem(message, position)], "TOO_LARGE");
  }

  checkCounts(vertices: number, edges: number, position?: number): void {
    if (vertices > LIMITS.vertices) {
      this.tooLarge(`a pool may have at most ${counted(LIMITS.vertices, "vertice")}.`, position);
    }
    if (edges > LIMITS.edges) {
      this.tooLarge(`a pool may have at most ${counted(LIMITS.edges, "edge")}.`, position);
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

  #problem(message: string, position: number | undefined): FileProblem {
    if (!position) return { message };
    return this.unit === "line"
      ? { line: position, message }
      : { message: `${this.place(position)}: ${message}` };
  }

  #error(): FileError {
    const sorted = this.#problems.sort(([first], [second]) => first - second);
    const advice = this.advice ? [{ message: this.advice }] : [];
    return new FileError(this.file, [...sorted.map(([, problem]) => problem), ...advice]);
  }
}
