import { html, svg, type TemplateResult } from "lit-html";
import type { EdgeLook, Matrix } from "../../drawing.ts";
import { TEST_LOOKS } from "./graph-picture.ts";

const CELL = 18;
const LETTER_WIDTH = 6.4;
const MOST_LETTERS = 22;
/** Each look has a sign of its own, so that colour is never the only one. */
const SIGNS: Partial<Record<EdgeLook, string>> = {
  unplanned: "·",
  planned: "?",
  passed: "✓",
  failed: "✕",
  matched: "★",
};

/** A two-sided pool as a grid, with a sign where a match is possible. */
export function matrixPicture(
  { rows, columns, cells }: Matrix,
  choose: (name: string) => unknown,
): TemplateResult {
  const shorten = (name: string): string =>
    name.length > MOST_LETTERS ? `${name.slice(0, MOST_LETTERS - 1)}…` : name;
  const [left, top] = [rows, columns].map(
    (names) => 10 + LETTER_WIDTH * Math.max(0, ...names.map((name) => shorten(name).length)),
  );
  const [width, height] = [left + CELL * columns.length, top + CELL * rows.length];
  const label = (name: string, transform: string, anchor: string): TemplateResult =>
    svg`<text class="name chosen" transform=${transform} text-anchor=${anchor} @click=${() => choose(name)}>${shorten(name)}</text>`;
  const sign = (look: EdgeLook, x: number, y: number, title = ""): TemplateResult =>
    svg`<g class="cell ${look}" transform="translate(${x} ${y})"><title>${title}</title>
      <rect x="1" y="1" width=${CELL - 2} height=${CELL - 2} rx="3"/><text x=${CELL / 2} y=${CELL / 2}>${SIGNS[look]}</text></g>`;
  const meanings = Object.entries({ unplanned: "possible, not tested", ...TEST_LOOKS });
  return html`<div class="scroll" tabindex="0" role="img" aria-label="The pool as a grid. The table of tests has the same facts.">
      <svg class="matrix" viewBox="0 0 ${width} ${height}" style="min-width: ${0.75 * width}px; max-width: ${1.2 * width}px">
        ${rows.map((name, row) => label(name, `translate(${left - 5} ${top + CELL * (row + 0.5)})`, "end"))}
        ${columns.map((name, column) => label(name, `translate(${left + CELL * (column + 0.5)} ${top - 5}) rotate(-90)`, "start"))}
        ${cells.map(({ row, column, look }) => sign(look, left + CELL * column, top + CELL * row, `${rows[row]} and ${columns[column]}`))}
      </svg>
    </div>
    <ul class="legend quiet">${meanings.map(
      ([look, meaning]) =>
        html`<li><svg class="matrix" width=${CELL} height=${CELL} aria-hidden="true">${sign(look as EdgeLook, 0, 0)}</svg>${meaning}</li>`,
    )}</ul>`;
}
