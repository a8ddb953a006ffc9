// Builds the package in the current folder: its types file by file, and its code as one file for each
// entry point. Node takes about half a millisecond to find and load a module, and a command needs 300.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, isAbsolute, join, resolve } from "node:path";
import { rolldown } from "rolldown";

// What was built from a file that has since been deleted must not stay behind.
rmSync("dist", { recursive: true, force: true });
try {
  execSync("tsc", { stdio: "inherit" });
} catch {
  process.exit(1);
}

const { exports = {}, bin = {} } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = [
  ...Object.values(exports).map((conditions) => conditions.default),
  ...Object.values(bin),
  // A thread is started by the path of its file.
  ...["dist/worker.js"].filter(existsSync),
];
const bundle = await rolldown({
  input: Object.fromEntries(entries.map((path) => [basename(path, ".js"), resolve(path)])),
  external: (id) => !id.startsWith(".") && !isAbsolute(id),
  platform: "neutral",
  preserveEntrySignatures: "strict",
});
const { output } = await bundle.generate({
  chunkFileNames: "part-[name].js",
  minifyInternalExports: false,
  comments: false,
});
for (const name of readdirSync("dist", { recursive: true, encoding: "utf8" }))
  if (name.endsWith(".js")) rmSync(join("dist", name));
for (const file of output)
  if (file.type === "chunk") writeFileSync(join("dist", file.fileName), file.code);
