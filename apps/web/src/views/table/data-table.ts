import {
  defaultRangeExtractor,
  elementScroll,
  observeElementOffset,
  observeElementRect,
  Virtualizer,
} from "@tanstack/virtual-core";
import { html, nothing, type TemplateResult } from "lit-html";
import { ref } from "lit-html/directives/ref.js";
import { repeat } from "lit-html/directives/repeat.js";
import { arrange, holdStill, type Identified, type Line, type Ordering } from "./arrangement.ts";

/** In pixels. Every row is this tall, whatever it holds, so that a change in one moves no other. */
const ROW_HEIGHT = 44;
/** As in the style sheets. */
const NARROW = matchMedia("(max-width: 52rem)");

export interface Column<Row> {
  readonly title: string;
  /** A track of a CSS grid. Without one, the column shares what is left. */
  readonly width?: string;
  readonly isNumber?: boolean;
  /** Whether a phone leaves it out. */
  readonly isMinor?: boolean;
  readonly sortBy?: (row: Row) => string | number;
  cell(row: Row): unknown;
}

export interface TableContent<Row> extends Pick<Ordering<Row>, "accepts" | "groupsOf"> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  /** Stands for what the user has asked to see. The rows are put in order only when it changes. */
  readonly subject: string;
  readonly heading?: (group: string) => unknown;
  readonly classOf?: (row: Row) => string;
}

/** A table of any length, of which only the rows in view are on the page. */
export class DataTable<Row extends Identified> {
  readonly #redraw: () => void;
  readonly #virtualizer: Virtualizer<HTMLElement, HTMLElement>;
  #scroller: HTMLElement | null = null;
  #detach: (() => void) | undefined;
  #sort: { readonly title: string; readonly isDescending: boolean } | undefined;
  #subject: string | undefined;
  #rows: readonly Row[] = [];
  #rowsById = new Map<string, Row>();
  #lines: readonly Line[] = [];
  /** The line that the keyboard is on. It stays on the page when scrolled away, and so keeps the focus. */
  #active = 0;

