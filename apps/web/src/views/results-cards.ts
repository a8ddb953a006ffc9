import { html, nothing, type TemplateResult } from "lit-html";
import type { OpenPool, Playground } from "../state/playground.ts";
import { hasMarks, type Test } from "../state/session.ts";
import { count } from "./format.ts";
import { Pager } from "./pager.ts";

/** The tests to mark, and the matching that follows from the marks. */
export class ResultsCards {
  readonly #app: Playground;
  readonly #redraw: () => void;
  readonly #testPager: Pager;
  readonly #pairPager: Pager;
  #search = "";

  constructor(app: Playground, redraw: () => void) {
    this.#app = app;
    this.#redraw = redraw;
    this.#testPager = new Pager("tests", redraw);
    this.#pairPager = new Pager("pairs", redraw);
  }

  tests({ session }: OpenPool): TemplateResult {
    const app = this.#app;
    const { round } = app;
    // The latest round comes first. Earlier marks follow, so that a mistake can still be mended.
    const rows = session.rounds
      .map(({ tests }, index) =>
        tests.map((test, rank) => ({
          test,
          place: `${index + 1}.${rank + 1}`,
          isOpen: tests === round?.tests,
        })),
      )
      .reverse()
      .flat()
      .filter(({ test, isOpen }) => isOpen || test.result)
      .filter(({ test }) => `${test.source} ${test.target}`.toLowerCase().includes(this.#search));
    const { items, controls } = this.#testPager.page(rows, round);
    const onSearch = ({ target }: Event): void => {
      this.#search = (target as HTMLInputElement).value.toLowerCase();
      this.#redraw();
    };
    const startOver = (): unknown =>
      (!session.rounds.some(hasMarks) || confirm("Forget every mark on this pool?")) &&
      app.startOver();
    return html`<section class="card" id="tests" aria-labelledby="tests-title">
      <h2 id="tests-title">3. Run the tests, the most useful first</h2>
      <div class="row">
        <button @click=${() => app.simulate()}>Simulate the outcomes</button>
        <button class="primary" aria-disabled=${!hasMarks(round)} @click=${() => hasMarks(round) && app.plan()}>Plan the next round</button>
        <button @click=${() => this.#download("plan")}>Download the plan</button>
        <button @click=${startOver}>Start over</button>
        <input type="search" aria-label="Find a participant" placeholder="Find a participant" @input=${onSearch}>
      </div>
      <table>
        <thead><tr><th class="wide">Round and priority</th><th>Test</th><th class="number">Weight</th><th class="number wide">Chance</th><th class="marks">Result</th></tr></thead>
        <tbody>${items.map(({ test, place }) => this.#testRow(test, place))}</tbody>
      </table>
      ${controls}
    </section>`;
  }

  matching(pool: OpenPool): TemplateResult {
    const { pairs = [], weight = 0 } = pool.standing ?? {};
    const { items, controls } = this.#pairPager.page(pairs, pool);
    const rows = items.map(
      (pair) =>
        html`<tr><td><bdi>${pair.source}</bdi> with <bdi>${pair.target}</bdi></td><td class="number">${count(pair.weight)}</td></tr>`,
    );
    return html`<section class="card" id="matching" aria-labelledby="matching-title">
      <h2 id="matching-title">4. The best matching among the tests that passed</h2>
      <p role="status">
        ${
          pairs.length === 0
            ? "Nothing is matched until a test has passed."
            : html`<strong>${count(pairs.length)} ${pairs.length === 1 ? "pair" : "pairs"}</strong>, with a total weight of <strong>${count(weight)}</strong>`
        }
      </p>
      ${
        pairs.length === 0
          ? nothing
          : html`<table><thead><tr><th>Pair</th><th class="number">Weight</th></tr></thead><tbody>${rows}</tbody></table>
            ${controls}
            <div class="row"><button @click=${() => this.#download("matching")}>Download the matching</button></div>`
      }
    </section>`;
  }

  #testRow(test: Test, place: string): TemplateResult {
    const button = (result: "pass" | "fail", name: string): TemplateResult =>
      html`<button class=${result} aria-pressed=${test.result === result} aria-label="${name}: ${test.source} with ${test.target}"
        @click=${() => this.#app.mark(test, result)}>${name}</button>`;
    return html`<tr>
      <td class="quiet wide">${place}</td>
      <td><bdi>${test.source}</bdi> with <bdi>${test.target}</bdi></td>
      <td class="number">${count(test.weight)}</td>
      <td class="number wide">${Math.round(100 * (test.probability ?? 1))}%</td>
      <td class="marks">${button("pass", "Pass")} ${button("fail", "Fail")}</td>
    </tr>`;
  }

  async #download(kind: "plan" | "matching"): Promise<void> {
    const text = await this.#app.csv(kind);
    if (text === undefined) return;
    const href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
    Object.assign(document.createElement("a"), { href, download: `${kind}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
