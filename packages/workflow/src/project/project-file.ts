import { FileError, type InputFile } from "@stochmatch/io";
import type { StrategyName } from "@stochmatch/sparsifier";
import * as v from "valibot";
import { FORMAT, FORMAT_VERSION, type Workload } from "./project.js";

// Reads and writes a project as one JSON file, with its pool's files in base 64. The undo history
// is not saved.

const whole = v.pipe(v.number(), v.integer(), v.minValue(0));
const chance = v.pipe(v.number(), v.minValue(0), v.maxValue(1));
const size = v.pipe(v.number(), v.minValue(0));
const text = v.string();
const maybe = v.optional;

const FILE = v.pipe(
  v.object({ name: text, base64: v.pipe(text, v.check(isBase64, "Invalid base 64")) }),
  v.transform(
    ({ name, base64 }): InputFile => ({
      name,
      content: Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)),
    }),
  ),
);

const PAIR = {
  source: text,
  target: text,
  weight: v.number(),
  probability: maybe(chance),
  partner: v.nullish(text),
  attributes: maybe(v.record(text, text)),
};

const TEST = v.object({
  id: text,
  ...PAIR,
  result: maybe(v.picklist(["pass", "fail"])),
  isInvented: maybe(v.boolean()),
  note: maybe(text),
});

/** What one participant, or a whole side, can be given. */
const OWN_VALUES = {
  budget: maybe(whole),
  capacity: maybe(whole),
  availability: maybe(chance),
  importance: maybe(size),
  minimum: maybe(whole),
};

const PROJECT = v.object({
  name: text,
  poolId: text,
  settings: v.object({
    budget: maybe(whole),
    target: maybe(chance),
    total: maybe(whole),
    donorBudget: maybe(whole),
    // The planner checks the name, against the strategies that serve the market.
    strategy: v.pipe(
      text,
      v.transform((name) => name as StrategyName),
    ),
    capacity: whole,
    availability: chance,
    maxCycle: whole,
    maxChain: whole,
    objective: v.picklist(["max-weight", "max-cardinality", "min-weight"]),
    rank: maybe(text),
    minimum: maybe(whole),
    sides: maybe(v.record(text, v.object(OWN_VALUES))),
    sensitizedImportance: maybe(size),
    clustering: maybe(size),
  }),
  participants: v.array(
    v.object({
      vertex: text,
      ...OWN_VALUES,
      group: maybe(text),
      age: maybe(size),
      partner: v.nullish(text),
    }),
  ),
  withdrawn: v.array(text),
  rounds: v.array(
    v.object({
      tests: v.array(TEST),
      strategy: maybe(text),
      budget: v.nullish(whole),
      isDraft: maybe(v.boolean()),
    }),
  ),
  decisions: maybe(v.array(v.object({ kind: v.picklist(["lock", "forbid"]), ...PAIR }))),
  simulation: maybe(v.object({ of: text, name: text, seed: whole })),
  lostFingerprint: maybe(text),
  caveat: maybe(text),
});

const DOCUMENT = v.object({
  project: v.pipe(
    PROJECT,
    v.check(
      ({ simulation, rounds }) =>
        Boolean(simulation) || !rounds.some(({ tests }) => tests.some((test) => test.isInvented)),
      "It has invented results, but is not marked as a simulation",
    ),
  ),
  // The pool's reader checks its own options.
  pool: v.object({
    files: v.pipe(v.array(FILE), v.minLength(1)),
    options: v.looseObject({ probabilities: maybe(FILE) }),
  }),
});

export function writeProjectFile({ project, source }: Workload): string {
  const { probabilities, ...options } = source.options;
  const pool = {
    files: source.files.map(encode),
    options: { ...options, probabilities: probabilities && encode(probabilities) },
  };
  return `${JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, project, pool }, null, 1)}\n`;
}

export function readProjectFile(name: string, textOf: () => string): Workload {
  const refuse = (cause: string): never => {
    throw new FileError(name, [{ message: cause }]);
  };
  let document: { version?: number } = {};
  try {
    document = JSON.parse(textOf());
  } catch (error) {
    refuse(`this project is damaged or cut short. ${(error as Error).message}`);
  }
  if (Number(document.version) > FORMAT_VERSION)
    refuse("this project needs a newer version of stochmatch.");
  const { success, output, issues } = v.safeParse(DOCUMENT, document);
  if (!success)
    return refuse(`this project is damaged at ${v.getDotPath(issues[0])}. ${issues[0].message}.`);
  return { project: output.project, source: { id: output.project.poolId, ...output.pool } };
}

function encode({ name, content }: InputFile): { name: string; base64: string } {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  let binary = "";
  for (let start = 0; start < bytes.length; start += 8192) {
    binary += String.fromCharCode(...bytes.subarray(start, start + 8192));
  }
  return { name, base64: btoa(binary) };
}

/** This avoids a regular expression with groups, which would overflow the stack on a large pool. */
function isBase64(encoded: string): boolean {
  return encoded.length % 4 === 0 && !/[^A-Za-z\d+/]/.test(encoded.replace(/==?$/, ""));
}
