import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** The release test is the longest. If it started late, it would end alone with a core idle. */
class ReleaseFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification) =>
      moduleId.endsWith("/release.test.ts") ? 0 : 1;
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ["{packages/*,apps/*,checks}/integration/*.test.ts"],
    // No test is timed: these only end one that hangs.
    testTimeout: 900_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 90_000 } },
    maxWorkers: 2,
    sequence: { sequencer: ReleaseFirst },
    server: { deps: { external: [/\/dist\//] } },
  },
});
