import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { afterAll, expect, test } from "vitest";
import { fromRoot, LIBRARIES, manifestOf, temporaryFolder } from "../repository.ts";

const scratch = temporaryFolder(afterAll);
const entryPoints = LIBRARIES.flatMap((folder) =>
  Object.entries(manifestOf(folder).exports)
    .filter(([subpath]) => subpath !== "./internal")
    .map(([subpath, { types }]) => [
      basename(folder) + subpath.slice(1).replace("/", "-"),
      folder,
      types,
    ]),
);

function configOf(name, folder, types) {
  const quiet = { default: { logLevel: "none", addToApiReportFile: false } };
  return ExtractorConfig.prepare({
    packageJsonFullPath: fromRoot(folder, "package.json"),
    configObject: {
      projectFolder: fromRoot(folder),
      mainEntryPointFilePath: fromRoot(folder, types),
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          files: entryPoints.map(([, folder, types]) => fromRoot(folder, types)),
          compilerOptions: { module: "NodeNext", target: "ES2023", types: [] },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: scratch,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
    },
  });
}

// Compiling takes most of the time, so all entry points share one compilation.
const compilerState = CompilerState.create(configOf(...entryPoints[0]));

// After a deliberate change, `npm run api` rewrites the reports.
test.each(entryPoints)(
  "the public API of %s is as its report says",
  async (name, folder, types) => {
    Extractor.invoke(configOf(name, folder, types), {
      compilerState,
      localBuild: true,
      messageCallback: (message) => Object.assign(message, { handled: true }),
    });
    const report = readFileSync(join(scratch, `${name}.api.md`), "utf8");
    expect(report).toContain("export ");
    await expect(report).toMatchFileSnapshot(`../public-api/${name}.api.md`);
  },
);
