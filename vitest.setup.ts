import fc from "fast-check";
import { afterEach, vi } from "vitest";

fc.configureGlobal({ seed: Number(process.env.FAST_CHECK_SEED ?? 1) });
afterEach(() => vi.restoreAllMocks());