  constructor(redraw: () => void) {
    this.#redraw = redraw;
    this.#virtualizer = new Virtualizer({
      count: 0,
      getScrollElement: () => this.#scroller,
      estimateSize: () => ROW_HEIGHT,
      overscan: 6,
      initialRect: { width: 0, height: 12 * ROW_HEIGHT },
      observeElementRect,
      observeElementOffset,
      scrollToFn: elementScroll,
      onChange: redraw,
    });
  }

  /** The ids of the rows that pass the filter now, once each, in the table's order. */
  idsIn(content: TableContent<Row>): string[] {
    return [...new Set(this.#arrange(content).flatMap(({ id }) => id ?? []))];
  }

  view(content: TableContent<Row>): TemplateResult {
    this.#follow(content);
    const [lines, active] = [this.#lines, this.#active];
    const virtualizer = this.#virtualizer;
    virtualizer.setOptions({
      ...virtualizer.options,
      count: lines.length,
      rangeExtractor: (range) =>
        [...new Set([...defaultRangeExtractor(range), active])].sort((a, b) => a - b),
    });
    const indices = virtualizer.getVirtualItems().map(({ index }) => index);
    const columns = content.columns.filter(({ isMinor }) => !(isMinor && NARROW.matches));
    const tracks = columns.map(({ width = "minmax(0, 1fr)" }) => width).join(" ");
    queueMicrotask(() => this.#leaveOneTabStop());
    return html`<div class="table" role="table" aria-label=${content.label} aria-rowcount=${lines.length + 1} tabindex="0"
      style="--tracks: ${tracks}; --row: ${ROW_HEIGHT}px" ${ref(this.#attach)}
      @click=${IGNORE_SECOND_CLICK} @keydown=${this.#onKey} @focusin=${this.#onFocus}>
      <div role="row" class="head" aria-rowindex="1">${columns.map((column) => this.#header(column))}</div>
      <div role="rowgroup" style="height: ${lines.length * ROW_HEIGHT}px">${repeat(
        indices,
        (index) => lines[index].key,
        (index) => this.#line(index, content, columns),
      )}</div>
    </div>
    ${lines.length === 0 ? html`<p class="quiet">There is nothing to show.</p>` : nothing}`;
  }

  #arrange({ rows, columns, accepts, groupsOf }: TableContent<Row>): Line[] {
    const { sortBy } = columns.find(({ title }) => title === this.#sort?.title) ?? {};
    return arrange(rows, { accepts, groupsOf, sortBy, isDescending: this.#sort?.isDescending });
  }

  #follow(content: TableContent<Row>): void {
    const subject = JSON.stringify([content.subject, this.#sort]);
    if (subject === this.#subject && content.rows === this.#rows) return;
    this.#rows = content.rows;
    this.#rowsById = new Map(content.rows.map((row) => [row.id, row]));
    const fresh = this.#arrange(content);
    if (subject === this.#subject) {
      this.#lines = holdStill(this.#lines, fresh, (id) => this.#rowsById.has(id));
      this.#active = Math.max(0, Math.min(this.#active, this.#lines.length - 1));
    } else {
      [this.#subject, this.#lines, this.#active] = [subject, fresh, 0];
      this.#scroller?.scrollTo(0, 0);
    }
  }

  #header({ title, sortBy, isNumber }: Column<Row>): TemplateResult {
    const sort = this.#sort?.title === title ? this.#sort : undefined;
    // The third click goes back to the table's own order.
    const cycle = (): void => {
      this.#sort = sort?.isDescending ? undefined : { title, isDescending: sort !== undefined };
      this.#redraw();
    };
    return html`<div role="columnheader" class=${isNumber ? "number" : ""} aria-sort=${sort ? (sort.isDescending ? "descending" : "ascending") : nothing}>
      ${sortBy ? html`<button type="button" class="link" @click=${cycle}>${title}</button>` : title}</div>`;
  }

  #line(
    index: number,
    content: TableContent<Row>,
    columns: readonly Column<Row>[],
  ): TemplateResult {
    const { id, group = "" } = this.#lines[index];
    const row = id === undefined ? undefined : this.#rowsById.get(id);
    const cells = row
      ? columns.map(
          ({ cell, isNumber }) =>
            html`<div role="cell" class=${isNumber ? "number" : ""}>${cell(row)}</div>`,
        )
      : html`<div role="rowheader">${content.heading?.(group)}</div>`;
    return html`<div role="row" class=${row ? (content.classOf?.(row) ?? "") : "group"} aria-rowindex=${index + 2}
      data-line=${index} style="top: ${index * ROW_HEIGHT}px">${cells}</div>`;
  }

  readonly #attach = (element: Element | undefined): void => {
    this.#detach?.();
    this.#scroller = (element as HTMLElement | undefined) ?? null;
    this.#detach = element && this.#virtualizer._didMount();
    // By then the element is on the page, and has a size.
    if (element) queueMicrotask(() => this.#virtualizer._willUpdate());
  };

  #buttonsOf(line: number): HTMLElement[] {
    return [
      ...(this.#scroller?.querySelectorAll<HTMLElement>(`[data-line="${line}"] button`) ?? []),
    ];
  }

  /** Tab visits one row and then leaves the table. The arrow keys go from row to row. */
  #leaveOneTabStop(): void {
    const own = this.#buttonsOf(this.#active);
    for (const each of this.#scroller?.querySelectorAll<HTMLElement>("[data-line] button") ?? [])
      each.tabIndex = own.includes(each) ? 0 : -1;
  }

  readonly #onFocus = ({ target }: Event): void => {
    const line = (target as Element).closest<HTMLElement>("[data-line]")?.dataset.line;
    if (line === undefined || Number(line) === this.#active) return;
    this.#active = Number(line);
    this.#redraw();
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    const page = Math.max(1, Math.floor((this.#scroller?.clientHeight ?? 0) / ROW_HEIGHT) - 1);
    const moves: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    if (!(event.key in moves) || this.#lines.length === 0) return;
    event.preventDefault();
    const place = this.#buttonsOf(this.#active).indexOf(event.target as HTMLElement);
    // From outside the rows, the first arrow goes to the active one.
    const move = place === -1 && event.key.startsWith("Arrow") ? 0 : moves[event.key];
    this.#active = Math.max(0, Math.min(this.#lines.length - 1, this.#active + move));
    this.#redraw();
    queueMicrotask(() => {
      const buttons = this.#buttonsOf(this.#active);
      (buttons[place] ?? buttons[0])?.focus({ preventScroll: true });
      this.#scroller
        ?.querySelector(`[data-line="${this.#active}"]`)
        ?.scrollIntoView({ block: "nearest" });
    });
  };
}

/** A double click is one click. Its second half would take the first back, or act on another row. */
const IGNORE_SECOND_CLICK = {
  capture: true,
  handleEvent(event: MouseEvent): void {
    if (event.detail > 1 && (event.target as Element).closest("[data-line]"))
      event.stopPropagation();
  },
};
