import { edgeRecords } from "@stochmatch/io";
import { SET_ASIDE_COLUMN, type WrittenTable } from "@stochmatch/io/internal";
import type { OpenMarket, Project, Test } from "@stochmatch/workflow/internal";

interface Row extends Test {
  readonly round: number;
  readonly priority: number;
}

type Column = [heading: string, cellOf: (row: Row) => string | number | null | undefined];

/**
 * Some of a project's tests, in the order of `ids`, with the columns of a plan. Each keeps the priority
 * that it has in its round. A test that no longer counts is listed only if it has a result.
 */
export function testsTable(
  { pool, situation: { savedTests } }: OpenMarket,
  { rounds }: Project,
  ids?: readonly string[],
): WrittenTable {
  const { byEdge, setAside } = savedTests;
  const records = edgeRecords(pool, byEdge.keys());
  const current = new Map(Array.from(byEdge.values(), ({ id }, at) => [id, records[at]]));
  const all = new Map<string, Row>();
  rounds.forEach(({ tests }, round) => {
    for (const [rank, test] of tests.entries()) {
      if (!test.result && setAside.has(test.id)) continue;
      all.set(test.id, { ...test, ...current.get(test.id), round: round + 1, priority: rank + 1 });
    }
  });
  const rows = ids?.flatMap((id) => all.get(id) ?? []) ?? [...all.values()];

  const own: Column[] = [
    [pool.partners ? "donor" : "source", (row) => row.source],
    [pool.partners ? "patient" : "target", (row) => row.target],
    ["weight", (row) => row.weight],
    ["probability", (row) => row.probability],
  ];
  if (pool.partners) own.push(["partner", (row) => row.partner]);
  const headings = new Set(rows.flatMap(({ attributes = {} }) => Object.keys(attributes)));
  const extras = Array.from(headings, (name): Column => [name, (row) => row.attributes?.[name]]);
  const added: Column[] = [
    ["round", (row) => row.round],
    ["note", (row) => row.note],
    [SET_ASIDE_COLUMN, (row) => setAside.get(row.id)],
    // An invented result stays out of the `result` column, so that nothing can read it as real.
    ["simulation", (row) => (row.isInvented ? `invented ${row.result}` : undefined)],
  ];
  const columns: Column[] = [
    ...own,
    ...extras,
    ...added
      .filter(([, cellOf]) => rows.some(cellOf))
      .map(([name, cellOf]): Column => [headings.has(name) ? `project_${name}` : name, cellOf]),
    ["priority", (row) => row.priority],
    ["result", (row) => (row.isInvented ? undefined : row.result)],
  ];
  return {
    headings: columns.map(([heading]) => heading),
    rows: rows.map((row) => columns.map(([, cellOf]) => cellOf(row) ?? "")),
    isExtra: (column) => column >= own.length && column < own.length + extras.length,
  };
}
