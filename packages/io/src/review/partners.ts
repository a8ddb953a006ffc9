import { personId } from "@stochmatch/graph";
import { areOneEditApart, quote } from "@stochmatch/graph/internal";
import type { PoolContent } from "../base/pool.js";
import { looseKey, serialOf } from "../names/name-keys.js";
import { aboutFirst, type Remark } from "./remark.js";

const PLACEHOLDER =
  /^(?:0+|-\d+|9{3,}|[?.*/]+|x+|n\.?d\.?|no|nobody|no partner|unknown|unk|missing|pending|tb[acd]|blank|empty|nil|false)$/i;

/**
 * Warns of doubtful cells in an exchange's partner column. A partner who is in no crossmatch can
 * never receive, so their donor never gives. This is normal for a patient whom no donor suits, but
 * a typing error or a placeholder in the column has the same effect.
 */
export function reviewPartners({ graph, partners }: PoolContent): Remark[] {
  if (!partners) return [];
  const nameOf = (vertex: number): string => personId({ graph, partners }, vertex);
  const vertices = [...new Array(graph.vertexCount).keys()];
  const paired = vertices.filter(
    (vertex) => partners[vertex] !== vertex && partners[vertex] !== -1,
  );
  const helped = new Set(paired.map((donor) => partners[donor]));
  // A donor with the same id as their patient is skipped: the id names a pair, and is no typo.
  const typed = paired.filter((donor) => nameOf(donor) !== nameOf(partners[donor]));
  const stranded = [...new Set(typed.map((donor) => partners[donor]))].filter(
    (patient) => graph.degree(patient) === 0,
  );
  const alone = vertices.filter((vertex) => partners[vertex] === vertex && !helped.has(vertex));

  const digitsOf = (name: string): string => name.match(/[1-9]\d*/g)?.join() ?? "";
  const byDigits = new Map<string, string[]>();
  for (const name of alone.map(nameOf)) {
    if (!byDigits.get(digitsOf(name))?.push(name)) byDigits.set(digitsOf(name), [name]);
  }
  const slips = stranded.map(nameOf).flatMap((name) => {
    const isMeant = (other: string): boolean =>
      looseKey(other) !== looseKey(name) &&
      (digitsOf(name) !== "" ||
        (serialOf(name) === serialOf(other) && areOneEditApart(looseKey(name), looseKey(other))));
    const meant = byDigits.get(digitsOf(name))?.find(isMeant);
    return meant === undefined ? [] : [[name, meant].map(quote)];
  });
  const placeholders = stranded.map(nameOf).filter((name) => PLACEHOLDER.test(name));
  const remarks = [
    ...aboutFirst(
      "DOUBTFUL_PARTNER",
      slips,
      ([name, meant]) =>
        `the partner ${name} is in no crossmatch, and the patient ${meant} has no donor. If they are one person, spell them alike.`,
    ),
    ...aboutFirst(
      "DOUBTFUL_PARTNER",
      placeholders,
      (name) =>
        `the partner ${quote(name)} looks like a placeholder, but counts as a patient, so their donors never give. For an altruist, leave the cell empty.`,
    ),
  ];
  if (remarks.length > 0 || stranded.length < 2 || stranded.length < helped.size) return remarks;
  return [
    [
      "DOUBTFUL_PARTNER",
      `no partner, such as ${quote(nameOf(stranded[0]))}, is the patient of any crossmatch, so no paired donor can give. That column must hold patients' ids.`,
    ],
  ];
}
