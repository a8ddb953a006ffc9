import cytoscape from "cytoscape";
import { html, type TemplateResult } from "lit-html";
import { ref } from "lit-html/directives/ref.js";
import type { Drawing, EdgeLook, VertexLook } from "../drawing.ts";

/** Width and dashes differ too, so that colour is never the only sign. */
const EDGE_LOOKS: Record<EdgeLook, { colour: string; width: number; dash: "solid" | "dashed" }> = {
  unplanned: { colour: "#d5dbe3", width: 1, dash: "solid" },
  failed: { colour: "#e08a5c", width: 2, dash: "dashed" },
  highlighted: { colour: "#8b5cb8", width: 3, dash: "solid" },
  planned: { colour: "#0b5cad", width: 3, dash: "solid" },
  passed: { colour: "#5cc49b", width: 3, dash: "solid" },
  matched: { colour: "#0a6647", width: 7, dash: "solid" },
};
const VERTEX_LOOKS: Record<VertexLook, string> = {
  plain: "#1b2430",
  faint: "#aab4c0",
  matched: "#0a6647",
  highlighted: "#d97706",
};
const NAME_STYLE = {
  "font-size": 13,
  "min-zoomed-font-size": 0,
  "text-outline-color": "#fff",
  "text-outline-width": 2,
};
/** Elements are added this many at a time, with a pause between, so that the page stays responsive. */
const BATCH = 400;
const MAX_FITTED_ZOOM = 1.3;

export function legend(names: Partial<Record<EdgeLook, string>>): TemplateResult {
  const item = ([look, name]: [string, string]): TemplateResult => {
    const { colour, width, dash } = EDGE_LOOKS[look as EdgeLook];
    return html`<li><i style="border-top: ${width}px ${dash} ${colour}"></i>${name}</li>`;
  };
  return html`<ul class="legend quiet">${Object.entries(names).map(item)}</ul>`;
}

/** A Cytoscape canvas that outlives the page's redraws. */
export class GraphCanvas {
  readonly #isDiagram: boolean;
  #cy: cytoscape.Core | undefined;
  #observer: ResizeObserver | undefined;
  #wanted: Drawing | undefined;
  #shown: Drawing | undefined;
  #isDrawing = false;

  /** A diagram is small and still, with its labels always shown. */
  constructor({ isDiagram }: { isDiagram: boolean }) {
    this.#isDiagram = isDiagram;
  }

  view(drawing: Drawing | undefined, description: string): TemplateResult {
    this.#wanted = drawing;
    void this.#catchUp();
    return html`<div class="canvas" role="img" aria-label=${description} ${ref(this.#attach)}></div>`;
  }

  readonly #attach = (container: Element | undefined): void => {
    this.#observer?.disconnect();
    this.#cy?.destroy();
    this.#cy = this.#shown = undefined;
    if (!container) return;
    // The first call comes once the element is on the page and has a size.
    this.#observer = new ResizeObserver(() => {
      this.#cy ??= this.#create(container as HTMLElement);
      fit(this.#cy.resize());
      void this.#catchUp();
    });
    this.#observer.observe(container);
  };

  #create(container: HTMLElement): cytoscape.Core {
    const isDiagram = this.#isDiagram;
    const node = isDiagram
      ? { width: 38, height: 38, color: "#fff", "font-size": 19, "text-valign": "center" }
      : { width: 12, height: 12, color: "#1b2430", "font-size": 8, "min-zoomed-font-size": 22 };
    const edgeLabel = {
      label: "data(label)",
      "font-size": 14,
      "text-background-color": "#fff",
      "text-background-opacity": 1,
      "text-background-padding": 3,
    };
    const style = [
      { selector: "node", style: { label: "data(label)", ...node } },
      { selector: "edge", style: { "curve-style": "straight", ...(isDiagram && edgeLabel) } },
      { selector: "node[?isNamed]", style: NAME_STYLE },
      {
        selector: "edge[?isDirected]",
        style: { "curve-style": "bezier", "target-arrow-shape": "triangle" },
      },
      {
        selector: "edge.unplanned",
        style: { "curve-style": "straight", "target-arrow-shape": "none" },
      },
      ...Object.entries(VERTEX_LOOKS).map(([look, colour]) => ({
        selector: `node.${look}`,
        style: { "background-color": colour },
      })),
      ...Object.entries(EDGE_LOOKS).map(([look, { colour, width, dash }], layer) => ({
        selector: `edge.${look}`,
        style: {
          "line-color": colour,
          "target-arrow-color": colour,
          width,
          "line-style": dash,
          "z-index": layer,
        },
      })),
    ] as cytoscape.StylesheetJson;
    return cytoscape({
      container,
      style,
      userZoomingEnabled: !isDiagram,
      userPanningEnabled: !isDiagram,
      autoungrabify: true,
      autounselectify: true,
      textureOnViewport: true,
      maxZoom: 5,
    });
  }

  async #catchUp(): Promise<void> {
    if (this.#isDrawing) return;
    this.#isDrawing = true;
    while (this.#cy && this.#wanted !== this.#shown) {
      const isSameLayout = this.#shown?.layout === this.#wanted?.layout;
      this.#shown = this.#wanted;
      await draw(this.#cy, this.#shown, isSameLayout);
    }
    this.#isDrawing = false;
  }
}

/** A few vertices are not blown up to fill the canvas. */
function fit(cy: cytoscape.Core): void {
  cy.fit(undefined, 14);
  if (cy.zoom() > MAX_FITTED_ZOOM) cy.zoom(MAX_FITTED_ZOOM).center();
}

async function draw(
  cy: cytoscape.Core,
  drawing: Drawing | undefined,
  isSameLayout: boolean,
): Promise<void> {
  const { vertices = [], edges = [], isDirected, hasNames } = drawing ?? {};
  const elements = [
    ...vertices.map(({ id, label, x, y, look }) => ({
      data: { id: `v${id}`, label, isNamed: hasNames },
      position: { x, y },
      classes: look,
    })),
    ...edges.map(({ id, source, target, label = "", look }) => ({
      data: { id: `e${id}`, source: `v${source}`, target: `v${target}`, label, isDirected },
      classes: look,
    })),
  ];
  if (!isSameLayout) cy.elements().remove();
  for (let start = 0; start < elements.length && !cy.destroyed(); start += BATCH) {
    const batch = elements.slice(start, start + BATCH);
    if (isSameLayout) {
      cy.batch(() => {
        for (const { data, classes } of batch) {
          const element = cy.getElementById(data.id);
          if (!element.hasClass(classes)) element.classes(classes);
          if (element.data("label") !== data.label) element.data("label", data.label);
        }
      });
    } else {
      cy.add(batch);
      if (start < vertices.length) fit(cy);
    }
    await new Promise((resume) => setTimeout(resume, 0));
  }
}
