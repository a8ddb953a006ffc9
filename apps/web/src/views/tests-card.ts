import { counted } from "@stochmatch/graph/internal";
import {
  type Project,
  type Result,
  rounded,
  type Test,
  testsOf,
} from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { callOff } from "../project/edits.ts";
import { downloadTests, downloadWorklist } from "../state/downloads.ts";
import type { Intake } from "../state/intake.ts";
import type { Playground } from "../state/playground.ts";
import { button, fileInput, menu, select } from "./controls.ts";
import { Pager } from "./pager.ts";
import { Search } from "./search.ts";

/** The tests of every round, each of which can be marked at any time. */
export class TestsCard {
  readonly #app: Playground;
  readonly #intake: Intake;
  readonly #redraw: () => void;
  readonly #pager: Pager;
  readonly #search: Search;
  /** `all`, `awaited`, or the index of a round. */
  #shown = "all";

  constructor(app: Playground, intake: Intake, redraw: () => void) {
    this.#app = app;
    this.#intake = intake;
    this.#redraw = redraw;
    this.#pager = new Pager("tests", redraw);
    this.#search = new Search(redraw);
  }

  view(project: Project): TemplateResult {
    const app = this.#app;
    const { rounds, simulation, lostFingerprint } = project;
    const setAside = app.figures.standing.value?.setAside;
    const choices = [
      ["all", "All tests"],
      ["awaited", "Without a result"],
      ...rounds.map((_, index) => [String(index), `Round ${index + 1}`] as const),
    ] as const;
    if (!choices.some(([value]) => value === this.#shown)) this.#shown = "all";
    const round = /\d/.test(this.#shown) ? Number(this.#shown) : undefined;
    const isAwaited = ({ id, result }: Test): boolean => !result && !setAside?.has(id);
    const rows = rounds
      .map(({ tests }, index) => tests.map((test, rank) => ({ test, index, rank })))
      .reverse()
      .flat()
      .filter(({ test, index }) =>
        this.#shown === "awaited" ? isAwaited(test) : (round ?? index) === index,
      );
    const found = this.#search.filter(rows, ({ test }) => `${test.source} ${test.target}`);
    const { items, controls } = this.#pager.page(
      found,
      `${app.projects.current?.id} ${rounds.length} ${this.#shown} ${this.#search.text}`,
    );
    const hasAwaited = testsOf(project).some(isAwaited);
    const unmarked = round === undefined ? [] : rounds[round].tests.filter(({ result }) => !result);
    const show = (value: string): void => {
      this.#shown = value;
      this.#redraw();
    };
    return html`<section class="card" id="tests" aria-labelledby="tests-title">
      <h2 id="tests-title"><span class="wide">3. </span>Run the tests, the most useful first</h2>
      <p id="marked">${describeMarks(testsOf(project), setAside)}</p>
      <div class="row actions">
        ${button("Plan the next round", () => app.plan({ isNext: true }), { kind: "primary", isEnabled: !lostFingerprint })}
        ${menu("Download the tests", {
          "Excel workbook": () => downloadTests(app, "xlsx", round),
          CSV: () => downloadTests(app, "csv", round),
          "Worklist to print": hasAwaited && !lostFingerprint && (() => downloadWorklist(app)),
        })}
        ${simulation ? nothing : html`<label class="button">Results from a file${fileInput((files) => this.#intake.receive(files))}</label>`}
        ${button(simulation ? "Simulate the outcomes" : "Simulate in a copy", () => app.simulate(), { isEnabled: hasAwaited })}
      </div>
      <div class="row fill">${select("Tests shown", choices, this.#shown, show)}${this.#search.view("Find a name")}</div>
      <table>
        <thead><tr><th class="wide">Round</th><th class="wide">Priority</th><th>Test</th><th class="number wide">Weight</th><th class="number wide">Chance</th><th class="marks">Result</th></tr></thead>
        <tbody>${items.map(({ test, index, rank }) => this.#row(test, index, rank, setAside?.get(test.id)))}</tbody>
      </table>
      ${found.length === 0 ? html`<p class="quiet">No tests to show.</p>` : controls}
      ${
        unmarked.length > 0
          ? html`<div class="row">${button(`Call off the ${counted(unmarked.length, "test")} without a result`, () => app.edit(`Call off tests of round ${Number(round) + 1}`, callOff(unmarked)))}</div>`
          : nothing
      }
    </section>`;
  }

  #row(test: Test, round: number, rank: number, setAside: string | undefined): TemplateResult {
    const { source, target, partner, weight, probability = 1, attributes = {} } = test;
    const mark = (result: Result, name: string): TemplateResult =>
      html`<button class=${result} aria-pressed=${test.result === result} aria-label="${name}: ${source} with ${target}"
        @click=${() => this.#app.mark(test, result)}>${name}</button>`;
    const tags = [setAside, test.isInvented && "invented"].filter(Boolean);
    const crossmatches = [attributes.crossmatch_1, attributes.crossmatch_2].filter(Boolean);
    return html`<tr class=${setAside ? "aside" : ""}>
      <td class="quiet wide">${round + 1}</td><td class="quiet wide">${rank + 1}</td>
      <td><bdi>${source}</bdi> ${partner === undefined ? "with" : "to"} <bdi>${target}</bdi> ${tags.map((tag) => html`<span class="tag">${tag}</span> `)}
        ${crossmatches.length > 0 ? html`<div class="quiet">${crossmatches.join(", ")}</div>` : nothing}</td>
      <td class="number wide">${rounded(weight)}</td>
      <td class="number wide">${rounded(100 * probability)}%</td>
      <td class="marks">${mark("pass", "Pass")} ${mark("fail", "Fail")}</td>
    </tr>`;
  }
}

function describeMarks(
  all: readonly Test[],
  setAside: ReadonlyMap<string, string> | undefined,
): string {
  const tests = all.filter(({ id }) => !setAside?.has(id));
  const [passed, failed] = ["pass", "fail"].map(
    (mark) => tests.filter(({ result }) => result === mark).length,
  );
  const split =
    passed + failed > 0 ? `: ${rounded(passed)} passed and ${rounded(failed)} failed` : "";
  const rest =
    all.length > tests.length ? ` Set aside: ${rounded(all.length - tests.length)}.` : "";
  return `${rounded(passed + failed)} of ${counted(tests.length, "test")} marked${split}.${rest}`;
}
