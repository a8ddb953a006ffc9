import { DIAGRAM_STYLE } from "./diagrams.js";
import { Markup } from "./markup.js";

export const STYLE = new Markup(`
body { max-width: 48rem; margin: 2.5rem auto; padding: 0 1rem; color: #1b2430; background: #fff; font: 16px/1.5 system-ui, sans-serif; }
h1 { margin-bottom: 0.2rem; font-size: 1.7rem; line-height: 1.25; overflow-wrap: anywhere; }
h2 { margin: 2rem 0 0.5rem; font-size: 1.2rem; } h3 { margin: 1.5rem 0 0.3rem; font-size: 1rem; } h2, h3 { break-after: avoid; }
.figures { display: flex; flex-wrap: wrap; gap: 0.8rem; margin: 1.2rem 0; }
.figures p { flex: 1 1 10rem; margin: 0; padding: 0.8rem 1rem; border-radius: 8px; background: #f1f5fa; line-height: 1.35; }
.figures strong { display: block; font-size: 1.9rem; color: #0b5cad; }
.scroll { overflow-x: auto; } table { width: 100%; border-collapse: collapse; font-size: 0.92em; }
th, td { padding: 0.35em 0.7em 0.35em 0; border-bottom: 1px solid #d9dfe7; text-align: left; vertical-align: top; }
thead th { border-bottom-color: #556170; } td ul { margin: 0; padding: 0; list-style: none; } tr, svg { break-inside: avoid; }
.curve { margin-top: 0.8rem; } .curve td { padding-inline: 0.7em 0.4em; white-space: nowrap; } .worklist td, .worklist th { vertical-align: middle; } .worklist td:last-child { white-space: nowrap; }
.box { display: inline-block; width: 1em; height: 1em; margin-right: 0.3em; border: 1.5px solid #1b2430; border-radius: 2px; vertical-align: -0.2em; }
.box ~ .box { margin-left: 0.7em; }
small { display: block; font-weight: 400; } small, .quiet { color: #556170; }
.swatch { display: inline-block; width: 0.8em; height: 0.8em; margin-right: 0.45em; border-radius: 2px; }
pre { padding: 0.8rem; border-radius: 8px; background: #f1f5fa; white-space: pre-wrap; } code { overflow-wrap: anywhere; }
${DIAGRAM_STYLE}
@page { margin: 16mm; @bottom-right { content: counter(page) " of " counter(pages); color: #556170; font: 8pt system-ui, sans-serif; } }
@media print {
  html { font-size: 9.5pt; print-color-adjust: exact; } body { max-width: none; margin: 0; padding: 0; font-size: 1rem; }
  svg { max-height: 64mm; } .scroll { overflow: visible; } td, th { overflow-wrap: anywhere; } .sheet { break-before: page; } .sheet h2 { margin-top: 0; }
}
`);
