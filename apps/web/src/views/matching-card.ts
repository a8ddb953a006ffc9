import { amount, counted, DIAGRAM_STYLE, exchangeDiagrams } from "@stochmatch/report/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { unsafeHTML } from "lit-html/directives/unsafe-html.js";
import { changeSettings } from "../project/edits.ts";
import type { Project, Settings } from "../project/project.ts";
import { downloadMatching } from "../state/downloads.ts";
import type { Playground } from "../state/playground.ts";
import type { Standing } from "../worker/standing.ts";
import { menu, select } from "./controls.ts";
import { Pager } from "./pager.ts";

const OBJECTIVES = [
  ["max-weight", "The most weight"],
  ["max-cardinality", "The most matches, then weight"],
  ["min-weight", "The most matches, at the least weight"],
] as const;

export class MatchingCard {
  readonly #app: Playground;
  readonly #pager: Pager;

  constructor(app: Playground, redraw: () => void) {
    this.#app = app;
    this.#pager = new Pager("matches", redraw);
  }

  view(project: Project): TemplateResult {
    const { value: standing, state } = this.#app.figures.standing;
    return html`<section class="card" id="matching" aria-labelledby="matching-title" aria-busy=${state === "working"}>
      <h2 id="matching-title"><span class="wide">4. </span>The best matching among the tests that passed</h2>
      <p role="status">${describe(standing)}</p>
      ${standing?.pairs.length ? this.#details(project, standing) : nothing}
    </section>`;
  }

  #details({ settings }: Project, standing: Standing): TemplateResult {
    const app = this.#app;
    const { unmatched, exchanges } = standing;
    const aim = (objective: string): void =>
      app.edit(
        "Change what is best",
        changeSettings({ objective: objective as Settings["objective"] }),
      );
    return html`<div class="row">
        ${menu("Download the matching", {
          "Excel workbook": () => downloadMatching(app, "xlsx"),
          CSV: () => downloadMatching(app, "csv"),
          Report: () => downloadMatching(app, "html"),
        })}
        ${select("What is best", OBJECTIVES.slice(0, exchanges ? 2 : 3), settings.objective, aim)}
      </div>
      ${exchanges ? diagrams(exchanges) : this.#table(standing)}
      <details id="left-out" ?open=${unmatched.length <= 30}>
        <summary>Left out: ${counted(unmatched.length, exchanges ? "patient" : "participant")}</summary>
        <p class="names">${unmatched.toSorted(new Intl.Collator(undefined, { numeric: true }).compare).join(", ")}</p>
      </details>`;
  }

  #table({ pairs }: Standing): TemplateResult {
    const { items, controls } = this.#pager.page(pairs, this.#app.projects.current);
    const rows = items.map(
      ({ source, target, weight }) =>
        html`<tr><td><bdi>${source}</bdi> with <bdi>${target}</bdi></td><td class="number">${amount(weight)}</td></tr>`,
    );
    return html`<table><thead><tr><th>Match</th><th class="number">Weight</th></tr></thead><tbody>${rows}</tbody></table>${controls}`;
  }
}

function describe(standing: Standing | undefined): TemplateResult | string {
  if (!standing?.pairs.length) {
    return `Nothing is matched until ${standing?.exchanges ? "a whole cycle, or the start of a chain, has" : "a test has"} passed.`;
  }
  const { pairs, weight, exchanges } = standing;
  return html`<strong>${counted(pairs.length, exchanges ? "transplant" : "match")}</strong>, with a total weight of <strong>${amount(weight)}</strong>`;
}

/** The reports' own drawing, which escapes every name. */
function diagrams(exchanges: NonNullable<Standing["exchanges"]>): TemplateResult {
  const drawn = exchanges.map(({ kind, transplants }) => ({
    kind,
    transplants: transplants.map(({ source, target, weight }) => ({
      donor: source,
      patient: target,
      weight,
    })),
  }));
  return html`${unsafeHTML(`<style>${DIAGRAM_STYLE}</style>${exchangeDiagrams(drawn).text}`)}`;
}
