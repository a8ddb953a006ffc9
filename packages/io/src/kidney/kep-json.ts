import { advice, fillIn, listOf, quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { idText, isObject, type JsonObject, valueText } from "../cells/text/json.js";
import { parsePlainNumber } from "../cells/text/plain-numbers.js";
import { type Arc, assembleProgramme } from "./programme.js";

/** Where the two versions of kep_solver's JSON differ. */
const LAYOUTS = {
  first: { donors: "data", patients: "sources", arcs: "matches", fullPra: 1 },
  second: {
    donors: "donors",
    patients: "paired_recipients",
    arcs: "outgoing_transplants",
    fullPra: 100,
  },
};

export function isKepJson(document: JsonObject): boolean {
  if ("edges" in document || "links" in document) return false;
  return isObject(document.data) || "donors" in document;
}

export function readKepJson(
  document: JsonObject,
  options: PoolOptions,
  diagnostics: Diagnostics,
  praSource = 'it belongs under "recipients"',
): PoolContent {
  const layout = "donors" in document ? LAYOUTS.second : LAYOUTS.first;
  const pras = readPras(document.recipients ?? [], layout.fullPra, diagnostics);
  warnOfUnread(document, diagnostics);
  const partners = new Map<string, string | null>();
  const ages = new Map<string, number>();
  // If an arc is listed more than once, its highest score is kept.
  const arcs = new Map<string, Arc>();
  entries(document[layout.donors], "donor", diagnostics).forEach(([donor, fields], index) => {
    const position = index + 1;
    const own = itemsIn(fields[layout.patients], layout.patients, index, diagnostics).map(idText);
    if (own.length > 1 || own.includes(undefined)) {
      diagnostics.fail(`${quote(donor)} must come with one patient's id, or with none.`, position);
    }
    if (own.length === 0 && fields.altruistic === false && options.exchange) {
      diagnostics.fail(
        `${quote(donor)} is marked as no altruist, but comes with no patient.`,
        position,
      );
    }
    partners.set(donor, own[0] ?? null);
    const age = parsePlainNumber(valueText(fields.dage ?? fields.age));
    if (age >= 0) ages.set(donor, age);
    // Swaps have no use for an altruist's arcs.
    if (own.length === 0 && !options.exchange) return;
    for (const arc of itemsIn(fields[layout.arcs], layout.arcs, index, diagnostics)) {
      const { recipient, score }: JsonObject = isObject(arc) ? arc : {};
      const patient = idText(recipient);
      const weight = parsePlainNumber(valueText(score));
      diagnostics.checkCounts(0, arcs.size + 1, position);
      const key = JSON.stringify([donor, patient]);
      if (patient === undefined || Number.isNaN(weight)) {
        diagnostics.report(
          `${quote(donor)} needs a recipient and a finite score in ${quote(valueText(arc))}.`,
          position,
        );
      } else if (weight > (arcs.get(key)?.weight ?? -Infinity))
        arcs.set(key, { donor, patient, weight, position });
    }
  });
  return assembleProgramme(
    { partners, pras, ages, arcs: [...arcs.values()], praSource },
    options,
    diagnostics,
  );
}

/**
 * Warns of fields from kep_solver's simulations that are not read: which transplants will fail, and
 * when people arrive and leave.
 */
function warnOfUnread(document: JsonObject, diagnostics: Diagnostics): void {
  const people = ["recipients", "donors", "data"].flatMap((key) =>
    Object.values(document[key] ?? {}),
  );
  const isSet = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : value != null;
  const unread = ["failing_transplants", "arrival", "departure", "temporary_departures"].filter(
    (key) => [document, ...people].some((fields) => isSet(fields?.[key])),
  );
  if (unread.length === 0) return;
  diagnostics.warn(
    "UNREAD_COLUMN",
    advice`${listOf(unread.map(quote))} ${unread.length > 1 ? "are" : "is"} not read, so everyone counts as there and no crossmatch as failed. Give failures as ${fillIn("results")}, and those who have left as ${fillIn("without")}.`,
  );
}

function readPras(
  recipients: unknown,
  fullPra: number,
  diagnostics: Diagnostics,
): Map<string, number | undefined> {
  const pras = new Map<string, number | undefined>();
  entries(recipients, "recipient", diagnostics).forEach(([id, recipient], index) => {
    const text = valueText(recipient.cPRA ?? recipient.pra);
    const pra = parsePlainNumber(text);
    if (pra >= 0 && pra <= fullPra) pras.set(id, pra / fullPra);
    else if (text === "") pras.set(id, undefined);
    else {
      diagnostics.report(
        `${quote(id)} has the PRA ${quote(text)}, but in this layout it runs from 0 to ${fullPra}.`,
        index + 1,
      );
    }
  });
  const known = [...pras.values()].filter((pra) => pra !== undefined);
  if (fullPra === 100 && known.some((pra) => pra > 0) && known.every((pra) => pra <= 0.01)) {
    diagnostics.warn(
      "DOUBTFUL_COLUMN",
      "every cPRA is at most 1, but in this layout it runs from 0 to 100, so nobody counts as " +
        "sensitized. If they are fractions, multiply them by 100.",
    );
  }
  return pras;
}

/**
 * Lists people with their ids, from either a list of objects or a map by id. From here on, messages
 * give a position as the number of a donor or a recipient.
 */
function entries(people: unknown, kind: string, diagnostics: Diagnostics): [string, JsonObject][] {
  diagnostics.unit = kind;
  if (typeof people !== "object" || people === null)
    diagnostics.fail(`expected a list or a map of ${kind}s.`);
  const seen = new Set<string>();
  return Object.entries(people).map(([key, person], index) => {
    const id = idText(person?.id ?? (Array.isArray(people) ? undefined : key));
    if (id === undefined || !isObject(person))
      diagnostics.fail("expected an object with an id.", index + 1);
    if (seen.has(id)) diagnostics.fail(`the id ${quote(id)} is used twice.`, index + 1);
    seen.add(id);
    return [id, person];
  });
}

function itemsIn(value: unknown, name: string, index: number, diagnostics: Diagnostics): unknown[] {
  const list = value ?? [];
  return Array.isArray(list) ? list : diagnostics.fail(`"${name}" must be a list.`, index + 1);
}
