// Usage: start.mjs ENTRY [ARGUMENT]...   Builds if needed, then becomes the program at ENTRY.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root, setUp } from "./workspace.mjs";

setUp();
const [entry] = process.argv.splice(2, 1);
// npm moves to the repository's root, but the user's paths start from where they typed.
process.chdir(process.env.INIT_CWD ?? ".");
await import(pathToFileURL(join(root, entry)).href);
