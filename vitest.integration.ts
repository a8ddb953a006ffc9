import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages/*,apps/*,checks}/integration/*.test.ts"],
    // No test is timed: these only end one that hangs.
    testTimeout: 900_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 90_000 } },
    maxWorkers: 2,
    server: { deps: { external: [/\/dist\//] } },
  },
});
