import { amount, counted } from "@stochmatch/graph/internal";
import type { Project } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { callOff } from "../../project/edits.ts";
import type { Intake } from "../../state/intake.ts";
import type { Playground } from "../../state/playground.ts";
import { button, fileButton, menu, select } from "../controls.ts";
import {
  markButtons,
  nameButton,
  numberColumns,
  pairCell,
  stateTags,
  tags,
} from "../pair-cells.ts";
import { Search } from "../search.ts";
import { type Column, DataTable, type TableContent } from "../table/data-table.ts";
import { isAwaited, ledgerOf, type TestRow, titleOf } from "../test-rows.ts";
import { downloadMenu } from "./plan-step.ts";

type Filter = [text: string, accepts: (row: TestRow) => boolean];

/** The tests of every round, each of which can be marked at any time. */
export class ResultsStep {
  readonly #app: Playground;
  readonly #intake: Intake;
  readonly #redraw: () => void;
  readonly #table: DataTable<TestRow>;
  readonly #search: Search;
  #choices = { filter: "All tests", grouping: "" };
  #projectId: string | undefined;

  constructor(app: Playground, intake: Intake, redraw: () => void) {
    this.#app = app;
    this.#intake = intake;
    this.#redraw = redraw;
    this.#table = new DataTable(redraw);
    this.#search = new Search(redraw);
  }

  view(project: Project): TemplateResult {
    const app = this.#app;
    if (this.#projectId !== app.projects.current?.id) {
      this.#projectId = app.projects.current?.id;
      this.#choices = { filter: "All tests", grouping: "" };
      this.#search.text = "";
    }
    const content = this.#contentOf(project);
    const { simulation, lostFingerprint } = project;
    const shownIn = (now: Project): string[] => this.#table.idsIn(this.#contentOf(now));
    const cancelShown = (): void => {
      const tests = content.rows
        .filter((row) => content.accepts?.(row) && !row.test.result)
        .map(({ test }) => test);
      app.edit(`Cancel ${counted(tests.length, "test")}`, callOff(tests));
      app.activity.tell({
        lines: [`Cancelled ${counted(tests.length, "test")}.`],
        remedy: { name: "Take it back", run: () => app.travel("undo") },
      });
    };
    const choice = (
      name: "filter" | "grouping",
      label: string,
      options: (readonly [string, string])[],
    ): TemplateResult =>
      select(label, options, this.#choices[name], (value) => {
        this.#choices[name] = value;
        this.#redraw();
      });
    // All that stands above the table keeps its height, whatever is marked.
    return html`<section class="card" id="tests" aria-labelledby="tests-title">
      <div class="row spread"><h1 id="tests-title">Enter the results</h1>
        <div class="row actions">
          ${simulation ? nothing : fileButton("Results from a file", (files) => this.#intake.receive(files))}
          ${downloadMenu(app, "Download the tests", shownIn)}
          ${menu("More", {
            "Add a test": () => app.screen.open({ participant: "" }),
            "Cancel the tests shown that have no result": cancelShown,
            "Plan the next round": !lostFingerprint && (() => app.plan({ isNext: true })),
            [simulation ? "Simulate the outcomes" : "Simulate in a copy"]:
              content.rows.some(isAwaited) && (() => app.simulate()),
          })}
          ${button("Next: the matching", () => app.screen.go("Matching"), { kind: "primary" })}
        </div></div>
      <div class="row fill">
        ${choice(
          "filter",
          "Tests shown",
          filtersFor(project).map(([text]) => [text, text]),
        )}
        ${choice("grouping", "Grouping", this.#groupings())}
        ${this.#search.view("Find a name")}
      </div>
      ${this.#table.view(content)}
      <p id="marked">${describeMarks(content.rows)}</p>
      <p class="quiet">A download holds the tests that the filter lets through, in this order. The arrow keys move from row to row.</p>
    </section>`;
  }

  /** A grouping is named by the ends of a test that it goes by. */
  #groupings(): [string, string][] {
    const { sides } = this.#app.figures.standing.value ?? {};
    const bySide = sides?.map(({ title }, end): [string, string] => [
      String(end),
      `Grouped by ${title}`,
    ]);
    return [["", "Not grouped"], ...(bySide ?? [["01", "Grouped by participant"]])];
  }

  #contentOf(project: Project): TableContent<TestRow> {
    const app = this.#app;
    const filters = filtersFor(project);
    const [filter, accepts] = filters.find(([text]) => text === this.#choices.filter) ?? filters[0];
    const { grouping } = this.#choices;
    const { matcher, text } = this.#search;
    return {
      label: "Tests",
      rows: ledgerOf(project, app.figures.standing.value).rows,
      columns: columnsFor(app),
      subject: JSON.stringify([app.screen.visit, filter, grouping, text]),
      accepts: (row) =>
        accepts(row) && matcher(`${row.test.source} ${row.test.target} ${row.test.note ?? ""}`),
      groupsOf: grouping
        ? ({ ends }) => ends.filter((_, end) => grouping.includes(String(end)))
        : undefined,
      heading: (name) => nameButton(app, name),
      classOf: ({ setAside }) => (setAside ? "aside" : ""),
    };
  }
}

