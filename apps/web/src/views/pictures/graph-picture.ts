import { html, nothing, svg, type TemplateResult } from "lit-html";
import type { Drawing, EdgeLook } from "../../drawing.ts";

/** What the looks of tests mean. Width and dashes differ too, so that colour is never the only sign. */
export const TEST_LOOKS = {
  planned: "no result yet",
  passed: "passed",
  failed: "failed",
  matched: "matched",
} as const;

export function legend(names: Partial<Record<EdgeLook, string>>): TemplateResult {
  const item = ([look, name]: [string, string]): TemplateResult =>
    html`<li><svg width="26" height="10" aria-hidden="true"><line class="edge ${look}" x2="26" y1="5" y2="5"/></svg>${name}</li>`;
  return html`<ul class="legend quiet">${Object.entries(names).map(item)}</ul>`;
}

/** @param box - The size of the box that holds a vertex's name. */
export function graphPicture(
  { vertices, edges }: Drawing,
  description: string,
  box: { readonly width: number; readonly height: number },
  choose?: (label: string) => unknown,
): TemplateResult {
  const [xs, ys] = [vertices.map(({ x }) => x), vertices.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs) - box.width / 2 - 2, Math.min(...ys) - box.height / 2 - 2];
  const width = Math.max(...xs) + box.width / 2 + 2 - left;
  const height = Math.max(...ys) + box.height / 2 + 2 - top;
  const lines = edges.map(({ source, target, look, label }) => {
    const [from, to] = [vertices[source], vertices[target]];
    // A line meets a wide box at its side, where it can be told from the others.
    const inset = (Math.sign(to.x - from.x) * (box.width - box.height)) / 2;
    return svg`<line class="edge ${look}" x1=${from.x + inset} y1=${from.y} x2=${to.x - inset} y2=${to.y}/>
      ${label ? svg`<text class="weight" x=${(from.x + to.x) / 2} y=${(from.y + to.y) / 2}>${label}</text>` : nothing}`;
  });
  const room = Math.floor(box.width / 7.5);
  const boxes = vertices.map(
    ({
      label,
      x,
      y,
      look,
    }) => svg`<g class="vertex ${look} ${choose ? "chosen" : ""}" @click=${() => choose?.(label)}><title>${label}</title>
      <rect x=${x - box.width / 2} y=${y - box.height / 2} width=${box.width} height=${box.height} rx=${box.height / 2}/>
      <text x=${x} y=${y}>${label.length > room ? `${label.slice(0, room - 1)}…` : label}</text></g>`,
  );
  return html`<svg class="picture" role="img" aria-label=${description} viewBox="${left} ${top} ${width} ${height}" style="max-width: ${width}px">${lines}${boxes}</svg>`;
}
