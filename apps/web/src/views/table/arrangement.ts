import { compareNames } from "../../name-order.ts";

// Which rows a table shows, and in what order. It knows nothing of the page.

export interface Identified {
  readonly id: string;
}

/** A row, or the heading of a group. A row that is in two groups has a line in each. */
export interface Line {
  readonly key: string;
  readonly group?: string;
  /** The row's id. A heading has none. */
  readonly id?: string;
}

export interface Ordering<Row> {
  readonly accepts?: (row: Row) => boolean;
  readonly sortBy?: (row: Row) => string | number;
  readonly isDescending?: boolean;
  readonly groupsOf?: (row: Row) => readonly string[];
}

/** Rows that tie stay in the order in which they were given. */
export function arrange<Row extends Identified>(
  rows: readonly Row[],
  { accepts = () => true, sortBy, isDescending, groupsOf }: Ordering<Row>,
): Line[] {
  const chosen = rows.filter(accepts);
  if (sortBy) {
    chosen.sort((one, other) => {
      const [first, second] = isDescending
        ? [sortBy(other), sortBy(one)]
        : [sortBy(one), sortBy(other)];
      return typeof first === "number"
        ? first - Number(second)
        : compareNames(first, String(second));
    });
  }
  if (!groupsOf) return chosen.map(({ id }) => ({ key: id, id }));

  const groups = new Map<string, Line[]>();
  for (const row of chosen) {
    for (const group of groupsOf(row)) {
      if (!groups.has(group)) groups.set(group, [{ key: `${group}\0`, group }]);
      groups.get(group)?.push({ key: `${group}\0${row.id}`, group, id: row.id });
    }
  }
  return [...groups]
    .sort(([one], [other]) => compareNames(one, other))
    .flatMap(([, lines]) => lines);
}

/**
 * What to show when the rows have changed under the user's eyes. Nothing may move under the pointer,
 * so every line whose row still exists keeps its place, even if it no longer passes the filter, and
 * new lines go to the end. Only if no row is left in its place does the table start afresh.
 */
export function holdStill(
  shown: readonly Line[],
  fresh: readonly Line[],
  exists: (id: string) => boolean,
): readonly Line[] {
  const staying = shown.filter(({ id }) => id === undefined || exists(id));
  if (staying.every(({ id }) => id === undefined)) return fresh;
  const keys = new Set(staying.map(({ key }) => key));
  return [...staying, ...fresh.filter(({ key }) => !keys.has(key))];
}
