import { readFileSync } from "node:fs";
import { kidneyPool } from "@stochmatch/graph";
import { plan } from "@stochmatch/sparsifier";
import { hashOf } from "./codec.js";

let known: Promise<string> | undefined;

/**
 * The release number with a hash of one small plan. Builds between releases share a number, and the
 * hash tells apart most builds whose results could differ.
 */
export function ownVersion(): Promise<string> {
  known ??= (async () => {
    const { version } = JSON.parse(
      readFileSync(new URL("../package.json", import.meta.url), "utf8"),
    );
    const { edges, estimate } = await plan(kidneyPool({ pairs: 40 }), { rounds: 6, samples: 8 });
    return `${version}+${hashOf(`${edges} ${estimate?.planned}`).slice(0, 8)}`;
  })();
  return known;
}
