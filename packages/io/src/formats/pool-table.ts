import { advice, quote, setTo } from "@stochmatch/graph/internal";
import { assembleRows } from "../assembly/assemble.js";
import type { EdgeList } from "../assembly/edge-list.js";
import type { Table } from "../assembly/table.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { looksNumeric } from "../cells/sheet.js";
import { isCost } from "../reading/headings.js";
import { askWhich, pairing } from "../reading/question.js";
import { looksLikeExchange } from "../reading/read-pool-list.js";
import { POOL } from "../reading/schemas.js";
import { type EndReader, readValues } from "./list-values.js";

/** One edge a row. `list` may have vertices already. */
export function readPoolRows(table: Table, list: EdgeList, options: PoolOptions): PoolContent {
  if (looksLikeExchange(table.headings)) {
    list.diagnostics.warn(
      "LOOKS_LIKE_EXCHANGE",
      advice`this looks like a kidney exchange, but is read as a plain matching, where a donor gives even if their partner gets nothing. Give ${setTo("exchange", true)} for cycles and chains.`,
    );
  }
  readValues(table, list, options, endReader(table, list, options));
  if (options.bipartite === undefined && !options.directed) checkSides(table, list, options);
  return { ...assembleRows(list, options), ...aboutList(table) };
}

/** What a list says of its pool besides the rows. */
export function aboutList(
  table: Table,
): Pick<PoolContent, "costHeading" | "endHeadings" | "clues"> {
  const { hasHeader, rows, schema } = table.reading;
  const firstRow = hasHeader
    ? undefined
    : schema.keys.map((role) => rows[0]?.cells[table.column(role)]);
  const endHeadings = schema.keys.map((role) => table.headings[table.column(role)]);
  return {
    ...costOf(table.headings[table.column("weight")]),
    ...(hasHeader && { endHeadings }),
    clues: { firstRow },
  };
}

/** The part of a pool that tells that its weights are costs, if their heading says so. */
export function costOf(heading = ""): Pick<PoolContent, "costHeading"> {
  return isCost(heading) ? { costHeading: heading } : {};
}

function endReader(table: Table, list: EdgeList, { bipartite }: PoolOptions): EndReader {
  const columns = [table.column("source"), table.column("target")];
  const [left, right] = columns.map((column) => table.headings[column]);
  const sides = left === right ? ["source", "target"] : [left, right];
  const [sourcePrefix, targetPrefix] = sides.map((side) => (bipartite ? `${side}:` : ""));
  return (cells, line) => {
    const source = cells[columns[0]];
    const target = cells[columns[1]];
    if (!source || !target) {
      list.diagnostics.report(`the ${source ? "target" : "source"} is missing.`, line);
      return -1;
    }
    const from = list.vertex(sourcePrefix + table.text(source), line);
    return list.add(from, list.vertex(targetPrefix + table.text(target), line), 1, line);
  };
}

/** Under headings like `reviewer` and `paper`, an id in both columns may be two different things. */
function checkSides(table: Table, list: EdgeList, options: PoolOptions): void {
  if (!table.reading.hasHeader && list.count > 0 && list.labels.every(looksNumeric)) {
    list.diagnostics.note(
      "SHARED_IDS",
      advice`both columns of ids are numbers, and the same number is taken for the same participant. If they are separate sides, give ${setTo("bipartite", true)}.`,
    );
  }
  const areNamed =
    (options.roles ?? options.columns?.source ?? options.columns?.target) !== undefined;
  if (!table.reading.maySplit && !areNamed) return;
  const isSource = new Uint8Array(list.labels.length);
  for (let row = 0; row < list.count; row++) isSource[list.sources[row]] = 1;
  const row = list.targets.subarray(0, list.count).findIndex((target) => isSource[target] === 1);
  if (row === -1) return;

  const [left, right] = POOL.keys.map((role) => quote(table.headings[table.column(role)]));
  const overlap = `${quote(list.labels[list.targets[row]])} is in both ${left} and ${right}`;
  if (areNamed) {
    list.diagnostics.warn(
      "SHARED_IDS",
      advice`${overlap}, and counts as one. ${setTo("bipartite", true)} keeps the sides apart.`,
    );
    return;
  }
  const [source, target] = [list.sources[0], list.targets[0]].map((end) => list.labels[end]);
  const sides = POOL.keys.map((role) => table.headings[table.column(role)]);
  askWhich(
    list.diagnostics,
    `${overlap}.`,
    [
      [
        setTo("bipartite", true),
        `${pairing(`${sides[0]}:${source}`, `${sides[1]}:${target}`)}, of two separate sides`,
      ],
      [setTo("bipartite", false), `${pairing(source, target)}, and a name is one participant`],
      [setTo("directed", true), "is one half of a two-way swap"],
      [setTo("exchange", true), "is one crossmatch of a kidney exchange"],
    ],
    list.positions[row],
  );
}
