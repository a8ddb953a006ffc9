import ts from "typescript";
import { expect, test } from "vitest";
import { blocksOf } from "../pages.ts";
import { fromRoot } from "../repository.ts";

const README = blocksOf("README.md", "js")
  .join("\n")
  .replaceAll('from "stochmatch"', 'from "@stochmatch/workflow"')
  .replaceAll('from "stochmatch/', 'from "@stochmatch/');

const BY_HAND = `
  import { exchangeRules } from "@stochmatch/exchange";
  import { readPool } from "@stochmatch/io";
  import { planReport } from "@stochmatch/report";
  await exchangeRules(await readPool(pool, { exchange: true }));
  planReport(market.graph, await market.plan({ budget: 1 }), market.options);
  await market.match({ results: tests.map((test) => ({ ...test, result: "pass" })) });
  // @ts-expect-error
  await market.plan({ budget: "2" });`;

test("the README's code, and an exchange read by hand, pass strict type checking", () => {
  const path = fromRoot("checks/example.ts").replaceAll("\\", "/");
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: ["node"],
    skipLibCheck: true,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === path ? README + BY_HAND : readFile(name));
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([path], options, host));
  expect(
    faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ")),
  ).toEqual([]);
});
