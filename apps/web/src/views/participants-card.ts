import type { ParticipantRow } from "@stochmatch/io";
import type { Project } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { describeParticipants, setWithdrawn } from "../project/edits.ts";
import type { Playground } from "../state/playground.ts";
import { button, type NumberRange, numberInput } from "./controls.ts";
import { Pager } from "./pager.ts";
import { Search } from "./search.ts";

const { compare } = new Intl.Collator(undefined, { numeric: true });

/** Each participant's own budget, places and chance of staying, and their withdrawal. */
export class ParticipantsCard {
  readonly #app: Playground;
  readonly #redraw: () => void;
  readonly #pager: Pager;
  readonly #search: Search;
  #isOpen = false;

  constructor(app: Playground, redraw: () => void) {
    this.#app = app;
    this.#redraw = redraw;
    this.#pager = new Pager("participants", redraw);
    this.#search = new Search(redraw);
  }

  view(project: Project): TemplateResult {
    const onToggle = ({ target }: Event): void => {
      this.#isOpen = (target as HTMLDetailsElement).open;
      this.#redraw();
    };
    const { withdrawn } = project;
    return html`<details class="card" id="participants" ?open=${this.#isOpen} @toggle=${onToggle}>
      <summary><h2>Participants</h2> <span class="quiet">${withdrawn.length > 0 ? `Withdrawn: ${withdrawn.join(", ")}` : "Own budgets, places, drop-outs and withdrawals"}</span></summary>
      ${this.#isOpen ? this.#table(project) : nothing}
    </details>`;
  }

  #table(project: Project): TemplateResult {
    const { names = [], isExchange } = this.#app.figures.standing.value ?? {};
    const everyone = this.#search
      .filter([...new Set([...names, ...project.withdrawn])], (name) => name)
      .toSorted(compare);
    const { items, controls } = this.#pager.page(
      everyone,
      `${project.poolId} ${this.#search.text}`,
    );
    const hasPlaces = !isExchange;
    return html`<p class="quiet">An empty cell takes the usual value. You can also drop a table of vertex, budget, capacity and availability.</p>
      <div class="row fill">${this.#search.view("Find a participant")}</div>
      <table>
        <thead><tr><th>Name</th><th>Tests</th>${hasPlaces ? html`<th>Places</th>` : nothing}<th>Stays, %</th><th></th></tr></thead>
        <tbody>${repeat(
          items,
          (name) => name,
          (name) => this.#row(project, name, hasPlaces),
        )}</tbody>
      </table>${controls}`;
  }

  #row({ participants, withdrawn }: Project, name: string, hasPlaces: boolean): TemplateResult {
    const app = this.#app;
    const own = participants.find(({ vertex }) => vertex === name);
    const isWithdrawn = withdrawn.includes(name);
    const cell = (
      key: Exclude<keyof ParticipantRow, "vertex" | "group" | "partner">,
      label: string,
      range: NumberRange = {},
    ): TemplateResult => {
      const change = (value: number | undefined): unknown =>
        app.revise(
          `Change “${label} ${name}”`,
          describeParticipants([{ vertex: name, [key]: value }]),
        );
      return html`<td>${numberInput(`${label} ${name}`, own?.[key], range, change)}</td>`;
    };
    const verb = isWithdrawn ? "Bring back" : "Withdraw";
    return html`<tr class=${isWithdrawn ? "aside" : ""}>
      <td><bdi>${name}</bdi></td>
      ${cell("budget", "Tests for")}${hasPlaces ? cell("capacity", "Places of") : nothing}
      ${cell("availability", "Chance to stay of", { isPercent: true, min: 0.1 })}
      <td class="marks">${button(verb, () => app.revise(`${verb} ${name}`, setWithdrawn([name], !isWithdrawn)))}</td>
    </tr>`;
  }
}
