import { type InputFile, type LoadedPool, readPool, type TableOptions } from "@stochmatch/io";
import type { ReportOptions } from "@stochmatch/report";
import type { RoundOptions, SamplingOptions } from "@stochmatch/sparsifier";
import type { Executor, Progress } from "@stochmatch/stochastic";
import { ThreadExecutor } from "@stochmatch/threads";
import { type Flags, isExchange, redisUrl } from "./flags.js";
import { Inputs, isWorkbook } from "./inputs.js";
import { type Pieces, writeToStream } from "./output.js";
import { Outputs } from "./outputs.js";
import { ProgressBar } from "./progress-bar.js";
import { describeOrigin } from "./provenance.js";
import { say, type Terminal } from "./terminal.js";
import { UsageError } from "./usage-error.js";

const SPREADSHEET = /\.(?:xls[xmb]?|ods)$/i;

/** A command's result, in each form that the flags can ask for. */
export interface Report {
  readonly csv: () => Iterable<string>;
  readonly json: () => unknown;
  /** Only from a command whose {@link Purpose} is to list edges. */
  readonly xlsx?: () => Promise<Uint8Array>;
  readonly summary: readonly string[];
}

/** The work of a command that samples. */
type Sampler<Result> = (options: SamplingOptions, bar: ProgressBar) => Promise<Result>;

/** What a command is for, as far as the shared steps must know. */
export interface Purpose {
  /** Whether its output is edges, which a workbook can hold, and not figures. */
  readonly listsEdges?: boolean;
  /** Whether costs may be the weights: it seeks the least, or only copies them. */
  readonly takesCosts?: boolean;
}

/** One run of a command: the steps that all commands share, set up by their flags. */
export class Context {
  readonly #terminal: Terminal;
  readonly #flags: Flags;
  readonly #inputs: Inputs;
  readonly #outputs: Outputs;
  readonly #purpose: Purpose;
  /** The `--sheet` that a pool which is no workbook has left for the other files. */
  #spareSheet: string | undefined;

  constructor(terminal: Terminal, flags: Flags, purpose: Purpose = {}) {
    this.#terminal = terminal;
    this.#flags = flags;
    this.#purpose = purpose;
    this.#inputs = new Inputs(terminal);
    this.#outputs = new Outputs(terminal, flags, this.#inputs);
  }

