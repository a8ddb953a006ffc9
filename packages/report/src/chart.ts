import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { Markup } from "./markup.js";

/** A chart as SVG, in the size and type that all reports share. */
export function chart(options: Plot.PlotOptions): Markup {
  const drawn = Plot.plot({
    document: parseHTML("<html></html>").document,
    width: 720,
    height: 300,
    marginTop: 32,
    marginBottom: 48,
    marginLeft: 52,
    style: { fontSize: "13px" },
    ...options,
  });
  return new Markup(drawn.outerHTML);
}
