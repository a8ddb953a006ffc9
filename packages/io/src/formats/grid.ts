import { advice, setTo } from "@stochmatch/graph/internal";
import { EdgeList } from "../assembly/edge-list.js";
import { headingFit, openSheet, type Source } from "../assembly/open-table.js";
import { Table } from "../assembly/table.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import type { Row } from "../cells/sheet.js";
import { isSpelling } from "../reading/headings.js";
import { doubtEdgeList } from "../reading/list-or-matrix.js";
import { declaredLayout } from "../reading/matrix-layout.js";
import { recognizeMatrix } from "../reading/recognize-matrix.js";
import { sideOf } from "../reading/side-headings.js";
import { EXCHANGE, readExchangeRows } from "./exchange-table.js";
import { listMatrix } from "./list-matrix.js";
import { assembleMatrix } from "./matrix-pool.js";
import { costOf, POOL, readPoolRows } from "./pool-table.js";

/** Delimited text or a workbook, which holds a list of edges or a matrix. */
export async function readGrid(
  source: Source,
  options: PoolOptions,
  diagnostics: Diagnostics,
): Promise<["table" | "matrix", PoolContent]> {
  const schema = options.exchange ? EXCHANGE : POOL;
  const namesColumns = [...schema.keys, "weight"].some((role) => options.columns?.[role]);
  const mayGuess = options.format === undefined && !namesColumns && !options.roles;
  const matrixIn = (head: readonly Row[]) =>
    options.header === false ? undefined : recognizeMatrix(head);

  const fit = (head: readonly Row[]): number => {
    if (options.format === "matrix") return matrixIn(head) ? 1 : 0;
    if (mayGuess && matrixIn(head)) return 3;
    // A sheet of results has the pool's headings too, and only some of its rows.
    const hasResults = head.some(({ cells }) => cells.some((cell) => isSpelling("result", cell)));
    const sides = head.slice(0, 5).some(({ cells }) => cells.filter(sideOf).length > 1) ? 2 : 0;
    const own = Math.max(sides, headingFit(head, schema, options));
    // One known word, as in a sheet of notes, counts for less still.
    return own < 2 ? own / 100 : hasResults ? own / 10 : own;
  };
  const sheet = await openSheet(source, fit, diagnostics);

  const layout =
    options.format === "matrix"
      ? declaredLayout(sheet.head, options, diagnostics)
      : mayGuess && matrixIn(sheet.head);
  if (layout) {
    const list = listMatrix(sheet, layout, "weights", options, diagnostics);
    if (mayGuess)
      diagnostics.note(
        "GUESSED_LAYOUT",
        advice`if each row is one edge instead, give ${setTo("format", "table")}.`,
      );
    return [
      "matrix",
      { ...(await assembleMatrix(list, options)), ...costOf(layout.header?.corner) },
    ];
  }
  if (mayGuess && !options.header) doubtEdgeList(sheet.head, diagnostics);
  const table = new Table(sheet, schema, options, diagnostics);
  return [
    "table",
    options.exchange
      ? readExchangeRows(table, options, diagnostics)
      : readPoolRows(table, new EdgeList(diagnostics), options),
  ];
}
