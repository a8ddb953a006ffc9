import type { Diagnostics } from "../diagnostics.js";
import { EdgeList } from "../edge-list.js";
import { quote } from "../file-error.js";
import type { PoolContent, PoolOptions } from "../pool.js";
import { idText, isObject, type JsonObject, valueText } from "../text/json.js";
import { parsePlainNumber } from "../text/plain-numbers.js";
import { assembleExchange } from "./exchange.js";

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

/** A vertex is a patient. Of the donors who come with one, the best-scoring gives each arc. */
export function readKepJson(
  document: JsonObject,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const layout = "donors" in document ? LAYOUTS.second : LAYOUTS.first;
  const arcs = new EdgeList(diagnostics);
  const praOf = readPras(document.recipients ?? [], layout.fullPra, diagnostics);
  const everyone = entries(document[layout.donors], "donor", diagnostics);
  const donors = everyone.flatMap(([id, donor], index) => {
    const patients = listOf(donor[layout.patients], layout.patients, index, diagnostics).map(
      idText,
    );
    if (patients.length > 1 || patients.includes(undefined)) {
      diagnostics.fail(`${quote(id)} must come with one patient's id, or with none.`, index + 1);
    }
    return patients.map((patient) => ({
      id,
      donor,
      index,
      vertex: arcs.vertex(patient as string),
    }));
  });

  const rows = new Map<string, number>();
  const names: string[] = [];
  for (const { id, donor, index, vertex } of donors) {
    for (const arc of listOf(donor[layout.arcs], layout.arcs, index, diagnostics)) {
      const fields: JsonObject = isObject(arc) ? arc : {};
      const patient = idText(fields.recipient);
      const score = parsePlainNumber(valueText(fields.score));
      if (patient === undefined || Number.isNaN(score)) {
        const found = quote(valueText(arc));
        diagnostics.report(
          `${quote(id)} needs a recipient and a finite score in ${found}.`,
          index + 1,
        );
        continue;
      }
      // A patient who brings no donor can be in no swap.
      const target = arcs.find(patient);
      if (target === -1) continue;
      const row = rows.get(`${vertex} ${target}`) ?? arcs.add(vertex, target, -Infinity, index + 1);
      rows.set(`${vertex} ${target}`, row);
      if (score > arcs.weights[row]) [arcs.weights[row], names[row]] = [score, id];
    }
  }
  const pras = arcs.labels.map((label) => praOf.get(label));
  const altruistCount = everyone.length - donors.length;
  const praSource = 'it belongs under "recipients"';
  return assembleExchange({ arcs, altruistCount, pras, donors: names, praSource }, options);
}

function readPras(
  recipients: unknown,
  fullPra: number,
  diagnostics: Diagnostics,
): Map<string, number> {
  const pras = new Map<string, number>();
  entries(recipients, "recipient", diagnostics).forEach(([id, recipient], index) => {
    const text = valueText(recipient.cPRA ?? recipient.pra);
    const pra = parsePlainNumber(text);
    if (pra >= 0 && pra <= fullPra) pras.set(id, pra / fullPra);
    else if (text !== "") {
      diagnostics.report(
        `${quote(id)} has the PRA ${quote(text)}, but in this layout it runs from 0 to ${fullPra}.`,
        index + 1,
      );
    }
  });
  return pras;
}

/** People come as a list of objects with ids, or as a map from ids. Later messages count these. */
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

function listOf(value: unknown, name: string, index: number, diagnostics: Diagnostics): unknown[] {
  const list = value ?? [];
  return Array.isArray(list) ? list : diagnostics.fail(`"${name}" must be a list.`, index + 1);
}
