import { quote } from "@stochmatch/graph/internal";
import { Diagnostics } from "../base/diagnostics.js";
import type { InputFile } from "../base/pool.js";
import { delimitedSheet } from "../cells/delimited.js";
import { filledCount } from "../cells/sheet.js";
import { parsePlainNumber } from "../cells/text/plain-numbers.js";
import { SourceText } from "../cells/text/source-text.js";
import { findHeading, knownHeadingCount } from "../reading/headings.js";

export interface PairDetails {
  readonly pra: number;
  readonly isAltruist: boolean;
}

/** The rows of a PrefLib `.dat`, indexed from 0. It must describe exactly `count` pairs. */
export function readPreflibDat(file: InputFile, count: number): PairDetails[] {
  const diagnostics: Diagnostics = new Diagnostics(file.name);
  const sheet = delimitedSheet(
    new SourceText(file, undefined, diagnostics),
    knownHeadingCount,
    diagnostics,
  );
  const header = sheet.head.find(({ cells }) => findHeading(cells, "Pra") !== -1);
  const [pairColumn, praColumn, altruistColumn] = ["Pair", "Pra", "Altruist"].map((name) =>
    findHeading(header?.cells ?? [], name),
  );
  if (!header || pairColumn === -1) diagnostics.fail("expected the columns Pair and %Pra.", 1);

  const pairs: PairDetails[] = [];
  let found = 0;
  sheet.forEachRow(header.line + 1, (cells, line) => {
    if (filledCount(cells) === 0) return;
    const index = parsePlainNumber(cells[pairColumn]) - 1;
    const pra = parsePlainNumber(cells[praColumn]?.replace(",", "."));
    if (!(Number.isInteger(index) && index >= 0 && index < count) || pairs[index]) {
      const pair = quote(cells[pairColumn] ?? "");
      diagnostics.report(`pair ${pair} is repeated, or is not one of the pool's ${count}.`, line);
    } else if (!(pra >= 0 && pra <= 1)) {
      const value = quote(cells[praColumn] ?? "");
      diagnostics.report(`the PRA ${value} is not a fraction from 0 to 1.`, line);
    } else {
      pairs[index] = { pra, isAltruist: parsePlainNumber(cells[altruistColumn]) === 1 };
      found++;
    }
  });
  diagnostics.throwIfAny();
  if (found < count) diagnostics.fail(`it describes only ${found} of the pool's ${count} pairs.`);
  return pairs;
}
