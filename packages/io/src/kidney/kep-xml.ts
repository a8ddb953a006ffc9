import { quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import { LIMITS } from "../base/limits.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import type { SourceText } from "../cells/text/source-text.js";
import { walkXml, XmlError } from "../cells/text/xml.js";
import { readKepJson } from "./kep-json.js";

/** A donor, in kep_solver's first JSON layout, so that the JSON reader can finish the work. */
interface Entry {
  id: string | undefined;
  sources: string[];
  matches: Record<string, string>[];
  altruistic?: boolean;
  dage?: string;
}

/** Accepts any XML. The reader reports an error if the XML is not a kidney exchange. */
export function isXml(head: readonly string[]): boolean {
  const start = head.slice(0, 20).join("\n").slice(0, 2000);
  return /^<(?:[?!]|data[\s>/])/.test(start) || /^<[\w:]+[^<>]*>\s*<\/?\w/.test(start);
}

/**
 * Reads `<data>` with an `<entry donor_id>` for each donor, as kidney-webapp and kep_solver write
 * it.
 */
export function readKepXml(
  text: SourceText,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  if (text.bytes.length > LIMITS.jsonBytes) {
    diagnostics.tooLarge("an XML file may have at most 500 MiB. Use CSV.");
  }
  diagnostics.unit = "donor";
  const entries: Entry[] = [];
  const path: string[] = [];
  let arcCount = 0;
  const open = (tag: string, attribute: (name: string) => string | undefined): void => {
    if (path.push(tag) > LIMITS.jsonDepth) {
      diagnostics.tooLarge(`XML may be nested at most ${LIMITS.jsonDepth} deep.`, entries.length);
    }
    if (path[0] !== "data") refuse(`starts with ${quote(`<${tag}>`)}`);
    const place = path.join("/");
    if (place === "data/entry")
      entries.push({ id: attribute("donor_id"), sources: [], matches: [] });
    else if (place === "data/entry/matches/match") {
      arcCount++;
      entries[entries.length - 1].matches.push({});
    } else if (/^(?:entry|match|source)$/.test(tag) && place !== "data/entry/sources/source") {
      diagnostics.fail(`<${tag}> does not belong in <${path.at(-2)}>.`, entries.length);
    }
    diagnostics.checkCounts(entries.length, arcCount);
  };
  const close = (tag: string, content: string): void => {
    path.pop();
    const [entry, value] = [entries[entries.length - 1], content.trim()];
    if (tag === "source") entry.sources.push(value);
    else if (tag === "dage" && entry) entry.dage = value;
    else if (tag === "altruistic" && entry) entry.altruistic = !/^(?:false|0|no)$/i.test(value);
    else if (path.at(-1) === "match" && (tag === "recipient" || tag === "score")) {
      entry.matches[entry.matches.length - 1][tag] = value;
    }
  };
  const refuse = (cause: string): never =>
    diagnostics.fail(
      `this is XML, but no kidney exchange of <data> and <entry donor_id>: it ${cause}. Write its edges as CSV.`,
    );
  try {
    walkXml(text.bytes, { open, close });
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    diagnostics.fail(`this is not valid XML: ${error.message}.`, entries.length);
  }
  if (entries.length === 0) refuse("has no entry");
  return readKepJson({ data: entries }, options, diagnostics, "this format has none");
}
