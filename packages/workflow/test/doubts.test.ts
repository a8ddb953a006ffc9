import { expect, test } from "vitest";
import { loadMarket } from "../src/index.js";

const file = (content) => ({ name: "file.csv", content });
const codes = ({ findings }) =>
  findings.filter(({ severity }) => severity === "warning").map(({ code }) => code);

test("a maximum that uses a 0 names it, unless the user has said what 0 means", async () => {
  const pool = file(",Mon,Tue\nLee,1,0\nKim,1,0\n");
  const objective = "max-cardinality";
  const market = await loadMarket({ pool });
  const { findings } = await market.match({ objective });
  expect(findings).toMatchObject([{ message: expect.stringMatching(/(?:Lee|Kim) with Tue/) }]);
  expect([
    codes(await market.match()),
    codes(await market.match({ objective: "min-weight" })),
  ]).toEqual([[], []]);
  const sizes = [];
  for (const { option, value } of findings[0].remedies) {
    const matching = await (await loadMarket({ pool, [option]: value })).match({ objective });
    sizes.push([matching.pairs.length, ...codes(matching)]);
  }
  expect(sizes).toEqual([[1], [2]]);
});

test("so does a plan of a swap with a 0 in one direction", async () => {
  const market = await loadMarket({
    pool: file(",a,b\na,,4\nb,0,\n"),
    directed: true,
    probability: 0.5,
  });
  expect(codes(await market.plan({ budget: 1 }))).toEqual(["DOUBTFUL_EDGE"]);
});

test.each([
  "Rank,Kites,Maps\na,1,2\nb,1,2",
  "Travel costs\n,x,y\na,4,7\nb,5,2",
  ",x,y,z\na,1,2,3\nb,3,1,2\nc,1,3,2",
])("maximizing %j draws a warning", async (content) => {
  expect(codes(await loadMarket({ pool: file(content) }))).toEqual(["COSTS_MAXIMIZED"]);
  expect(codes(await loadMarket({ pool: file(content), objective: "min-weight" }))).toEqual([]);
});

test("a matrix's own capacities apply, unless a participant is given another", async () => {
  const market = await loadMarket({
    pool: file("Pupil,Kites,Maps\nMia,5,1\nTom,4,2\nPlaces,2,1\n"),
  });
  expect((await market.match()).weight).toBe(9);
  expect((await market.match({ participants: { vertex: "Kites", capacity: 1 } })).weight).toBe(7);
});

test("a matching says when a file of participants does nothing for it", async () => {
  const market = await loadMarket({ pool: [["a", "b", 1]], participants: file("name,limit\na,2") });
  expect(codes(await market.match())).toEqual(["UNUSED_COLUMN"]);
});

test("withdrawn names that may be slips are counted, and an id that may be either role is named", async () => {
  const pool = file("donor,patient,partner\n1,3,2\n4,2,3\n");
  const market = await loadMarket({ pool, maxCycle: 2, without: ["1", "x", "y", "z"] });
  expect(market.findings.map(({ message }) => message)).toEqual([
    expect.stringContaining('"1" is taken for the donor'),
    expect.stringMatching(/"x" is not in the pool.* 2 more like this/),
  ]);
  expect(codes(await loadMarket({ pool, maxCycle: 2, without: ["donor:1"] }))).toEqual([]);
});
