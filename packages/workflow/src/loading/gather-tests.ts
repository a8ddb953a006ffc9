import { type Graph, type Label, StochmatchError } from "@stochmatch/graph";
import { finding, quote } from "@stochmatch/graph/internal";
import {
  findParticipant,
  findTests,
  type InputFile,
  type LoadedPlan,
  type LoadedResults,
  type NamingOptions,
  type Pool,
  readPlan,
  readResults,
} from "@stochmatch/io";
import { readDecisions } from "@stochmatch/io/internal";
import type { EdgeReference, TestResults } from "@stochmatch/sparsifier";
import { type Decision, type Project, type Test, testsOf } from "../project/project.js";
import { asFile, isFile, isLists, itemsOf, type NamedTest, type RoundInput } from "./input.js";

/**
 * The names that a project has recorded, but that its pool no longer lists. Any other unknown name
 * is a mistake.
 */
export function formerNames(project: Project, graph: Graph): Label[] {
  const known = new Set([
    ...project.withdrawn,
    ...project.participants.map(({ vertex }) => vertex),
    ...testsOf(project).flatMap(({ source, target }) => [source, target]),
  ]);
  return [...known].filter((name) => findParticipant(graph, String(name)).label === undefined);
}

/** A project's tests, matched to the edges of its current pool. */
export interface SavedTests {
  /** The tests that are in the pool, by edge, in the order of their rounds. */
  readonly byEdge: ReadonlyMap<number, Test>;
  /** By id: why a test does not count. */
  readonly setAside: ReadonlyMap<string, WhySetAside>;
}

type WhySetAside = "not in the pool" | "withdrawn" | "forbidden";

/**
 * Finds the edge of each of a project's tests, and sets aside the tests that no longer count.
 *
 * @param withdrawn - The withdrawn vertices. A donor's tests are also set aside if the donor's
 * patient has withdrawn.
 */
export function placeTests(
  pool: Pool,
  tests: readonly Test[],
  withdrawn: ReadonlySet<number>,
  forbidden: ReadonlySet<number>,
): SavedTests {
  const { graph, partners } = pool;
  const byEdge = new Map<number, Test>();
  const setAside = new Map<string, WhySetAside>();
  findTests(pool, tests).forEach((edge, index) => {
    const test = tests[index];
    if (edge === -1) {
      setAside.set(test.id, "not in the pool");
      return;
    }
    if (test.result || !byEdge.has(edge)) byEdge.set(edge, test);
    const [source, target] = [graph.sources[edge], graph.targets[edge]];
    if ([source, target, partners?.[source] ?? source].some((vertex) => withdrawn.has(vertex)))
      setAside.set(test.id, "withdrawn");
    // A forbidden edge keeps a result that it already has, but its pending test is set aside.
    else if (forbidden.has(edge) && !test.result) setAside.set(test.id, "forbidden");
  });
  return { byEdge, setAside };
}

/** The edges of the tests that count and have this result. Undefined selects pending tests. */
export function edgesWith({ byEdge, setAside }: SavedTests, result: Test["result"]): number[] {
  return [...byEdge]
    .filter(([, test]) => test.result === result && !setAside.has(test.id))
    .map(([edge]) => edge);
}

/**
 * Merges the results of all files and rows with a project's results. Returns undefined if there is
 * neither a project's test nor any given result.
 */
export async function gatherResults(
  pool: Pool,
  given: RoundInput["results"],
  saved: SavedTests | undefined,
  options: NamingOptions,
): Promise<LoadedResults | undefined> {
  if (given === undefined && !saved) return undefined;
  const items = itemsOf<InputFile | NamedTest | TestResults<EdgeReference>>(given);
  const rows = items.flatMap((item): object[] => {
    if (isFile(item)) return [];
    if (!isLists(item)) return [rowOf(pool, item)];
    const marked = (edges: Iterable<EdgeReference> = [], result: string): object[] =>
      Array.from(edges, (edge) => ({ ...rowOf(pool, edge), result }));
    return [...marked(item.passed, "pass"), ...marked(item.failed, "fail")];
  });
  const files = [...items.filter(isFile), ...(rows.length > 0 ? [asFile("results", rows)] : [])];
  const read = await readResults(pool, files, options);
  if (!saved) return read;

  const passed = new Set([...edgesWith(saved, "pass"), ...read.passed]);
  const failed = new Set([...edgesWith(saved, "fail"), ...read.failed]);
  for (const edge of failed) {
    if (!passed.has(edge)) continue;
    const { source, target, result } = saved.byEdge.get(edge) as Test;
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      `The test of ${quote(source)} with ${quote(target)} has ${result}ed in the project, and the results say otherwise. Keep one result.`,
    );
  }
  const untested = [...new Set([...edgesWith(saved, undefined), ...read.untested])].filter(
    (edge) => !passed.has(edge) && !failed.has(edge),
  );
  return { ...read, passed: [...passed], failed: [...failed], untested };
}

/** The edges of one option, from its files and rows and a project's decisions, without repeats. */
export async function gatherEdges(
  pool: Pool,
  input: RoundInput,
  option: "planned" | "lock" | "forbid",
  naming: NamingOptions,
  decisions: readonly Decision[] = [],
): Promise<{ edges: number[]; passedOver: Label[] }> {
  const items = itemsOf<InputFile | NamedTest | EdgeReference>(input[option]);
  const rows = items.flatMap((item) => (isFile(item) ? [] : [rowOf(pool, item)]));
  const own = decisions.filter(({ kind }) => kind === option);
  const saved = own.length > 0 ? findTests(pool, own) : [];
  for (const { source, target } of own.filter((_, at) => option === "lock" && saved[at] === -1)) {
    const doubt = `The lock on ${quote(source)} with ${quote(target)} does not count, as the pool no longer has that pair.`;
    naming.onFinding?.(finding("warning", "UNKNOWN_EDGE", doubt));
  }
  const lists: Pick<LoadedPlan, "edges" | "passedOver">[] = [
    { edges: saved.filter((edge) => edge !== -1) },
  ];
  for (const file of [
    ...items.filter(isFile),
    ...(rows.length > 0 ? [asFile(option, rows)] : []),
  ]) {
    lists.push(
      await (option === "planned"
        ? readPlan(pool, file, naming)
        : readDecisions(pool, file, option, naming)),
    );
  }
  return {
    edges: [...new Set(lists.flatMap(({ edges }) => edges))],
    passedOver: lists.flatMap(({ passedOver = [] }) => passedOver),
  };
}

function rowOf({ graph }: Pool, test: NamedTest | EdgeReference): object {
  if (typeof test === "number") return graph.edge(test);
  if (Array.isArray(test)) return { source: test[0], target: test[1] };
  if (typeof test !== "object" || test === null) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      `Tests are given as files, { name, content }, or as rows, { source, target }, and not as ${JSON.stringify(test)}.`,
    );
  }
  const { donor, patient, ...rest } = test as Partial<Record<"donor" | "patient", Label>>;
  return { source: donor, target: patient, ...rest };
}
