import type { Remedy } from "@stochmatch/graph";
import { advice, quote, setTo, type Wording } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";

/** One way to read a file: the option that selects it, and what the first row then says. */
export type Alternative = readonly [remedy: Remedy, firstRow: string];

/** Ends the reading with a question, and shows the first row under each answer. */
export function askWhich(
  diagnostics: Diagnostics,
  doubt: Wording,
  alternatives: readonly Alternative[],
  line?: number,
): never {
  const shown = alternatives.flatMap(
    ([remedy, firstRow], index) =>
      advice` With ${remedy}, ${index === 0 ? "the first row" : "it"} ${firstRow}.`,
  );
  return diagnostics.ask(advice`${doubt}${shown}`, line);
}

/** The value that the user gives in place of a heading, to say that no column has the role. */
export const NONE = "none";

export function naming(columns: Readonly<Record<string, string>>): Remedy {
  return setTo("columns", columns);
}

/** Describes a row with these ends for a message, as in `pairs "a" with "b" at 3`. */
export function pairing(first = "", second = "", weight = ""): string {
  return `pairs ${quote(first)} with ${quote(second)}${weight === "" ? "" : ` at ${weight}`}`;
}
