import type { EdgeRecord, ParticipantRow } from "@stochmatch/io";
import { keyOf, type Project } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { addTest, describeParticipants, setWithdrawn } from "../project/edits.ts";
import { newId } from "../project/new-id.ts";
import type { Playground } from "../state/playground.ts";
import { button, dialog, textInput } from "./controls.ts";
import {
  decisionButtons,
  markButtons,
  nameButton,
  numberColumns,
  stateTags,
  tags,
} from "./pair-cells.ts";
import { neighbourhood } from "./pictures/neighbourhood.ts";
import { OWN_VALUES, type OwnValue, ownValueFields } from "./setting-field.ts";
import { type Column, DataTable } from "./table/data-table.ts";
import { type Ledger, titleOf } from "./test-rows.ts";

interface Row {
  readonly id: string;
  readonly pair: EdgeRecord;
}

/** One participant's own view: their tests, their prospects, and their match or why they have none. */
export class ParticipantDialog {
  readonly #app: Playground;
  readonly #table: DataTable<Row>;

  constructor(app: Playground, redraw: () => void) {
    this.#app = app;
    this.#table = new DataTable(redraw);
  }

  view(project: Project, ledger: Ledger, name: string): TemplateResult {
    const { screen, figures } = this.#app;
    const choose = (participant: string): unknown =>
      figures.standing.value?.names.includes(participant) && screen.open({ participant });
    const content = name
      ? this.#profile(project, ledger, name)
      : html`<p>Choose one of the two participants, and then the test among their possible matches.</p>
          ${textInput("Participant", "", choose, { list: "names" })}`;
    return dialog("participant", name || "Add a test", () => screen.open({}), content);
  }

  #profile(project: Project, ledger: Ledger, name: string): TemplateResult {
    const app = this.#app;
    const { value, state, problem } = app.figures.profile;
    const profile = value?.name === name ? value : undefined;
    // Those that have been ordered come first, and then the most promising.
    const rankOf = (pair: EdgeRecord): number => (ledger.rowOf(pair) ? 0 : 1);
    const promiseOf = ({ weight, probability = 1 }: EdgeRecord): number => weight * probability;
    const rows = (profile?.options ?? [])
      .toSorted((one, other) => rankOf(one) - rankOf(other) || promiseOf(other) - promiseOf(one))
      .map((pair) => ({ id: keyOf(pair), pair }));
    return html`<div class="verdict" role="status" tabindex="0" aria-busy=${state === "working"}>
        <p class="estimate">${problem ?? profile?.verdict ?? "…"} ${problem ? nothing : profile?.forecast}</p></div>
      ${this.#table.view({ label: `Possible matches of ${name}`, rows, subject: name, columns: this.#columns(ledger, name) })}
      ${this.#values(project, name)}
      ${neighbourhood(name, ledger.rows, (participant) => app.screen.open({ participant }))}`;
  }

  #columns(ledger: Ledger, name: string): Column<Row>[] {
    const app = this.#app;
    const otherIn = ({ pair }: Row): string =>
      ledger.stateOf(pair).ends.find((end) => end !== name) ?? "";
    const test = ({ pair }: Row): unknown => {
      const row = ledger.rowOf(pair);
      const add = (): void => app.edit(`Add ${titleOf(pair)}`, addTest({ ...pair, id: newId() }));
      return row
        ? markButtons(app, row)
        : button("Add test", add, { label: `Add test: ${titleOf(pair)}` });
    };
    return [
      {
        title: "With",
        sortBy: otherIn,
        cell: (row) =>
          html`${nameButton(app, otherIn(row))} ${tags(...stateTags(ledger.stateOf(row.pair)))}`,
      },
      ...Object.values(numberColumns<Row>(({ pair }) => pair)),
      { title: "Test", width: "7.6rem", cell: test },
      {
        title: "Decision",
        width: "9rem",
        isMinor: true,
        cell: ({ pair }) => decisionButtons(app, pair, ledger.stateOf(pair)),
      },
    ];
  }

  #values({ participants, withdrawn }: Project, name: string): TemplateResult {
    const app = this.#app;
    const own = participants.find(({ vertex }) => vertex === name);
    const change = (title: string, changes: Partial<ParticipantRow>): unknown =>
      app.revise(title, describeParticipants([{ ...changes, vertex: name }]));
    const names = (Object.keys(OWN_VALUES) as OwnValue[]).filter(
      (key) => key !== "capacity" || !app.figures.standing.value?.isExchange,
    );
    const isWithdrawn = withdrawn.includes(name);
    const verb = isWithdrawn ? "Bring back" : "Withdraw";
    return html`<h3>Their own values</h3>
      <div class="fields">
        ${ownValueFields(name, names, own, change)}
        ${textInput("Group", own?.group ?? "", (group) => change(`Change the group of ${name}`, { group: group || undefined }))}
      </div>
      <div class="row spread"><p class="quiet">An importance of 2 makes their matches count twice. A group changes no decision, but gets figures of its own.</p>
        ${button(verb, () => app.revise(`${verb} ${name}`, setWithdrawn([name], !isWithdrawn)))}</div>`;
  }
}
