import { describe, expect, test } from "vitest";
import { allEdges, file, read, rowsOf } from "./reading.js";

describe("DIMACS", () => {
  test("is read with its isolated vertices, with or without weights", async () => {
    const content = "c a path\np edge 4 2\ne 1 2 5\nc more\ne 3 2 1.5\n";
    expect(await read(content)).toMatchObject({ format: "dimacs", graph: { vertexCount: 4 } });
    expect(await rowsOf(content)).toEqual(["1 2 5", "3 2 1.5"]);
    expect(await rowsOf("p edge 2 2\ne 1 2\ne 2 1")).toEqual(["1 2 1"]);
  });

  test.each([
    ["p edge 3 2\ne 1 2 5", /:1: the header promises 2 edges, but 1 follow/],
    ["p edge 3 2\ne 1 2 5\ne 2 3", /:3: expected two vertices and a weight/],
    ["p edge 3 1\ne 0 2 5", /:2: "0" is not a vertex number from 1 to 3/],
    ["p edge 3 1\ne 1 2 x", /:2: the weight "x"/],
    ["e 1 2 5", /:1: expected "p edge/],
    ["p edge 4000000000 1\ne 1 2 5", /:1: a pool may have at most 5,000,000 vertices/],
  ])("%j is refused", async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe("PrefLib", () => {
  const names = ["Pair 1", "Pair 2", "Pair 3", "Alturist 4"];
  const arcs = [
    [1, 2, 1],
    [2, 1, 2],
    [2, 3, 1],
    [3, 2, 1],
    [1, 3, 1],
    [4, 1, 1],
    [1, 4, 0],
  ];
  const current = [
    "# DATA TYPE: wmd\n# NUMBER ALTERNATIVES: 4\n# NUMBER EDGES: 7",
    ...names.map((name, index) => `# ALTERNATIVE NAME ${index + 1}: ${name}`),
    ...arcs,
  ].join("\n");
  const old = [
    "4,7",
    ...names.map((name, index) => `${index + 1},${name} `),
    ...arcs.map(([from, to, weight]) => [from - 1, to - 1, weight]),
  ].join("\n");
  const dat = `Pair,Patient,Donor,Wife-P?,%Pra,Out-Deg,Altruist
1,O,A,0,0.05,3,0\n2,A,B,0,0.45,2,0\n3,B,A,1,0.75,1,0\n4,O,O,0,0.05,1,1\n`;
  const beside = (content) => ({ sibling: () => file(content, "pool.dat") });

  test.each([
    ["current", current],
    ["old", old],
  ])("the %s layout gives two-way swaps", async (_, content) => {
    const pool = await read(content, beside(dat));
    expect(await rowsOf(content, beside(dat))).toEqual(["1 2 3 0.5184", "2 3 2 0.3024"]);
    expect(pool.graph.vertexCount).toBe(3);
    expect(pool.notes.join()).toMatch(/Left out 1 altruist.*Failure model apd/);
    expect(allEdges(pool)[0].attributes).toEqual({
      crossmatch_1: "donor 1 to patient 2",
      crossmatch_2: "donor 2 to patient 1",
    });
  });

  test.each([
    [{ failureModel: "unos" }, [0.81, 0.81]],
    [{ failureModel: "bands" }, [0.76, 0.4]],
    [{ failureModel: 0.5 }, [0.25, 0.25]],
    [{ probability: 0.5 }, [0.5, 0.5]],
  ])("%j sets the probabilities", async (options, probabilities) => {
    const { graph, notes } = await read(current, { ...beside(dat), ...options });
    expect([...graph.probabilities]).toEqual(probabilities);
    expect(notes.at(-1)).toMatch(/^Failure model/);
  });

  test("without its .dat it can be matched, but planning needs a model", async () => {
    expect((await read(current)).hasProbabilities).toBe(false);
    await expect(read(current, { requireProbabilities: true })).rejects.toThrow(
      /\.dat.*failureModel/,
    );
  });

  test("damage to either file is refused", async () => {
    await expect(read(current.slice(0, -6))).rejects.toThrow(/promises 7 arcs, but 6/);
    await expect(read(current, beside(dat.replace("0.45", "45")))).rejects.toThrow(
      /pool.dat:3: the PRA/,
    );
    await expect(read(current, beside(dat.replace(/4,O.*/, "")))).rejects.toThrow(/only 3 of/);
    await expect(read(current, { failureModel: "toString" })).rejects.toThrow(/apd, unos or bands/);
  });
});
