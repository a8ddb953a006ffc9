// Usage: pnpm.mjs [ARGUMENT]...   The pinned pnpm, for those who have none.
import { install, pnpm } from "./workspace.mjs";

const args = process.argv.slice(2);
if (args[0] === "exec") install();
pnpm(args);
