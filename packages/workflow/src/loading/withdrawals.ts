import type { Finding, Label } from "@stochmatch/graph";
import { finding } from "@stochmatch/graph/internal";
import { findParticipant, type Pool } from "@stochmatch/io";

/**
 * Sorts the withdrawn names into those that the market knows, and warnings about the others. A name
 * that is nowhere may be a slip, which would leave its bearer in.
 *
 * @param passedOver - The names that the pool may lack, but another file has.
 */
export function checkWithdrawals(
  { graph, partners }: Pool,
  without: readonly Label[],
  passedOver: ReadonlySet<Label>,
): { left: Label[]; warnings: Finding[] } {
  const left: Label[] = [];
  const warnings: Finding[] = [];
  for (const name of new Set(without)) {
    const warn = (code: string, doubt: string): void => {
      warnings.push(finding("warning", code, `the withdrawn "${name}" ${doubt}`));
    };
    const { label, nearMiss } = findParticipant(graph, String(name));
    // An id that is both a patient's and a donor's means the patient. Unless they are a pair, that is a guess.
    const [patient, donor] = [name, `donor:${name}`].map((each) => graph.vertexOf(each));
    if (partners && patient !== -1 && donor !== -1 && partners[donor] !== patient) {
      warn(
        "SHARED_IDS",
        `is taken for the patient. The donor of that id is "donor:${name}", and stays in.`,
      );
    }
    const isKnown = label !== undefined || passedOver.has(name);
    if (isKnown) left.push(name);
    if (nearMiss !== undefined)
      warn("UNKNOWN_NAME", `is not in the pool, but "${nearMiss}" is, and stays in.`);
    else if (!isKnown)
      warn("UNKNOWN_NAME", "is not in the pool or in any other file. Check the spelling.");
  }
  return { left, warnings };
}
