import { counted } from "@stochmatch/graph/internal";
import { DIAGRAM_STYLE, exchangeDiagrams } from "@stochmatch/report/internal";
import { type Project, rounded, type StoredSettings } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { unsafeHTML } from "lit-html/directives/unsafe-html.js";
import { changeSettings } from "../project/edits.ts";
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
      ${standing?.problem ? html`<p role="alert">${standing.problem}</p>${this.#aim(project, standing)}` : html`<p role="status">${describe(standing)}</p>`}
      ${standing?.pairs.length ? this.#details(project, standing) : nothing}
    </section>`;
  }

  /** An aim that an exchange cannot have is listed only while it is the chosen one. */
  #aim({ settings }: Project, { isExchange }: Standing): TemplateResult {
    const choices = OBJECTIVES.filter(
      ([name]) => !isExchange || name !== "min-weight" || name === settings.objective,
    );
    const choose = (objective: string): void =>
      this.#app.edit(
        "Change what is best",
        changeSettings({ objective: objective as StoredSettings["objective"] }),
      );
    return select("What is best", choices, settings.objective ?? "", choose);
  }

  #details(project: Project, standing: Standing): TemplateResult {
    const app = this.#app;
    const { unmatched, exchanges } = standing;
    return html`<div class="row">
        ${menu("Download the matching", {
          "Excel workbook": () => downloadMatching(app, "xlsx"),
          CSV: () => downloadMatching(app, "csv"),
          Report: () => downloadMatching(app, "html"),
        })}
        ${this.#aim(project, standing)}
      </div>
      ${exchanges ? diagrams(exchanges) : this.#table(standing)}
      <details id="left-out" ?open=${unmatched.length <= 30}>
        <summary>Left out: ${counted(unmatched.length, standing.words.participant)}</summary>
        <p class="names">${unmatched.toSorted(new Intl.Collator(undefined, { numeric: true }).compare).join(", ")}</p>
      </details>`;
  }

  #table({ pairs }: Standing): TemplateResult {
    const { items, controls } = this.#pager.page(pairs, this.#app.projects.current);
    const rows = items.map(
      ({ source, target, weight }) =>
        html`<tr><td><bdi>${source}</bdi> with <bdi>${target}</bdi></td><td class="number">${rounded(weight)}</td></tr>`,
    );
    return html`<table><thead><tr><th>Match</th><th class="number">Weight</th></tr></thead><tbody>${rows}</tbody></table>${controls}`;
  }
}

function describe(standing: Standing | undefined): TemplateResult | string {
  if (!standing) return "";
  const { pairs, weight, words } = standing;
  if (pairs.length === 0) return `Nothing is matched until ${words.firstMatch} has passed.`;
  return html`<strong>${counted(pairs.length, words.match)}</strong>, with a total weight of <strong>${rounded(weight)}</strong>`;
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
