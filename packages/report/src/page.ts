import type { Graph } from "@stochmatch/graph";
import { counted } from "@stochmatch/graph/internal";
import type {
  EdgeReference,
  ForecastOptions,
  MarketOptions,
  TestResults,
} from "@stochmatch/sparsifier";
import type { Figure } from "@stochmatch/workflow/internal";
import { type Content, html, type Markup, table } from "./markup.js";
import { STYLE } from "./style.js";

/**
 * How a result was made, so that a reader can make it again.
 *
 * @category Write a report
 */
export interface Provenance {
  /** The command or the call. */
  readonly command: string;
  /** The version of stochmatch. */
  readonly version: string;
  /** The files that were read, with the hex SHA-256 of each. */
  readonly inputs?: readonly Readonly<Record<"name" | "sha256", string>>[];
}

/**
 * What a report shows besides the result. Include the market options that produced the result.
 *
 * @category Write a report
 */
export interface ReportOptions extends MarketOptions, ForecastOptions {
  /** The pool's name. */
  readonly title?: string;
  /** When the report was made, as it should be shown. */
  readonly date?: string;
  /** Sentences to add to the model's own assumptions, such as the failure model. */
  readonly assumptions?: readonly string[];
  /** The earlier results, on which the figures are conditional. */
  readonly results?: TestResults<EdgeReference>;
  /** Text to show beside each test, such as its crossmatches. */
  readonly extraColumns?: readonly {
    /** The heading. */
    readonly name: string;
    /** The text for each edge. */
    readonly values: readonly string[];
  }[];
  /** How the result was made. Without it, the section on reproducing the result is left out. */
  readonly provenance?: Provenance;
}

export interface Sections {
  /** The main results, which come first on the page. */
  readonly findings: Content;
  /** The assumptions to list, before any from the options. */
  readonly assumptions: readonly string[];
  /** The long lists. */
  readonly lists: Content;
}

export function page(
  heading: string,
  graph: Graph,
  sections: Sections,
  options: ReportOptions,
): string {
  const title = options.title ? `${heading}: ${options.title}` : heading;
  const assumptions = [...sections.assumptions, ...(options.assumptions ?? [])];
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${STYLE}</style></head>
<body><h1>${title}</h1>
<p class="quiet">${options.date && `Made on ${options.date}. `}${counted(graph.vertexCount, "participant")} and ${counted(graph.edgeCount, "possible match")}.
A weight is what a match is worth.</p>
${sections.findings}
<h2>Assumptions</h2><ul>${assumptions.map((sentence) => html`<li>${sentence}</li>\n`)}</ul>
${sections.lists}
${options.provenance && reproduction(options.provenance)}
</body></html>
`.text;
}

export function headline(figures: readonly Figure[]): Markup {
  const boxes = figures.map(
    ({ value, label, remark }) =>
      html`<p><strong>${value}</strong> ${label}${remark && html` <small>${remark}</small>`}</p>\n`,
  );
  return html`<div class="figures">${boxes}</div>`;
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
