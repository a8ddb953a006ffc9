import { activityOf, type Project, rounded } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import type { Intake } from "../state/intake.ts";
import type { Playground } from "../state/playground.ts";
import { budgetCard } from "./budget-card.ts";
import { button } from "./controls.ts";
import { curveCard } from "./curve-card.ts";
import { GraphCanvas, legend } from "./graph-canvas.ts";
import { MatchingCard } from "./matching-card.ts";
import { ParticipantsCard } from "./participants-card.ts";
import { poolCard } from "./pool-card.ts";
import { previewCard } from "./preview-card.ts";
import { banners, projectBar } from "./project-bar.ts";
import { summaryCard } from "./summary-card.ts";
import { TestsCard } from "./tests-card.ts";

/** As in playground.css. */
const NARROW = matchMedia("(max-width: 52rem)");

export class PlaygroundView {
  readonly #app: Playground;
  readonly #intake: Intake;
  readonly #tests: TestsCard;
  readonly #matching: MatchingCard;
  readonly #participants: ParticipantsCard;
  readonly #canvas = new GraphCanvas({ isDiagram: false });

  constructor(app: Playground, intake: Intake, redraw: () => void) {
    this.#app = app;
    this.#intake = intake;
    this.#tests = new TestsCard(app, intake, redraw);
    this.#matching = new MatchingCard(app, redraw);
    this.#participants = new ParticipantsCard(app, redraw);
  }

  view(): TemplateResult {
    const app = this.#app;
    const { preview } = this.#intake;
    const open = app.projects.current;
    const content = preview
      ? previewCard(this.#intake, preview, open?.project, app.activity.busy !== undefined)
      : html`${open ? projectBar(app, open) : nothing}${this.#cards(open?.project)}`;
    return html`<main class="workspace ${open?.project.simulation ? "simulated" : ""}">
      <div class="banners">${banners(app)}</div>${content}${this.#busyBar()}
    </main>`;
  }

  #cards(project: Project | undefined): TemplateResult {
    const app = this.#app;
    const title = html`<div>
      <h1>Which tests are worth running?</h1>
      <p class="quiet">A few per participant can get nearly the matching that testing everything would.</p>
    </div>`;
    const pool = poolCard(app, this.#intake);
    if (!project) return html`<div class="column">${title}${pool}</div>`;
    const [budget, summary] = [budgetCard(app, project), summaryCard(app, project)];
    const pictures = html`<div class="pair">${this.#graphCard()}${project.lostFingerprint ? nothing : curveCard(app)}</div>`;
    const [tests, matching, participants] = [this.#tests, this.#matching, this.#participants].map(
      (card) => card.view(project),
    );
    // On a phone the user is most likely at the bench, so the tests come first.
    return NARROW.matches
      ? html`<div class="column">${tests}${summary}${matching}${participants}${title}${pool}${budget}${pictures}</div>`
      : html`<div class="column">${title}${pool}${budget}</div>
          <div class="column">${summary}${pictures}${tests}${matching}${participants}</div>`;
  }

  #graphCard(): TemplateResult {
    const { drawing, edgeCount } = this.#app.figures.standing.value ?? {};
    const drawn = drawing?.edges.length ?? 0;
    const isWhole = drawn === edgeCount;
    return html`<section class="card" id="graph" aria-labelledby="graph-title">
      <h2 id="graph-title">The planned tests</h2>
      ${this.#canvas.view(drawing, "The pool as a graph. The table of tests has the same facts.")}
      ${legend({ planned: "to test", passed: "passed", failed: "failed", matched: "matched", ...(isWhole && { unplanned: "not tested" }) })}
      <p class="quiet">${drawing?.isDirected ? "A dot is a pair or an altruist, and an arrow a donation." : ""}
        ${isWhole || !drawing ? "" : `Drawn: ${rounded(drawn)} tests, and no other edges.`} ${drawing?.hasNames ? "" : "Zoom in for names."}</p>
    </section>`;
  }

  #busyBar(): TemplateResult | typeof nothing {
    const { activity } = this.#app;
    if (!activity.busy) return nothing;
    const { title, progress } = activity.busy;
    return html`<div class="card busy">
      <span role="status">${activityOf(progress?.task) ?? title}</span>
      <progress aria-label=${title} value=${progress?.overall ?? nothing}></progress>
      ${button("Cancel", () => activity.cancel())}
    </div>`;
  }
}
