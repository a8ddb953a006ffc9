import { quote } from "@stochmatch/graph/internal";
import { EdgeList } from "../assembly/edge-list.js";
import { addNumberedRow } from "../assembly/numbered-rows.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import type { Line, SourceText } from "../cells/text/source-text.js";
import { assembleProgramme, numberedProgramme } from "./programme.js";

/** The format gives only a band of PRA: below 0.5, up to 0.85, or above. These are the middles. */
const BAND_PRAS = [0.25, 0.675, 0.925];
const PAIR = /^(\d+),([01]),\d+,\d+,([012])$/;
const ARC = /^\(([^,]*),([^,]*)\),[^,]*,([^,]*)$/;

export function isGlasgow(head: readonly string[]): boolean {
  return /^Nr_Pairs\s*=/i.test(head[0]);
}

/**
 * Reads three counts, then lines of
 * `id,isAltruist,donorType,patientType,praBand`, and then lines of `(from,to),1,weight`.
 */
export function readGlasgow(
  text: SourceText,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const lines = text.lines();
  const expect = (pattern: RegExp, wanted: string): { fields: number[]; line: number } => {
    const next: Line | undefined = lines.next().value;
    if (!next) diagnostics.fail(`expected ${wanted}, but the file ends. It may be cut short.`);
    const found = pattern.exec(next.text.replace(/\s/g, ""));
    if (!found) diagnostics.fail(`expected ${wanted}, but found ${quote(next.text)}.`, next.number);
    return { fields: found.slice(1).map(Number), line: next.number };
  };
  const [pairs, altruists, arcs] = ["Nr_Pairs", "Nr_NDD", "Nr_Arcs"].map((name) =>
    expect(new RegExp(`^${name}=(\\d+)$`, "i"), `"${name} = COUNT"`),
  );
  const count = pairs.fields[0] + altruists.fields[0];
  diagnostics.checkCounts(count, arcs.fields[0], pairs.line);

  const people = [];
  for (let index = 0; index < count; index++) {
    const { fields, line } = expect(PAIR, `pair ${index} as "ID,NDD,DONOR,PATIENT,PRA_BAND"`);
    if (fields[0] !== index)
      diagnostics.fail(`expected pair ${index}, but found ${fields[0]}.`, line);
    people.push({ label: String(index), isAltruist: fields[1] === 1, pra: BAND_PRAS[fields[2]] });
  }

  const all = new EdgeList(diagnostics);
  for (const { text: line, number } of lines) {
    const fields = ARC.exec(line.replace(/\s/g, ""))?.slice(1);
    if (fields) addNumberedRow(all, fields, number, { first: 0, count });
    else diagnostics.report(`expected "(FROM,TO),1,WEIGHT", but found ${quote(line)}.`, number);
  }
  diagnostics.throwIfAny();
  diagnostics.checkDeclared("arc", arcs.fields[0], all.count, arcs.line);
  return assembleProgramme(
    numberedProgramme(all, people, "its band is missing"),
    options,
    diagnostics,
  );
}
