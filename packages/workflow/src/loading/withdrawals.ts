import type { Finding, Label } from "@stochmatch/graph";
import { finding, moreLike } from "@stochmatch/graph/internal";
import { findParticipant, type Pool } from "@stochmatch/io";

/**
 * Checks the withdrawn names. It returns the names that the market knows, and warnings about
 * doubtful names. An unknown name may be a typing error, which would leave the intended participant
 * in the pool.
 *
 * @param bare - The names as typed. In an exchange, an id without a role may be ambiguous.
 * @param passedOver - The names that were found in another file, even if the pool lacks them.
 */
export function checkWithdrawals(
  { graph, partners }: Pool,
  without: readonly Label[],
  passedOver: ReadonlySet<Label>,
  bare: ReadonlySet<unknown>,
): { left: Label[]; warnings: Finding[] } {
  const left: Label[] = [];
  const doubts: Record<"patient" | "donor" | "near" | "nowhere", string[]> = {
    patient: [],
    donor: [],
    near: [],
    nowhere: [],
  };
  const donors = new Set(
    partners &&
      Array.from(partners, (_, vertex) => String(graph.label(vertex))).filter((label) =>
        label.startsWith("donor:"),
      ),
  );
  const patientShapes = new Set(
    partners &&
      Array.from(partners).flatMap((partner, vertex) =>
        partner === vertex ? shapeOf(graph.label(vertex)) : [],
      ),
  );
  for (const name of new Set(without)) {
    const { label, nearMiss } = findParticipant(graph, String(name));
    const vertex = graph.vertexOf(name);
    const isKnown = label !== undefined || passedOver.has(name);
    if (isKnown) left.push(name);
    if (nearMiss !== undefined)
      doubts.near.push(`"${name}" is not in the pool, but "${nearMiss}" is, and stays in.`);
    else if (!isKnown)
      doubts.nowhere.push(`"${name}" is not in the pool or in any other file. Check the spelling.`);
    if (!partners || vertex === -1 || !bare.has(name)) continue;
    // An id that a patient and a donor share is taken for the patient. This is a guess, and needs a
    // warning, unless the two are a pair.
    if (donors.has(`donor:${name}`) && partners[graph.vertexOf(`donor:${name}`)] !== vertex) {
      doubts.patient.push(
        `"${name}" is taken for the patient. The donor of that id is "donor:${name}", and stays in.`,
      );
    } else if (partners[vertex] !== vertex && patientShapes.has(shapeOf(name))) {
      doubts.donor.push(
        `"${name}" is taken for the donor, as the pool has no such patient. For a patient who has left, write "patient:${name}".`,
      );
    }
  }
  const warnings = Object.entries(doubts).flatMap(([kind, [first, ...others]]) => {
    const code = kind === "patient" || kind === "donor" ? "SHARED_IDS" : "UNKNOWN_NAME";
    return first
      ? [finding("warning", code, `the withdrawn ${first}${moreLike(others.length)}`)]
      : [];
  });
  return { left, warnings };
}

/** A name's pattern, as `P#` for `P12`. A donor and a patient with one pattern may be confused. */
function shapeOf(name: Label): string {
  return String(name).replace(/\d+/g, "#");
}
