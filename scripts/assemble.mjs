// npm runs this when it installs from a git URL. It builds, and makes the repository's root one package.
import { join } from "node:path";
import { writeOnePackage } from "./one-package.mjs";
import { root, setUp } from "./workspace.mjs";

const { npm_config_global: isGlobal, npm_config_install_links: copiesLinks } = process.env;
if (isGlobal === "true" && copiesLinks !== "true") {
  // npm would succeed, and leave a link to a clone that it has deleted.
  console.error("Install with: npm install --global --install-links <git URL>");
  process.exit(1);
}
setUp();
writeOnePackage(join(root, "dist"));
