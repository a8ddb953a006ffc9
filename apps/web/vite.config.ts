import { defineConfig } from "vite";
import { guide } from "./guide.ts";

export default defineConfig({
  // Relative, so that the site works from any folder of any static host.
  base: "./",
  plugins: [guide()],
  worker: { format: "es" },
  // HiGHS imports this only under Node.
  resolve: { alias: { "node:module": "data:text/javascript," } },
  build: { outDir: "../../dist-site", emptyOutDir: true },
  preview: { host: "127.0.0.1" },
});
