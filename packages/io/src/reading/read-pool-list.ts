import { advice, quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolOptions } from "../base/pool.js";
import { isMissing, looksNumeric, type Row, type Sheet } from "../cells/sheet.js";
import { holdsNumbers } from "./assign-roles.js";
import { findGates } from "./gates.js";
import {
  columnsFor,
  directionOf,
  fitOf,
  isReversed,
  isTrait,
  mayNamePartner,
  type Role,
  wordsOf,
} from "./headings.js";
import { type Alternative, askWhich, NONE, naming } from "./question.js";
import { checkNamed, type ListReading, otherColumns, readList } from "./read-list.js";
import { parseResult } from "./result-words.js";
import { EXCHANGE, poolSchema } from "./schemas.js";

/** A pool's list, with the doubts that only a pool has. */
export function readPoolList(
  sheet: Sheet,
  options: PoolOptions,
  diagnostics: Diagnostics,
): ListReading {
  const list = readList(sheet, poolSchema(options), options, diagnostics);
  checkNamed(list, options.columns, diagnostics);
  const isGuessed = (role: Role): boolean =>
    (options.roles ?? options.columns?.[role]) === undefined;
  doubtChance(list, !isGuessed("probability"), diagnostics);
  if (isGuessed("weight")) doubtBodyWeight(list, diagnostics);
  if (options.exchange && isGuessed("partner") && !list.columns.has("partner"))
    doubtPartner(sheet, list, diagnostics);
  return { ...list, gates: findGates(list, options, diagnostics) };
}

/** Whether these headings have a donor and the patient for whom they give. */
export function looksLikeExchange(headings: readonly string[]): boolean {
  return (["donor", "partner"] as const).every((role) => columnsFor(role, headings).length > 0);
}

/** `Prob XM+` and `P(negative)` are about a lab's test, where positive is a failure. Elsewhere it is a success. */
function doubtChance(list: ListReading, isChosen: boolean, diagnostics: Diagnostics): void {
  const column = list.columns.get("probability") ?? -1;
  const heading = list.headings[column] ?? "";
  if (isChosen && isReversed(heading)) {
    diagnostics.warn(
      "DOUBTFUL_COLUMN",
      advice`${quote(heading)} is read as the probability of passing. If it is that of failing, give ${naming({ failure: heading })}.`,
    );
  }
  const isSigned =
    /\b(?:pos|neg)(?:itive|ative)?\b|\b[+-]?ve\b/.test(wordsOf(heading)) ||
    /\+|\p{L}\s?[-−]\s*(?:$|[()[\]%])/u.test(heading);
  if (isChosen || !isSigned) return;
  const cell = list.rows[0]?.cells[column] ?? "";
  askWhich(
    diagnostics,
    `${quote(heading)} is ambiguous: a positive crossmatch is a failure.`,
    [
      [naming({ probability: heading }), `passes with probability ${cell}`],
      [naming({ failure: heading }), `fails with probability ${cell}`],
    ],
    list.line,
  );
}

/** A weight in kilograms, or beside a height, may be someone's own and not what the match is worth. */
function doubtBodyWeight(list: ListReading, diagnostics: Diagnostics): void {
  const { headings, rows, columns, line } = list;
  const column = columns.get("weight") ?? -1;
  const words = wordsOf(headings[column] ?? "");
  const others = otherColumns(list);
  const isOfBody =
    /\b(?:kgs?|kilos?|kilograms?|lbs?|pounds)\b/.test(words) ||
    (words === "weight" && others.some((at) => /\b(?:height|bmi)\b/.test(wordsOf(headings[at]))));
  if (!isOfBody) return;
  const rivals = others.filter((at) => fitOf("weight", headings[at]) > 0 && holdsNumbers(rows, at));
  // A load of freight has a weight too, so alone it is in doubt only between donors and patients.
  const isMedical = headings.some(
    (heading) => directionOf(heading) === "donor" && /donor/i.test(heading),
  );
  if (rivals.length === 0 && !isMedical) return;
  const worth = (at: number): Alternative => [
    naming({ weight: headings[at] }),
    `is worth ${rows[0]?.cells[at]}`,
  ];
  askWhich(
    diagnostics,
    `${quote(headings[column])} may be what someone weighs, or what the match is worth.`,
    [...rivals.map(worth), worth(column), [naming({ weight: NONE }), "is worth 1, as all are"]],
    line,
  );
}

/**
 * Without a partner column each id names a pair. If another column in fact says for whom a donor
 * gives, that reading lets donors give for nothing. Such a column has one value for each donor, and
 * either its heading speaks of pairs or its values are patients' ids.
 */
function doubtPartner(sheet: Sheet, list: ListReading, diagnostics: Diagnostics): void {
  const { headings, rows, columns, line } = list;
  const [donor, patient] = EXCHANGE.keys.map((role) => columns.get(role) as number);
  for (const column of otherColumns(list)) {
    const heading = headings[column];
    const isHinted = mayNamePartner(heading);
    const restates = (end: number): boolean =>
      rows.every(({ cells }) => cells[column] === cells[end]);
    const isOfDonor = dependsOn(rows, column, donor);
    const isCandidate =
      (isHinted ? isOfDonor || dependsOn(rows, column, patient) : isOfDonor && !isTrait(heading)) &&
      !restates(donor) &&
      !restates(patient) &&
      !rows.every(({ cells }) => isMissing(cells[column] ?? "") || isYesOrNoInWords(cells[column]));
    if (!isCandidate || !(isHinted || holdsPatients(sheet, list, column))) continue;
    const giver = quote(rows[0].cells[donor]);
    const partner = rows[0].cells[column] ? quote(rows[0].cells[column]) : "nobody";
    askWhich(
      diagnostics,
      `${quote(heading)} may name the patient for whom each donor gives.`,
      [
        [naming({ partner: heading }), `has ${giver} give for ${partner}`],
        [naming({ partner: NONE }), `has the donor of the pair ${giver} give`],
      ],
      line,
    );
  }
}

function isYesOrNoInWords(cell: string): boolean {
  return !looksNumeric(cell) && parseResult(cell) !== undefined;
}

/** Whether rows that agree in the column `key` also agree in `column`. */
function dependsOn(rows: readonly Row[], column: number, key: number): boolean {
  const values = new Map(rows.map(({ cells }) => [cells[key], cells[column]]));
  return rows.every(({ cells }) => values.get(cells[key]) === cells[column]);
}

/** Whether nearly every value is an id of the table, and most donors have their own. */
function holdsPatients(sheet: Sheet, { columns, line }: ListReading, column: number): boolean {
  const [donor, patient] = EXCHANGE.keys.map((role) => columns.get(role) as number);
  const [ids, values] = [new Set<string>(), new Map<string, string>()];
  sheet.forEachRow(line + 1, (cells) => {
    ids.add(cells[donor]).add(cells[patient]);
    if (!isMissing(cells[column] ?? "")) values.set(cells[donor], cells[column]);
  });
  const distinct = [...new Set(values.values())];
  const known = distinct.filter((value) => ids.has(value)).length;
  return known > 1 && known >= 0.8 * distinct.length && distinct.length >= 0.75 * values.size;
}
