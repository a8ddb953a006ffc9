import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { root } from "./workspace.mjs";

/**
 * Makes one package of all the built ones, by copying them and pointing their imports of each other at the copies.
 * @param {string} output - The `dist` folder of that package.
 */
export function writeOnePackage(output) {
  rmSync(output, { recursive: true, force: true });
  const packages = readdirSync(join(root, "packages")).map((name) => join(root, "packages", name));
  for (const folder of [...packages, join(root, "apps", "cli")]) {
    const copy = join(output, basename(folder));
    cpSync(join(folder, "dist"), join(copy, "dist"), { recursive: true });
    const { version, type, sideEffects, imports } = JSON.parse(
      readFileSync(join(folder, "package.json"), "utf8"),
    );
    writeFileSync(
      join(copy, "package.json"),
      JSON.stringify({ version, type, sideEffects, imports }),
    );
  }

  for (const entry of readdirSync(output, { recursive: true, encoding: "utf8" })) {
    if (!/\.(?:js|d\.ts)$/.test(entry)) continue;
    const file = join(output, entry);
    const rewritten = readFileSync(file, "utf8").replace(
      /(?<=from |import\()"@stochmatch\/([\w-]+)(?:\/([\w-]+))?"/g,
      (_, name, module = "index") => {
        const target = relative(dirname(file), join(output, name, "dist", `${module}.js`));
        return `"./${target.replaceAll(sep, "/")}"`;
      },
    );
    writeFileSync(file, rewritten);
  }
}