function filtersFor({ rounds }: Project): Filter[] {
  return [
    ["All tests", () => true],
    ["Without a result", isAwaited],
    ["Passed", ({ test }) => test.result === "pass"],
    ["Failed", ({ test }) => test.result === "fail"],
    ...rounds.map((_, index): Filter => [`Round ${index + 1}`, ({ round }) => round === index + 1]),
  ];
}

function columnsFor(app: Playground): Column<TestRow>[] {
  const place = (title: string, key: "round" | "priority"): Column<TestRow> => ({
    title,
    width: "4.8rem",
    isMinor: true,
    sortBy: (row) => row[key],
    cell: (row) => row[key],
  });
  const remarks = (row: TestRow): TemplateResult => {
    const { note, isInvented, attributes = {} } = row.test;
    const texts = [note, attributes.crossmatch_1, attributes.crossmatch_2]
      .filter(Boolean)
      .join(", ");
    return html`${tags(...stateTags(row), row.setAside, isInvented && "invented")}<span class="quiet" title=${texts}>${texts}</span>`;
  };
  const details = ({ id, test }: TestRow): TemplateResult =>
    button(test.note ? "✎" : "…", () => app.screen.open({ test: id }), {
      kind: "square",
      label: `Details of ${titleOf(test)}`,
      title: "Note, lock, forbid or cancel",
    });
  return [
    place("Round", "round"),
    place("Priority", "priority"),
    {
      title: "Test",
      width: "minmax(0, 3fr)",
      sortBy: ({ test }) => titleOf(test),
      cell: (row) => pairCell(app, row.test, row),
    },
    ...Object.values(numberColumns<TestRow>(({ test }) => test)),
    {
      title: "Notes",
      width: "minmax(0, 2fr)",
      isMinor: true,
      sortBy: ({ test }) => test.note ?? "",
      cell: remarks,
    },
    {
      title: "Result",
      width: "10rem",
      sortBy: ({ test }) => test.result ?? "",
      cell: (row) => [markButtons(app, row), details(row)],
    },
  ];
}

function describeMarks(all: readonly TestRow[]): string {
  const rows = all.filter(({ setAside }) => !setAside);
  const [passed, failed] = ["pass", "fail"].map(
    (mark) => rows.filter(({ test }) => test.result === mark).length,
  );
  const split =
    passed + failed > 0 ? `: ${amount(passed)} passed and ${amount(failed)} failed` : "";
  const rest = all.length > rows.length ? ` Set aside: ${amount(all.length - rows.length)}.` : "";
  return `${amount(passed + failed)} of ${counted(rows.length, "test")} marked${split}.${rest}`;
}
