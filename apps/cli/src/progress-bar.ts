import type { Progress } from "@stochmatch/stochastic";
import type { OutputStream } from "./terminal.js";

const QUIET_MILLISECONDS = 400;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = "\r\x1b[K";

const ACTIVITIES: Readonly<Record<string, string>> = {
  "count-matches": "Sampling matchings",
  "audit-trials": "Building witnesses",
  "weigh-plans": "Measuring the plan",
  "sample-costs": "Estimating gains",
  "sample-prices": "Pricing crossmatches",
  "solve-exchange": "Solving the exchange",
  "race-plans": "Comparing plans",
  "play-policies": "Simulating rounds",
};

/** One line that is redrawn in place. It shows only on a terminal, and only for long work. */
export class ProgressBar {
  readonly #stream: OutputStream;
  #nextDraw = performance.now() + QUIET_MILLISECONDS;
  #isShown = false;

  constructor(stream: OutputStream) {
    this.#stream = stream;
  }

  update({ task, done, total }: Progress): void {
    if (!this.#stream.isTTY || performance.now() < this.#nextDraw) return;
    this.#nextDraw = performance.now() + REDRAW_MILLISECONDS;
    this.#isShown = true;
    const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
    const line = `${ACTIVITIES[task] ?? "Working"} [${bar}] ${done}/${total}`;
    // A line that wraps cannot be erased.
    this.#stream.write(ERASE_LINE + line.slice(0, (this.#stream.columns || 80) - 1));
  }

  erase(): void {
    if (this.#isShown) this.#stream.write(ERASE_LINE);
    this.#isShown = false;
  }
}
