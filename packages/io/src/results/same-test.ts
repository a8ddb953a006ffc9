import { counted, listOf, quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { Pool } from "../base/pool.js";
import { readingsOf } from "../cells/number-reader.js";
import { canonical } from "../names/name-keys.js";
import { columnsFor, findHeading, normalizeHeading } from "../reading/headings.js";
import { donorOf } from "../write/records.js";
import type { TestRow, TestRows } from "./test-rows.js";

// Guards against results that belong to an earlier version of the pool. A plan repeats each edge's
// details, so those can be compared with the pool when the results come back. Another donor means
// another test, and is an error. Another weight or partner is a warning.

/**
 * Whether a heading names the donor or the crossmatch of a test, as `crossmatch_1` does. Such a
 * column identifies the test where the edge's two ends are not enough.
 */
export function isCrossmatch(heading: string): boolean {
  return /^(?:crossmatch[12]?|donor(?:id)?[12]?)$/.test(normalizeHeading(heading));
}

/** A spreadsheet may save a number with only the digits that it shows. */
const WEIGHT_TOLERANCE = 1e-6;

/** Checks that each row is about the pool's edge as it is now, and not as it once was. */
export class SameTest {
  readonly #pool: Pool;
  readonly #diagnostics: Diagnostics;
  readonly #crossmatches: { readonly column: number; readonly values: readonly string[] }[];
  readonly #weightColumns: number[];
  readonly #partnerColumn: number | undefined;
  /** The first difference of each kind, and how many rows have one. */
  readonly #changes = new Map<string, { message: string; position: number; count: number }>();

  constructor(pool: Pool, { others }: TestRows, diagnostics: Diagnostics) {
    this.#pool = pool;
    this.#diagnostics = diagnostics;
    const extras = pool.extraColumns ?? [];
    this.#crossmatches = extras
      .filter(({ name }) => isCrossmatch(name))
      .map(({ name, values }) => ({ column: findHeading(others, name), values }));
    const own = others.map((name) => (extras.some((extra) => extra.name === name) ? "" : name));
    this.#weightColumns = columnsFor("weight", own);
    [this.#partnerColumn] = pool.partners ? columnsFor("partner", others) : [];
  }

  check(edge: number, row: TestRow): void {
    this.#checkCrossmatches(edge, row);
    const weight = this.#pool.graph.weights[edge];
    const cells = this.#weightColumns.map((column) => row.others[column]);
    const readings = cells.flatMap(readingsOf);
    const isClose = (value: number): boolean =>
      Math.abs(value - weight) <= WEIGHT_TOLERANCE * Math.abs(weight);
    if (readings.length > 0 && !readings.some(isClose)) {
      this.#change("weight", `the weight is ${cells[0]} here, and ${weight} in the pool`, row);
    }
    if (this.#partnerColumn === undefined) return;
    const [here, there] = [
      row.others[this.#partnerColumn],
      donorOf(this.#pool, edge)?.partner ?? "",
    ];
    if (canonical(here) !== canonical(there)) {
      const [was, is] = [here, there].map((name) => (name === "" ? "nobody" : quote(name)));
      this.#change("partner", `the donor gives for ${was} here, and for ${is} in the pool`, row);
    }
  }

  finish(): void {
    for (const [kind, { message, position, count }] of this.#changes) {
      const more = count > 1 ? ` The ${kind} differs in ${counted(count - 1, "more row")}.` : "";
      this.#diagnostics.warn(
        "CHANGED_TEST",
        `${message}, which counts.${more} Is this the same test?`,
        position,
      );
    }
  }

  /** Compares the row's crossmatches with the pool's in any order, as the ends may be swapped. */
  #checkCrossmatches(edge: number, { others, position }: TestRow): void {
    const here = this.#crossmatches.map(({ column }) => canonical(others[column] ?? ""));
    const there = this.#crossmatches.map(({ values }) => canonical(values[edge]));
    const strangers = here.filter((text) => text !== "" && !there.includes(text));
    if (strangers.length === 0) return;
    const untested = there.filter((text) => !here.includes(text));
    this.#diagnostics.report(
      `this row is for ${listOf(strangers.map(quote))}, but the pool now has ` +
        `${listOf(untested.map(quote))}, which is another test. Delete the row, or use the pool that it was planned on.`,
      position,
    );
  }

  #change(kind: string, message: string, { position }: TestRow): void {
    const change = this.#changes.get(kind) ?? { message, position, count: 0 };
    change.count++;
    this.#changes.set(kind, change);
  }
}
