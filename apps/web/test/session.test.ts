import { expect, test } from "vitest";
import { loadSession, saveSession, testsOf } from "../src/state/session.ts";

const shelfWith = (entries) => {
  const items = new Map(entries);
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
  };
};

// As users have it in their browsers. Never edit this: add the next version beside it.
const VERSION_1 = `{"version":1,"seed":2,"rounds":[
  {"budget":1,"maxDegree":1,"strategy":"iterated","seed":1,"settled":false,"estimate":null,"tests":[
    {"source":"a","target":"b","weight":2,"probability":0.5,"result":"fail"},
    {"source":"c","target":"d","weight":2,"probability":0.5}]},
  {"budget":1,"maxDegree":1,"strategy":"exhaustive","seed":1,"settled":false,"estimate":null,"tests":[
    {"source":"b","target":"c","weight":3,"probability":0.5,"result":"pass"}]}]}`;

test("marks saved in version 1 open whole, and are saved as they were", () => {
  const shelf = shelfWith([["stochmatch:session:x", VERSION_1]]);
  const session = loadSession(shelf, "x");
  expect(testsOf(session).map(({ source, result }) => [source, result])).toEqual([
    ["a", "fail"],
    ["b", "pass"],
  ]);
  saveSession(shelf, "y", session);
  expect(loadSession(shelf, "y")).toEqual(JSON.parse(VERSION_1));
  expect(loadSession(shelf, "z").rounds).toEqual([]);
});

test("marks of an unknown version are refused, not replaced", () => {
  expect(() => loadSession(shelfWith([["stochmatch:session:x", '{"version":2}']]), "x")).toThrow(
    /newer playground/,
  );
});
