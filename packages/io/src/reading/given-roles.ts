import { listOf, quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { TablePreview } from "../base/pool.js";
import type { Row } from "../cells/sheet.js";
import type { Roles } from "./assign-roles.js";
import type { Role, Schema } from "./headings.js";

// Lets the user correct the guessed roles. A preview shows the guesses, and the option `roles`
// brings back the roles that the user meant.

const PREVIEW_ROWS = 5;

export function previewOf(
  headings: readonly string[],
  rows: readonly Row[],
  schema: Schema,
  columns: ReadonlyMap<Role, number>,
): TablePreview {
  const roles = headings.map(() => "");
  for (const [role, column] of columns) roles[column] = role;
  return {
    headings,
    rows: rows.slice(0, PREVIEW_ROWS).map(({ cells }) => headings.map((_, at) => cells[at] ?? "")),
    roles,
    choices: [...schema.keys, ...schema.values],
  };
}

/** Fills `columns` with the roles that were given by position. */
export function rolesAsGiven(
  roles: readonly string[],
  width: number,
  { keys, values }: Schema,
  columns: Map<Role, number>,
  diagnostics: Diagnostics,
): Roles {
  const choices = [...keys, ...values];
  for (const [column, name] of roles.entries()) {
    if (name === "") continue;
    const role =
      choices.find((choice) => choice === name) ??
      diagnostics.fail(`${quote(name)} is no role here. The roles are ${listOf(choices)}.`);
    if (column >= width) diagnostics.fail(`there is no column ${column + 1} to be the ${role}.`);
    const rival = role === "failure" ? "probability" : role === "probability" ? "failure" : role;
    const earlier = columns.get(role) ?? columns.get(rival);
    if (earlier !== undefined) {
      diagnostics.fail(`columns ${earlier + 1} and ${column + 1} both give the ${role}. Keep one.`);
    }
    columns.set(role, column);
  }
  const missing = keys.filter((role) => !columns.has(role));
  if (missing.length > 0) diagnostics.fail(`no column is the ${missing.join(" or the ")}.`);
  return { columns, inferred: [], maySplit: false };
}
