import { expect, test } from "vitest";
import {
  edgeRecords,
  edgesToXlsx,
  findTests,
  listSheets,
  readPool,
  readResults,
} from "../src/index.js";

const read = (content, options) => readPool({ name: "pool.csv", content }, options);

test("a table is shown with the roles found so far, even if the rest cannot be guessed", async () => {
  let table;
  const content = "a,b,c,weight,p\nx,y,z,2,0.5\n";
  await expect(read(content, { onTable: (seen) => (table = seen) })).rejects.toThrow(/`columns/);
  expect(table).toMatchObject({
    rows: [["x", "y", "z", "2", "0.5"]],
    roles: ["", "", "", "weight", "probability"],
  });
});

test.each([
  ["with headings", "id,source,weight,who,p\n0,x,9,y,0.25\n1,y,9,z,0.5\n"],
  ["without", "0,x,9,y,0.25\n1,y,9,z,0.5\n"],
])("roles by position overrule every guess, %s", async (_, content) => {
  const { graph } = await read(content, { roles: ["weight", "target", "", "source", "failure"] });
  expect(graph.edge(0)).toEqual({ source: "y", target: "x", weight: 0, probability: 0.75 });
  const lab = { name: "lab.csv", content: "first,then,a,b\nfail,pass,x,y\n" };
  expect(
    (await readResults(graph, [lab], { roles: ["", "result", "source", "target"] })).passed,
  ).toEqual([0]);
});

test.each([
  [["source", "", "weight"], /no column is the target/],
  [["source", "target", "source"], /columns 1 and 3 both give the source/],
  [["source", "target", "probability", "failure"], /columns 3 and 4 both/],
  [["source", "target", "wieght"], /"wieght" is no role/],
  [["source", "", "", "", "target"], /no column 5/],
])("the roles %o are refused", async (roles, message) => {
  await expect(read("a,b,c,d\nx,y,1,1\n", { roles })).rejects.toThrow(message);
});

test("only a workbook has sheets", async () => {
  const content = await edgesToXlsx(await read("source,target\na,b\n"));
  expect(await listSheets({ name: "", content })).toHaveLength(1);
  expect(await listSheets({ name: "", content: "a,b" })).toEqual([]);
});

test("a recorded test is found in a later pool only if it is still the same test", async () => {
  const header = "source,target,weight,crossmatch_1,crossmatch_2\n";
  const old = await read(
    `${header}a,b,1,x to b,y to a\nb,c,1,y to c,z to b\nc,d,1,z to d,w to c\n`,
  );
  const next = await read(`${header}c,b,1,z2 to b,y to c\nb,a,7,y to a,x to b\n`);
  expect(findTests(next, edgeRecords(old, [0, 1, 2]))).toEqual([1, -1, -1]);

  const [there, both] = await Promise.all(
    ["a,b\nb,c\n", "b,a\na,b\n"].map((rows) => read(`donor,patient\n${rows}`, { exchange: true })),
  );
  expect(findTests(both, edgeRecords(there, [0, 1]))).toEqual([1, -1]);
  expect([findTests(both, edgeRecords(old, [0])), findTests(old, edgeRecords(there, [0]))]).toEqual(
    [[-1], [-1]],
  );
});