  async readPool(path: string, needs: { requireProbabilities: boolean }): Promise<LoadedPool> {
    const file = await this.#inputs.read(path);
    const probabilities = await this.readFile(this.#flags.probabilities);
    await this.checkOutputs();
    const pool = await readPool(file, {
      ...this.#flags,
      ...needs,
      probabilities,
      exchange: isExchange(this.#flags),
      sibling: (extension) => this.#inputs.sibling(path, extension),
    });
    if (!isWorkbook(file.content) || file.sheet) this.#spareSheet = this.#flags.sheet;
    if (pool.costHeading !== undefined && !this.#purpose.takesCosts) {
      pool.warnings.push(
        `${file.name}: "${pool.costHeading}" looks like a cost, but the weight is maximized. ` +
          "For the least cost, run match with --objective min-weight. To plan, give scores where more is better.",
      );
    }
    this.warn(pool.warnings);
    say(this.#terminal, pool.notes);
    return pool;
  }

  /** Throws unless the output can be saved. It comes before any work. */
  async checkOutputs(): Promise<void> {
    const { out = "", html = "", json } = this.#flags;
    const refuse = (path: string, remedy: string): never => {
      throw new UsageError(`cannot write ${path}: ${remedy}.`);
    };
    if (SPREADSHEET.test(html)) refuse(html, "a report is a web page, so end its name in .html");
    if (SPREADSHEET.test(out) && !(this.wantsXlsx && this.#purpose.listsEdges)) {
      refuse(
        out,
        `write ${this.#purpose.listsEdges ? "an .xlsx or " : ""}a .csv, which any spreadsheet opens`,
      );
    }
    if (this.wantsXlsx && json) refuse(out, "a workbook is not JSON, so leave out --json");
    await this.#outputs.check();
  }

  async readFile(path: string | undefined): Promise<InputFile | undefined> {
    return path === undefined ? undefined : this.#inputs.read(path);
  }

  async readFiles(paths: readonly string[] | undefined): Promise<InputFile[] | undefined> {
    const files = [];
    for (const path of paths ?? []) files.push(await this.#inputs.read(path));
    return paths && files;
  }

  /** `--header` describes the pool, which need not look like the other files. */
  get tableOptions(): TableOptions {
    const { encoding, columns, decimal, comments } = this.#flags;
    return { encoding, columns, decimal, comments, sheet: this.#spareSheet };
  }

  /** Runs long work with a progress bar, once it is clear that it can be saved. */
  async watch<Result>(
    work: (onProgress: (progress: Progress) => void, bar: ProgressBar) => Promise<Result>,
  ): Promise<Result> {
    // Again, now that all the inputs are known.
    await this.checkOutputs();
    const bar = new ProgressBar(this.#terminal.stderr);
    try {
      return await work((progress) => bar.update(progress), bar);
    } finally {
      bar.erase();
    }
  }

  /** The same, on threads or on a cluster. */
  sample<Result>(work: Sampler<Result>): Promise<Result> {
    return this.watch(async (onProgress, bar) => {
      const executor = await this.#startExecutor((notice) => {
        bar.erase();
        this.say([notice]);
      });
      try {
        return await work({ seed: this.#flags.seed, executor, onProgress }, bar);
      } finally {
        await executor.close();
      }
    });
  }

  /** Whether the flags ask for JSON, outright or by the name of the file. */
  get wantsJson(): boolean {
    return this.#flags.json === true || /\.json$/i.test(this.#flags.out ?? "");
  }

  get wantsXlsx(): boolean {
    return /\.xlsx$/i.test(this.#flags.out ?? "");
  }

  async deliver({ csv, json, xlsx, summary }: Report): Promise<void> {
    const { stdout } = this.#terminal;
    // Figures to 16 digits are for programs. A person at a terminal gets only the summary.
    if (stdout.isTTY && !this.#purpose.listsEdges && !this.#flags.json && !this.#flags.out) {
      return writeToStream(
        stdout,
        summary.map((line) => `${line}\n`),
      );
    }
    const workbook = this.wantsXlsx ? await xlsx?.() : undefined;
    const text = (): Pieces =>
      this.wantsJson ? [`${JSON.stringify(json(), null, 2)}\n`] : this.markCsv(csv());
    await this.write(() => workbook ?? text(), summary);
  }

  *markCsv(lines: Iterable<string>): Generator<string> {
    if (this.#flags.bom) yield "\ufeff";
    yield* lines;
  }

  async write(make: () => Pieces, summary: readonly string[]): Promise<void> {
    const { out = "-" } = this.#flags;
    await this.#outputs.write("out", make);
    say(this.#terminal, out === "-" ? summary : [...summary, `Wrote ${out}.`]);
  }

  /** Writes the page that `render` makes, if `--html` asks for one. Only then is its code loaded. */
  async writeReport(
    { notes, warnings, extraColumns }: LoadedPool,
    round: RoundOptions,
    render: (report: typeof import("@stochmatch/report"), options: ReportOptions) => string,
  ): Promise<void> {
    const { html, out } = this.#flags;
    if (html === undefined) return;
    const origin = describeOrigin({
      args: this.#terminal.args,
      inputs: this.#inputs.fingerprints,
      outputs: out ? [out, html] : [html],
      remarks: [...notes, ...warnings],
    });
    const page = render(await import("@stochmatch/report"), { ...origin, ...round, extraColumns });
    await this.#outputs.write("html", () => [page]);
    say(this.#terminal, [`Wrote ${html}.`]);
  }

  say(lines: readonly string[]): void {
    say(this.#terminal, lines);
  }

  warn(warnings: readonly string[]): void {
    say(this.#terminal, warnings, "warning: ");
  }

  async #startExecutor(
    onNotice: (notice: string) => void,
  ): Promise<Executor & { close(): Promise<void> }> {
    const { redis, threads } = this.#flags;
    if (redis === undefined) return new ThreadExecutor({ threads, lazy: (threads ?? 1) === 1 });
    // Only a command that uses Redis loads its client.
    const { ClusterExecutor } = await import("@stochmatch/cluster");
    return ClusterExecutor.connect(redisUrl(redis), { onNotice });
  }
}
