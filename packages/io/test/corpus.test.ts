// Small files as people write them, each with the market that it must give. A change to a guess
// that alters one of these has changed someone's answer.
//
// In corpus/markets.json, `edges` lists each edge's ends, weight, probability and partner, as far as
// it has them. `answers` in its place says that the reader must ask, and what each answer gives.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fromRoot } from "../../../checks/repository.ts";
import { readPool } from "../src/index.js";
import { rowsOf } from "./reading.js";

const CORPUS = fromRoot("packages/io/test/corpus");
const MARKETS = JSON.parse(readFileSync(`${CORPUS}/markets.json`, "utf8"));

test("every file has its market", () => {
  const files = readdirSync(CORPUS, { recursive: true }).filter((name) => /[\\/]/.test(name));
  expect(files.map((name) => name.replace("\\", "/")).sort()).toEqual(Object.keys(MARKETS).sort());
});

test.each(Object.entries(MARKETS))(
  "%s",
  async (name, { options, edges, warnings = [], answers }) => {
    const content = readFileSync(`${CORPUS}/${name}`);
    const findings = [];
    const onFinding = (found) => findings.push(found);
    const marketWith = async (more) => (await rowsOf(content, { ...options, ...more })).join("; ");
    if (edges !== undefined) {
      expect(await marketWith({ onFinding })).toBe(edges);
      const drawn = findings.filter(({ severity }) => severity === "warning");
      expect(drawn.map(({ code }) => code)).toEqual(warnings);
      return;
    }
    const [question] = await marketWith({}).catch((error) => error.findings);
    expect(question.code).toBe("AMBIGUOUS_READING");
    const given = question.remedies.map(({ option, value }) => marketWith({ [option]: value }));
    expect(await Promise.all(given)).toEqual(answers);
  },
);

test.each(readdirSync(fromRoot("examples")).filter((name) => !/results|firms|past/.test(name)))(
  "the example %s draws no finding",
  async (name) => {
    const file = { name, content: readFileSync(fromRoot("examples", name)) };
    const { warnings, notes } = await readPool(file, { exchange: name.startsWith("exchange") });
    expect([...warnings, ...notes]).toEqual([]);
  },
);
