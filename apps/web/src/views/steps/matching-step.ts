import { counted } from "@stochmatch/graph/internal";
import type { EdgeRecord } from "@stochmatch/io";
import { DIAGRAM_STYLE, exchangeDiagrams } from "@stochmatch/report/internal";
import { keyOf, type Project, type StoredSettings } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { unsafeHTML } from "lit-html/directives/unsafe-html.js";
import { compareNames } from "../../name-order.ts";
import { changeSettings } from "../../project/edits.ts";
import { downloadMatching } from "../../state/downloads.ts";
import type { Playground } from "../../state/playground.ts";
import type { Standing } from "../../worker/standing.ts";
import { button, figureList, menu, remarkList, select, textInput } from "../controls.ts";
import { decisionButtons, nameButton, numberColumns, pairCell } from "../pair-cells.ts";
import { DataTable } from "../table/data-table.ts";
import { type Ledger, titleOf } from "../test-rows.ts";

/** With more, the table of participants is the better place to look. */
const MOST_LEFT_OUT_SHOWN = 300;
const OWN_RANKING = "size,weight";

interface Row {
  readonly id: string;
  readonly pair: EdgeRecord;
}

export class MatchingStep {
  readonly #app: Playground;
  readonly #table: DataTable<Row>;
  #latest: { ledger: Ledger; visit: number; rows: Row[] } | undefined;

  constructor(app: Playground, redraw: () => void) {
    this.#app = app;
    this.#table = new DataTable(redraw);
  }

  view(project: Project, ledger: Ledger): TemplateResult | typeof nothing {
    const app = this.#app;
    const { value: standing, state } = app.figures.standing;
    if (!standing) return nothing;
    const { pairs, exchanges, words, awaitedCount, problem } = standing;
    const awaited =
      awaitedCount > 0
        ? [
            `Still without a result: ${counted(awaitedCount, words.test)}. The matching may change when they come in.`,
          ]
        : [];
    const outcome =
      pairs.length === 0
        ? html`<p>Nothing is matched until ${words.firstMatch} has passed.</p>`
        : html`${figureList(standing.figures)}${remarkList([...awaited, ...standing.remarks])}`;
    return html`<section class="card" id="matching" aria-labelledby="matching-title" aria-busy=${state === "working"}>
      <div class="row spread"><h1 id="matching-title">The best matching among the tests that passed</h1>
        <div class="row">
          ${button("Plan the next round", () => app.plan({ isNext: true }), { isEnabled: !project.lostFingerprint })}
          ${pairs.length > 0 ? this.#downloads() : button("Enter the results", () => app.screen.go("Results"), { kind: "primary" })}
        </div></div>
      <div class="halves">
        <div>${this.#matches(standing, ledger)}</div>
        <div>
          <div class="estimate" role="status">${problem ? html`<p class="warning">${problem}</p>` : outcome}</div>
          <div class="row">${this.#aim(project, standing)}</div>
          ${pairs.length > 0 ? this.#leftOut(standing) : nothing}
        </div>
      </div>
      ${guard([exchanges], () => (exchanges ? diagrams(exchanges) : nothing))}
    </section>`;
  }

  #downloads(): TemplateResult {
    const app = this.#app;
    return menu("Download the matching", {
      "Excel workbook": () => downloadMatching(app, "xlsx"),
      CSV: () => downloadMatching(app, "csv"),
      Report: () => downloadMatching(app, "html"),
    });
  }

  /** An aim that an exchange cannot have is listed only while it is the chosen one. */
  #aim(
    { settings: { objective = "max-weight", rank } }: Project,
    { isExchange }: Standing,
  ): TemplateResult {
    const ranking = isExchange && rank !== undefined ? (rank === "uk" ? "uk" : "own") : undefined;
    const choices = Object.entries({
      "max-weight": "The most weight",
      "max-cardinality": "The most matches, then weight",
      ...((!isExchange || objective === "min-weight") && {
        "min-weight": "The most matches, at the least weight",
      }),
      ...(isExchange && { uk: "A ranking in the style of the UK's", own: "A ranking of your own" }),
    });
    const change = (changes: Partial<StoredSettings>): void =>
      this.#app.edit("Change what is best", changeSettings(changes));
    const choose = (choice: string): void =>
      choice === "uk" || choice === "own"
        ? change({ rank: choice === "uk" ? "uk" : OWN_RANKING })
        : change({ rank: undefined, objective: choice as StoredSettings["objective"] });
    return html`<label>What is best${select("What is best", choices, ranking ?? objective, choose)}</label>
      ${
        ranking === "own"
          ? html`${textInput("Levels, in order", String(rank), (text) => change({ rank: text || OWN_RANKING }))}
            <a href="guide/exchange.html#rank-the-final-exchange">The levels</a>`
          : nothing
      }`;
  }

  /**
   * A pair that has been decided is listed, so that the decision can be taken back. One that a decision
   * has unmatched is struck through until the user leaves this step, so that no row moves.
   */
  #matches({ pairs, isExchange }: Standing, ledger: Ledger): TemplateResult | typeof nothing {
    const app = this.#app;
    const { visit } = app.screen;
    if (this.#latest?.ledger !== ledger || this.#latest.visit !== visit) {
      const earlier =
        this.#latest?.visit === visit ? this.#latest.rows.map(({ pair }) => pair) : [];
      const all = [...earlier, ...(app.project?.decisions ?? []), ...pairs];
      const byKey = new Map(all.map((pair) => [keyOf(pair), pair]));
      this.#latest = { ledger, visit, rows: Array.from(byKey, ([id, pair]) => ({ id, pair })) };
    }
    if (this.#latest.rows.length === 0) return nothing;
    return html`${this.#table.view({
      label: "Matches",
      rows: this.#latest.rows,
      subject: String(app.screen.visit),
      classOf: ({ pair }) => (ledger.stateOf(pair).isMatched ? "" : "aside"),
      columns: [
        {
          title: isExchange ? "Donor to patient" : "Match",
          sortBy: ({ pair }) => titleOf(pair),
          cell: ({ pair }) => pairCell(app, pair, ledger.stateOf(pair)),
        },
        numberColumns<Row>(({ pair }) => pair).weight,
        {
          title: "Decision",
          width: "9rem",
          cell: ({ pair }) => decisionButtons(app, pair, ledger.stateOf(pair)),
        },
      ],
    })}<p class="quiet">Lock a match that has been agreed, and later results cannot move it. Forbid one that must not happen.</p>`;
  }

  #leftOut({ unmatched, words }: Standing): TemplateResult {
    const names = unmatched.toSorted(compareNames);
    const shown = names.slice(0, MOST_LEFT_OUT_SHOWN);
    return html`<details id="left-out" ?open=${unmatched.length <= 30}>
      <summary>Left out: ${counted(unmatched.length, words.participant)}. Choose a name to see why.</summary>
      <p class="names">${shown.map((name, index) => html`${index > 0 ? ", " : ""}${nameButton(this.#app, name)}`)}${names.length > shown.length ? ". The others are listed under Pool." : ""}</p>
    </details>`;
  }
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
