// Usage: release.mjs [--only version|pack]
// Versions every package and the root from the changesets, writes the changelogs, and packs. It publishes nothing.
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { getReleaseLine } from "../.changeset/changelog.cjs";
import { writeOnePackage } from "./one-package.mjs";
import { build, install, members, pnpm, readText, root } from "./workspace.mjs";

const { only } = parseArgs({ options: { only: { type: "string" } } }).values;
if (only !== undefined && only !== "version" && only !== "pack") {
  console.error(`--only takes version or pack, and not ${only}.`);
  process.exit(2);
}
install();
if (only !== "pack") await version();
if (only !== "version") pack();

async function version() {
  const summaries = readdirSync(join(root, ".changeset"))
    .filter((name) => name.endsWith(".md") && name !== "README.md")
    .map((name) => readText(join(".changeset", name)).replace(/^---.*?^---/ms, ""));
  if (summaries.length === 0) {
    console.error("There are no changesets, so the version stays as it is.");
    return;
  }
  pnpm(["exec", "changeset", "version"], { isQuiet: true });

  // The root is a package too, which a git URL installs, but changesets does not know it.
  const { version } = manifestOf("apps/cli");
  rewrite("package.json", (text) => text.replace(/"version": ".*"/, `"version": "${version}"`));
  const lines = await Promise.all(summaries.map((summary) => getReleaseLine({ summary })));
  rewrite("CHANGELOG.md", (text) =>
    text.replace(/^(?=## )/m, () => `## ${version}\n${lines.join("\n")}\n\n`),
  );
  // Private packages keep their changelogs, since changesets/action reads one for every new version.
  for (const member of [...members, "checks"]) {
    const path = join(member, "CHANGELOG.md");
    if (existsSync(join(root, path))) rewrite(path, fillEmptySections);
  }
  pnpm(["exec", "biome", "format", "--write", "."], { isQuiet: true });
  console.error(`Everything is now version ${version}. Read CHANGELOG.md, and commit.`);
}

function pack() {
  const destination = join(root, "dist-release");
  const published = members.filter((member) => !manifestOf(member).private);
  rmSync(destination, { recursive: true, force: true });
  const filters = published.map((member) => `--filter=${manifestOf(member).name}`);
  build();
  pnpm([...filters, "pack", "--pack-destination", destination], { isQuiet: true });
  packEverything(destination);
  console.error(`Packed ${readdirSync(destination).length} packages into dist-release.`);
}

/**
 * Packs what a git URL installs, but already built, so that installing it runs no script.
 * @param {string} destination
 */
function packEverything(destination) {
  const folder = mkdtempSync(join(tmpdir(), "stochmatch-pack-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const manifest = manifestOf(".");
  for (const key of ["scripts", "devDependencies", "packageManager"]) delete manifest[key];
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
  writeOnePackage(join(folder, "dist"));
  for (const name of ["README.md", "LICENSE", ...manifest.files])
    if (name !== "dist") cpSync(join(root, name), join(folder, name), { recursive: true });
  pnpm(["--dir", folder, "pack", "--pack-destination", destination], { isQuiet: true });
}

/**
 * A package that is released only to keep step gets a heading with nothing under it.
 * @param {string} changelog
 */
function fillEmptySections(changelog) {
  return changelog
    .replace(/^### .*\n+(?=#|(?!.|\n))/gm, "")
    .replace(/^(## .*)\n+(?=## |(?!.|\n))/gm, "$1\n\nNo changes of its own.\n\n");
}

/** @param {string} member */
function manifestOf(member) {
  return JSON.parse(readText(join(member, "package.json")));
}

/**
 * @param {string} path
 * @param {(text: string) => string} change
 */
function rewrite(path, change) {
  writeFileSync(join(root, path), change(readText(path)));
}
