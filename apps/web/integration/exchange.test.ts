import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { blocksOf } from "../../../checks/pages.ts";
import { fromRoot, run, temporaryFolder } from "../../../checks/repository.ts";
import { launchBrowser } from "./browser.ts";

const SOLUTION = { weight: 6, exchanges: [{ kind: "cycle" }] };
/** The block of the manual that has these words, so that the recipes are tested as they are written. */
const recipe = (words) =>
  blocksOf("docs/installing.md", "text").find((block) => block.includes(words));

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

/** A project whose page runs `start`, and then solves an exchange. */
function project(start = "") {
  const root = temporaryFolder(onTestFinished);
  mkdirSync(join(root, "node_modules/@stochmatch"), { recursive: true });
  for (const name of ["exchange", "graph"])
    symlinkSync(fromRoot("packages", name), join(root, "node_modules/@stochmatch", name));
  symlinkSync(fromRoot("packages/exchange/node_modules/highs"), join(root, "node_modules/highs"));
  writeFileSync(join(root, "index.html"), '<script type="module" src="./main.js"></script>');
  writeFileSync(
    join(root, "main.js"),
    `${start.replaceAll('"stochmatch/', '"@stochmatch/')}
    import { exchangeRules, matchExchange } from "@stochmatch/exchange";
    import { exchangePool } from "@stochmatch/graph";
    const pool = exchangePool([1, 2, 3].map((donor) => ({ donor, patient: 1 + (donor % 3), weight: donor })));
    globalThis.solved = exchangeRules(pool, { maxCycle: 3 })
      .then((rules) => matchExchange(pool.graph, { rules }))
      .catch(({ code, message }) => ({ code, message }));`,
  );
  return { root, configFile: false, logLevel: "silent" };
}

async function solvedAt(server) {
  onTestFinished(() => server.close());
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  await page.waitForFunction("'solved' in globalThis");
  const solved = await page.evaluate("solved");
  await page.close();
  return solved;
}

const LOCAL = { host: "127.0.0.1", port: 0 };
const solvedInDist = async (config) => solvedAt(await preview({ ...config, preview: LOCAL }));

async function solvedWithEsbuild(start) {
  const config = project(start);
  const [, , ...args] = recipe("npx esbuild").replaceAll('"', "").trim().split(/\s+/);
  await run(config.root, fromRoot("apps/web/node_modules/.bin/esbuild"), args);
  writeFileSync(
    join(config.root, "dist/index.html"),
    '<script type="module" src="./main.js"></script>',
  );
  return solvedInDist(config);
}

test.each([
  ["as it comes", ""],
  ["by the manual's recipe", recipe('"highs/runtime?url"')],
])("an exchange is solved in a browser, bundled by Vite %s", async (_, start) => {
  const config = project(start);
  await build(config);
  expect(await solvedInDist(config)).toMatchObject(SOLUTION);
});

test("the recipe for Vite also works on its development server", async () => {
  const config = project(recipe('"highs/runtime?url"'));
  const server = await createServer({
    ...config,
    server: { ...LOCAL, fs: { allow: [config.root, fromRoot()] } },
  });
  expect(await solvedAt(await server.listen())).toMatchObject(SOLUTION);
});

test("an exchange is solved in a browser, bundled by esbuild by the manual's recipe", async () => {
  expect(await solvedWithEsbuild(recipe('"highs/runtime"'))).toMatchObject(SOLUTION);
});

test("when a bundler leaves the solver behind, the error names the file and the remedy", async () => {
  expect(await solvedWithEsbuild("")).toEqual({
    code: "SOLVER_UNAVAILABLE",
    message: expect.stringMatching(/highs\.wasm.*locateSolver\(url\)/),
  });
});
