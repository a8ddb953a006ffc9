import type { StrategyName } from "@stochmatch/sparsifier";
import { html, nothing, type TemplateResult } from "lit-html";
import type { OpenPool, Playground } from "../state/playground.ts";
import { hasMarks, type Round } from "../state/session.ts";
import { STRATEGIES } from "../strategies.ts";
import { curveCard } from "./curve-card.ts";
import { count, percent } from "./format.ts";
import { GraphCanvas, legend } from "./graph-canvas.ts";
import { poolCard } from "./pool-card.ts";
import { ResultsCards } from "./results-cards.ts";

const ACTIVITIES: Readonly<Record<string, string>> = {
  "sample-costs": "Improving the plan",
  "count-matches": "Sampling matchings",
  "race-plans": "Comparing plans",
  "weigh-plans": "Measuring the plan",
};

export class PlaygroundView {
  readonly #app: Playground;
  readonly #results: ResultsCards;
  readonly #canvas = new GraphCanvas({ isDiagram: false });

  constructor(app: Playground, redraw: () => void) {
    this.#app = app;
    this.#results = new ResultsCards(app, redraw);
  }

  view(): TemplateResult {
    const app = this.#app;
    const { pool, round, problem } = app;
    return html`<main class="workspace">
      ${problem ? html`<div class="card problem" role="alert"><pre>${problem}</pre></div>` : nothing}
      <div class="column">
        <div>
          <h1>Which tests are worth running?</h1>
          <p class="quiet">A few per participant can get nearly the matching that testing everything would.</p>
        </div>
        ${poolCard(app)}
        ${this.#budgetCard()}
      </div>
      <div class="column">
        ${pool && round ? summaryCard(pool, round) : nothing}
        ${
          pool
            ? html`<div class="pair">${this.#graphCard(pool)}${curveCard(app, pool)}</div>
              ${this.#results.tests(pool)}${this.#results.matching(pool)}`
            : nothing
        }
      </div>
      ${this.#busyBar()}
    </main>`;
  }

  #budgetCard(): TemplateResult {
    const app = this.#app;
    const plan = (event: Event): void => {
      event.preventDefault();
      void app.plan();
    };
    // A round with marks is never replaced, so then a change waits for the button.
    const onChange = ({ currentTarget }: Event): void => {
      const form = currentTarget as HTMLFormElement;
      if (!form.reportValidity()) return;
      const values = new FormData(form);
      app.budget = Number(values.get("budget"));
      app.strategy = values.get("strategy") as StrategyName;
      if (!hasMarks(app.round)) void app.plan();
    };
    const number = 1 + (app.pool?.session.rounds.filter(hasMarks).length ?? 0);
    return html`<form class="card" aria-labelledby="budget-title" @submit=${plan} @change=${onChange}>
      <h2 id="budget-title">2. The budget</h2>
      <div class="row">
        <label>Tests each<input name="budget" type="number" min="1" max="1000" required .value=${String(app.budget)}></label>
        <label>Strategy<select name="strategy">
          ${STRATEGIES.map((name) => html`<option ?selected=${name === app.strategy}>${name}</option>`)}
        </select></label>
      </div>
      <button class="primary" ?disabled=${!app.pool}>Plan round ${number}</button>
    </form>`;
  }

  #graphCard({ standing, overview }: OpenPool): TemplateResult {
    const drawn = standing?.drawing.edges.length ?? 0;
    const isWhole = drawn === overview.edgeCount;
    return html`<section class="card" id="graph" aria-labelledby="graph-title">
      <h2 id="graph-title">The planned tests</h2>
      ${this.#canvas.view(standing?.drawing, "The pool as a graph. The table of tests has the same facts.")}
      ${legend({ planned: "to test", passed: "passed", failed: "failed", matched: "matched", ...(isWhole && { unplanned: "not tested" }) })}
      <p class="quiet">${isWhole ? "" : `Drawn: ${count(drawn)} tests, and no other edges.`} Zoom in for names.</p>
    </section>`;
  }

  #busyBar(): TemplateResult | typeof nothing {
    const { busy } = this.#app;
    if (!busy) return nothing;
    const { activity, progress } = busy;
    return html`<div class="card busy">
      <span role="status">${ACTIVITIES[progress?.task ?? ""] ?? activity}</span>
      <progress aria-label=${activity} value=${progress ? progress.done / progress.total : nothing}></progress>
      <button @click=${() => this.#app.cancel()}>Cancel</button>
    </div>`;
  }
}

function summaryCard(
  { session, overview }: OpenPool,
  { estimate, tests, maxDegree, settled, strategy }: Round,
): TemplateResult {
  const figures = html`<div class="figures">
    ${
      estimate
        ? html`<div><strong>${percent(estimate.ratio)}</strong>of the best possible weight expected
          <div class="quiet">95% interval ${percent(estimate.low, Math.floor)} to ${percent(estimate.high, Math.ceil)}, from ${count(estimate.samples)} samples</div></div>`
        : nothing
    }
    <div><strong>${count(tests.length)}</strong>tests<div class="quiet">of ${count(overview.edgeCount)} possible</div></div>
    <div><strong>${maxDegree}</strong>at most for one participant<div class="quiet">by the ${strategy} strategy</div></div>
  </div>`;
  return html`<section class="card" id="summary" aria-live="polite">
    <h2>Round ${session.rounds.length}</h2>
    ${settled ? html`<p>More tests can no longer help: the matching below is the best there is.</p>` : figures}
  </section>`;
}
