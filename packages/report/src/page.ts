import type { Graph } from "@stochmatch/graph";
import type { EdgeReference, MarketOptions, TestResults } from "@stochmatch/sparsifier";
import { amount } from "./figures.js";
import { type Content, html, Markup, table } from "./markup.js";
import { describeModel } from "./model.js";

/** How a result was made, so that a reader can make it again. */
export interface Provenance {
  /** The command or the call. */
  readonly command: string;
  /** The version of stochmatch. */
  readonly version: string;
  /** The files that were read, with the hex SHA-256 of each. */
  readonly inputs?: readonly Readonly<Record<"name" | "sha256", string>>[];
}

/** What a report says beyond the result itself. Give it the market's options that made the result. */
export interface ReportOptions extends MarketOptions {
  /** The pool's name. */
  readonly title?: string;
  /** Sentences to add to the model's own assumptions, such as the failure model. */
  readonly assumptions?: readonly string[];
  /** The earlier results that the figures are given. */
  readonly results?: TestResults<EdgeReference>;
  /** Text to show beside each test, such as its crossmatches. */
  readonly extraColumns?: readonly {
    /** The heading. */
    readonly name: string;
    /** One per edge. */
    readonly values: readonly string[];
  }[];
  /** Without it, the section on reproducing is left out. */
  readonly provenance?: Provenance;
}

const STYLE = new Markup(`
body { max-width: 46rem; margin: 2.5rem auto; padding: 0 1rem; color: #1b2430; background: #fff; font: 16px/1.5 system-ui, sans-serif; }
h1 { margin-bottom: 0.2rem; overflow-wrap: anywhere; } h2 { margin-top: 2.2rem; font-size: 1.2rem; }
.figures { display: flex; flex-wrap: wrap; gap: 0.8rem; margin: 1.4rem 0; }
.figures p { flex: 1 1 11rem; margin: 0; padding: 0.9rem 1rem; border-radius: 8px; background: #f1f5fa; }
.figures strong { display: block; font-size: 1.9rem; color: #0b5cad; }
.scroll { overflow-x: auto; } table { width: 100%; border-collapse: collapse; font-size: 0.92rem; }
th, td { padding: 0.4rem 0.6rem 0.4rem 0; border-bottom: 1px solid #d9dfe7; text-align: left; vertical-align: top; }
td ul { margin: 0; padding: 0; list-style: none; } tr { break-inside: avoid; }
small { display: block; } small, .quiet { color: #556170; } summary { margin: 0.6rem 0; cursor: pointer; font-weight: 600; }
.swatch { display: inline-block; width: 0.8em; height: 0.8em; margin-right: 0.45em; border-radius: 2px; print-color-adjust: exact; }
pre { padding: 0.8rem; border-radius: 8px; background: #f1f5fa; white-space: pre-wrap; } code { overflow-wrap: anywhere; }
`);

export function page(
  heading: string,
  graph: Graph,
  sections: { readonly findings: Content; readonly tests: Content },
  options: ReportOptions,
): string {
  const title = options.title ? `${heading}: ${options.title}` : heading;
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${STYLE}</style></head>
<body><h1>${title}</h1>
<p class="quiet">${amount(graph.vertexCount)} participants and ${amount(graph.edgeCount)} possible matches.
The best possible weight is what a matching would reach, on average, if every match were tested.</p>
${sections.findings}
${assumptions(options)}
<h2>Each participant's tests</h2>
${sections.tests}
${options.provenance && reproduction(options.provenance)}
</body></html>
`.text;
}

function assumptions(options: ReportOptions): Markup {
  const { assumptions = [], results } = options;
  const [passed, failed] = [results?.passed, results?.failed].map(
    (edges) => [...(edges ?? [])].length,
  );
  return html`<h2>Assumptions</h2><ul>
${describeModel(options).map((sentence) => html`<li>${sentence}</li>`)}
<li>The figures are averages over simulated outcomes. One real round can turn out better or worse.</li>
${results && html`<li>They take as given the earlier tests, of which ${passed} passed and ${failed} failed.</li>`}
${assumptions.map((sentence) => html`<li>${sentence}</li>`)}</ul>`;
}

function reproduction({ command, version, inputs = [] }: Provenance): Markup {
  return html`<h2>How to reproduce it</h2>
<p>With stochmatch ${version} and the same files, this gives the same result. Another version may break ties differently.</p>
<pre><code>${command}</code></pre>
${
  inputs.length > 0 &&
  table(
    ["File", "SHA-256"],
    inputs.map(({ name, sha256 }) => [name, html`<code>${sha256}</code>`]),
  )
}`;
}
