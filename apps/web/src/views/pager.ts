import { rounded } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";

const PAGE_SIZE = 10;

/** Shows a long list a page at a time, so that thousands of rows cost nothing. */
export class Pager {
  readonly #noun: string;
  readonly #redraw: () => void;
  #start = 0;
  #subject: unknown;

  constructor(noun: string, redraw: () => void) {
    this.#noun = noun;
    this.#redraw = redraw;
  }

  /** It goes back to the first page when `subject` changes. */
  page<Item>(
    items: readonly Item[],
    subject: unknown,
  ): { items: Item[]; controls: TemplateResult | typeof nothing } {
    if (subject !== this.#subject || this.#start >= items.length) this.#start = 0;
    this.#subject = subject;
    const start = this.#start;
    const end = Math.min(items.length, start + PAGE_SIZE);
    // A disabled button would drop the keyboard's focus.
    const button = (name: string, to: number): TemplateResult => {
      const isAllowed = to >= 0 && to < items.length;
      const turn = (): void => {
        if (isAllowed) this.#start = to;
        this.#redraw();
      };
      return html`<button aria-label="${name} ${this.#noun}" aria-disabled=${!isAllowed} @click=${turn}>${name}</button>`;
    };
    const controls = html`<div class="row spread">
      <span class="quiet">${rounded(start + 1)} to ${rounded(end)} of ${rounded(items.length)}</span>
      <span>${button("Previous", start - PAGE_SIZE)} ${button("Next", end)}</span>
    </div>`;
    return {
      items: items.slice(start, end),
      controls: items.length > PAGE_SIZE ? controls : nothing,
    };
  }
}
