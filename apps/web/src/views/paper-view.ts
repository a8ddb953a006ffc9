import { html, nothing, type TemplateResult } from "lit-html";
import { Engine } from "../state/engine.ts";
import type { Frame } from "../worker/paper-story.ts";
import { graphPicture, legend } from "./pictures/graph-picture.ts";

/** Steps through one run of the paper's algorithms. */
export class PaperView {
  readonly #redraw: () => void;
  readonly #engine = new Engine();
  #frames: Frame[] = [];
  #position = 0;
  #seed = 0;
  #problem: string | undefined;

  constructor(redraw: () => void) {
    this.#redraw = redraw;
  }

  view(): TemplateResult {
    if (this.#seed === 0) void this.#runAgain();
    const frames = this.#frames;
    const position = this.#position;
    const frame: Frame | undefined = frames[position];
    const chapters = [...new Set(frames.map(({ chapter }) => chapter))].map(
      (chapter) => html`<li><button aria-current=${chapter === frame?.chapter ? "step" : "false"}
        @click=${() => this.#show(frames.findIndex((each) => each.chapter === chapter))}>${subscripted(chapter)}</button></li>`,
    );
    const onKey = ({ key }: KeyboardEvent): void =>
      this.#show(position + +(key === "ArrowRight") - +(key === "ArrowLeft"));
    return html`<main class="workspace beside" @keydown=${onKey}>
      <div>
        <h1>The paper, step by step</h1>
        <p class="quiet">Derakhshan and Saneian, “Query Efficient Weighted Stochastic Matching”, run on a small graph.
          The guide <a href="guide/paper.html">maps it to the code</a>.</p>
        <ol class="chapters wide">${chapters}</ol>
      </div>
      <section class="card" id="story" aria-labelledby="step-title">
        <h2 id="step-title">${subscripted(frame?.chapter ?? "Running")}</h2>
        <p class="caption" aria-live="polite">${subscripted(this.#problem ?? frame?.text ?? "")}</p>
        ${frame ? graphPicture(frame.drawing, "The small graph, marked as the text describes.", { width: 38, height: 38 }) : nothing}
        ${frame ? legend(frame.legend) : nothing}
        <div class="row spread">
          <span>
            <button aria-disabled=${position === 0} @click=${() => this.#show(position - 1)}>Back</button>
            <button class="primary" aria-disabled=${position >= frames.length - 1} @click=${() => this.#show(position + 1)}>Next</button>
          </span>
          <span class="quiet">Step ${position + 1} of ${frames.length}, run ${this.#seed}</span>
          <button @click=${() => this.#runAgain()}>Run with other coins</button>
        </div>
      </section>
    </main>`;
  }

  #show(position: number): void {
    this.#position = Math.max(0, Math.min(this.#frames.length - 1, position));
    this.#redraw();
  }

  async #runAgain(): Promise<void> {
    const seed = ++this.#seed;
    try {
      this.#frames = await this.#engine.call((api) => api.tellPaperStory(seed));
    } catch (error) {
      this.#problem = (error as Error).message;
    }
    this.#show(this.#position);
  }
}

function subscripted(text: string): unknown[] {
  return text
    .split("M_c")
    .flatMap((part, index) => (index === 0 ? [part] : [html`M<sub>c</sub>`, part]));
}
