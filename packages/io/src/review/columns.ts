import { advice, counted, quote } from "@stochmatch/graph/internal";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { closes, hintedGate } from "../reading/gates.js";
import { wordsOf } from "../reading/headings.js";
import { NONE, naming } from "../reading/question.js";
import type { Remark } from "./remark.js";

const LEFT =
  /^(?:withdrawn|inactive|excluded|removed|cancell?ed|declined|rejected|ineligible|incompatible|conflict|suspended|deceased)$/i;

/** Warns of extra columns that seem to rule rows out, such as `status`, but are not applied. */
export function reviewColumns({ extraColumns }: PoolContent, { columns }: PoolOptions): Remark[] {
  return extraColumns.flatMap(({ name, values }): Remark[] => {
    const role = hintedGate(name);
    if (role && columns?.[role] === NONE) return [];
    const isStatus = /\b(?:status|state)\b/.test(wordsOf(name));
    if (!role && !isStatus) return [];
    const areMarks =
      new Set(values).size <= 4 && !values.some((cell) => /^(?:[2-9]|0?\.\d*[1-9])/.test(cell));
    const against = values.filter(
      (cell) => (role && areMarks && closes(role, cell)) || LEFT.test(cell),
    );
    if (against.length === 0) return [];
    const remedy =
      role && closes(role, against[0])
        ? advice`To leave such rows out, give ${naming({ [role]: name })}.`
        : "To leave such rows out, delete them.";
    return [
      [
        "UNREAD_COLUMN",
        advice`${quote(name)} says ${quote(against[0])} in ${counted(against.length, "row")}, but is not read, so each still counts as a possible match. ${remedy}`,
      ],
    ];
  });
}
