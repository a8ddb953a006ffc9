import type { Project } from "@stochmatch/workflow/internal";
import { html, type TemplateResult } from "lit-html";
import { compareNames } from "../../name-order.ts";
import type { Playground } from "../../state/playground.ts";
import { nameButton } from "../pair-cells.ts";
import { Search } from "../search.ts";
import { type Column, DataTable } from "../table/data-table.ts";
import type { Ledger } from "../test-rows.ts";

interface Row {
  /** Their name. */
  readonly id: string;
  readonly details: string;
  readonly isWithdrawn: boolean;
  readonly tests: number;
  readonly matches: number;
}

/** Everyone in the pool, as a way to each participant's own view. */
export class ParticipantsCard {
  readonly #app: Playground;
  readonly #table: DataTable<Row>;
  readonly #search: Search;
  #latest: { ledger: Ledger; rows: Row[] } | undefined;

  constructor(app: Playground, redraw: () => void) {
    this.#app = app;
    this.#table = new DataTable(redraw);
    this.#search = new Search(redraw);
  }

  view(project: Project, ledger: Ledger): TemplateResult {
    const app = this.#app;
    if (this.#latest?.ledger !== ledger)
      this.#latest = { ledger, rows: this.#rowsOf(project, ledger) };
    const count = (title: string, key: "tests" | "matches"): Column<Row> => ({
      title,
      width: "4.8rem",
      isNumber: true,
      sortBy: (row) => row[key],
      cell: (row) => row[key],
    });
    const { matcher, text } = this.#search;
    return html`<section class="card" id="participants" aria-labelledby="participants-title">
      <div class="row spread"><h2 id="participants-title">Participants</h2>${this.#search.view("Find a participant")}</div>
      <p class="quiet">Choose a name to see their tests and their prospects, to give them values of their own, or to withdraw them.</p>
      ${this.#table.view({
        label: "Participants",
        rows: this.#latest.rows,
        subject: `${project.poolId} ${app.screen.visit} ${text}`,
        accepts: ({ id, details }) => matcher(`${id} ${details}`),
        classOf: ({ isWithdrawn }) => (isWithdrawn ? "aside" : ""),
        columns: [
          { title: "Name", sortBy: ({ id }) => id, cell: ({ id }) => nameButton(app, id) },
          {
            title: "Own values",
            isMinor: true,
            sortBy: ({ details }) => details,
            cell: ({ details }) => details,
          },
          count("Tests", "tests"),
          count("Matches", "matches"),
        ],
      })}
    </section>`;
  }

  #rowsOf({ participants, withdrawn }: Project, ledger: Ledger): Row[] {
    const { names = [], pairs = [] } = this.#app.figures.standing.value ?? {};
    const [tests, matches] = [ledger.rows, pairs.map(ledger.stateOf)].map((list) => {
      const counts = new Map<string, number>();
      for (const name of list.flatMap(({ ends }) => ends))
        counts.set(name, (counts.get(name) ?? 0) + 1);
      return counts;
    });
    const owned = new Map(participants.map(({ vertex, ...values }) => [vertex, values]));
    return [...new Set([...names, ...withdrawn])].sort(compareNames).map((id) => {
      const isWithdrawn = withdrawn.includes(id);
      const values = Object.entries(owned.get(id) ?? {}).filter(([, value]) => value !== undefined);
      const details = [
        ...(isWithdrawn ? ["withdrawn"] : []),
        ...values.map((entry) => entry.join(" ")),
      ];
      return {
        id,
        isWithdrawn,
        details: details.join(", "),
        tests: tests.get(id) ?? 0,
        matches: matches.get(id) ?? 0,
      };
    });
  }
}
