import type { Finding, Sentence } from "@stochmatch/graph";
import type { InputFile } from "@stochmatch/io";
import type { ReportOptions } from "@stochmatch/report";
import type { SamplingOptions } from "@stochmatch/sparsifier";
import type { Executor, Progress } from "@stochmatch/stochastic";
import type { Market, MarketInput } from "@stochmatch/workflow";
import {
  loadPool,
  type MarketPool,
  type OpenMarket,
  openMarket,
} from "@stochmatch/workflow/internal";
import { type Flags, redisUrl } from "./flags.js";
import { Inputs } from "./inputs.js";
import { type Pieces, writeToStream } from "./output.js";
import { Outputs } from "./outputs.js";
import { ProgressBar } from "./progress-bar.js";
import { describeOrigin } from "./provenance.js";
import { withFlags } from "./remedies.js";
import { say, type Terminal } from "./terminal.js";
import { UsageError } from "./usage-error.js";

const SPREADSHEET = /\.(?:xls[xmb]?|ods)$/i;

/** A command's result, in each form that the flags can ask for. */
export interface Report {
  readonly csv: () => Iterable<string>;
  readonly json: () => unknown;
  /** Only from a command whose {@link Purpose} is to list edges. */
  readonly xlsx?: () => Promise<Uint8Array>;
  readonly summary: readonly (Sentence | string)[];
  readonly findings?: readonly Finding[];
}

/** The work of a command that samples. */
type Sampler<Result> = (options: SamplingOptions, bar: ProgressBar) => Promise<Result>;

/** What a command is for, as far as the shared steps must know. */
export interface Purpose {
  /** Whether its output is edges, which a workbook can hold, and not figures. */
  readonly listsEdges?: boolean;
  /** Whether it cannot do without probabilities. */
  readonly samples?: boolean;
}

/** One run of a command: the steps that all commands share, set up by their flags. */
export class Context {
  readonly #terminal: Terminal;
  readonly #flags: Flags;
  readonly #inputs: Inputs;
  readonly #outputs: Outputs;
  readonly #purpose: Purpose;

  constructor(terminal: Terminal, flags: Flags, purpose: Purpose = {}) {
    this.#terminal = terminal;
    this.#flags = flags;
    this.#purpose = purpose;
    this.#inputs = new Inputs(terminal);
    this.#outputs = new Outputs(terminal, flags, this.#inputs);
  }

  /** The market that the flags describe. It says what it found, and what it takes the market to be. */
  async loadMarket(path: string): Promise<OpenMarket> {
    const onFinding = (found: Finding): void => this.tell([found]);
    const input = await this.readInput(path);
    const { pool, project } = await loadPool(input);
    const market = await openMarket(pool, project, { ...input, onFinding });
    this.say(market.summary);
    return market;
  }

  /** The pool alone, also if it comes in a project. */
  async loadPool(path: string): Promise<MarketPool> {
    const { pool, project } = await loadPool(await this.readInput(path));
    this.tell(pool.findings);
    if (project) this.say([`Of the project in ${path}, only the pool is used.`]);
    return pool;
  }

  /** The flags have the names of the workflow's options, so only their files are left to read. */
  async readInput(path: string): Promise<MarketInput> {
    const {
      plan,
      probabilities,
      participants,
      limits,
      results,
      lock,
      forbid,
      side,
      comments,
      ...flags
    } = this.#flags;
    const read = async (paths?: readonly string[]): Promise<InputFile[] | undefined> =>
      paths && this.readFiles(paths);
    const input = {
      ...flags,
      pool: await this.#inputs.read(path),
      probabilities:
        probabilities === undefined ? undefined : await this.#inputs.read(probabilities),
      participants: await read(participants),
      planned: await read(plan),
      results: await read(results),
      limits: await read(limits),
      lock: await read(lock),
      forbid: await read(forbid),
      sides: side,
      // Without its flag this is true, which must not undo a project's own choice.
      comments: comments ? undefined : comments,
      requireProbabilities: this.#purpose.samples,
      sibling: (extension: string) => this.#inputs.sibling(path, extension),
    };
    await this.checkOutputs();
    return input;
  }

  async readFiles(paths: readonly string[]): Promise<InputFile[]> {
    const files = [];
    for (const path of paths) files.push(await this.#inputs.read(path));
    return files;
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

  async deliver({ csv, json, xlsx, summary, findings = [] }: Report): Promise<void> {
    this.tell(findings);
    const { stdout } = this.#terminal;
    // Figures to 16 digits are for programs. A person at a terminal gets only the summary.
    if (stdout.isTTY && !this.#purpose.listsEdges && !this.#flags.json && !this.#flags.out) {
      return writeToStream(
        stdout,
        summary.map((line) => `${textOf(line)}\n`),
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

  async write(make: () => Pieces, summary: Report["summary"]): Promise<void> {
    const { out = "-" } = this.#flags;
    await this.#outputs.write("out", make);
    this.say(out === "-" ? summary : [...summary, `Wrote ${out}.`]);
  }

  /** Writes the page that `render` makes, if `--html` asks for one. Only then is its code loaded. */
  async writeReport(
    { pool, options, findings }: Pick<Market, "pool" | "findings"> & Partial<Market>,
    render: (report: typeof import("@stochmatch/report"), options: ReportOptions) => string,
  ): Promise<void> {
    const { html, out } = this.#flags;
    if (html === undefined) return;
    const { createHash } = await import("node:crypto");
    const origin = describeOrigin({
      args: this.#terminal.args,
      inputs: this.#inputs.files.map(({ name, content }) => ({
        name,
        sha256: createHash("sha256").update(content).digest("hex"),
      })),
      outputs: out ? [out, html] : [html],
      remarks: findings.map(withFlags),
    });
    const page = render(await import("@stochmatch/report"), {
      ...origin,
      ...options,
      extraColumns: pool.extraColumns,
    });
    await this.#outputs.write("html", () => [page]);
    say(this.#terminal, [`Wrote ${html}.`]);
  }

  say(lines: Report["summary"]): void {
    say(this.#terminal, lines.map(textOf));
  }

  tell(findings: readonly Finding[]): void {
    for (const found of findings)
      say(this.#terminal, [withFlags(found)], found.severity === "note" ? "" : "warning: ");
  }

  async #startExecutor(
    onNotice: (notice: string) => void,
  ): Promise<Executor & { close(): Promise<void> }> {
    const { redis, threads } = this.#flags;
    if (redis === undefined) {
      const { ThreadExecutor } = await import("@stochmatch/threads");
      return new ThreadExecutor({ threads, lazy: (threads ?? 1) === 1 });
    }
    // Only a command that uses Redis loads its client.
    const { ClusterExecutor } = await import("@stochmatch/cluster");
    return ClusterExecutor.connect(redisUrl(redis), { onNotice });
  }
}

function textOf(line: Sentence | string): string {
  return typeof line === "string" ? line : withFlags(line);
}
