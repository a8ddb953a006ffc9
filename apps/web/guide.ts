import { readdirSync, readFileSync } from "node:fs";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import type { Plugin } from "vite";

const ROOT = new URL("../../", import.meta.url);
const read = (path: string): Buffer => readFileSync(new URL(path, ROOT));

/** Adds the manual to the site: the README as guide/index.html, and the pages of docs/ beside it. */
export function guide(): Plugin {
  return {
    name: "guide",
    generateBundle() {
      const emit = (name: string, source: string | Uint8Array): void => {
        this.emitFile({ type: "asset", fileName: `guide/${name}`, source });
      };
      emit("site.css", read("apps/web/src/site.css"));
      emit("index.html", page("README.md"));
      for (const name of ["CONTRIBUTING", "CHANGELOG"]) emit(`${name}.html`, page(`${name}.md`));
      for (const name of readdirSync(new URL("docs/", ROOT))) {
        if (name.endsWith(".md")) emit(name.replace(/md$/, "html"), page(`docs/${name}`));
        else emit(name, read(`docs/${name}`));
      }
    },
  };
}

/** The other way round from api-links.mjs. */
function apiLinks(path: string): string {
  const topics: Record<string, string[]> = JSON.parse(read("apps/web/topics.json").toString());
  const links = Object.keys(topics)
    .filter((name) => topics[name].some((topic) => path === `docs/${topic}.md`))
    .map((name) => `<a href="../api/modules/_stochmatch_${name}.html">${name}</a>`);
  return links.length > 0 ? `<hr><p>In the API reference: ${links.join(", ")}.</p>` : "";
}

function page(path: string): string {
  const markdown = read(path).toString();
  const marked = new Marked(gfmHeadingId(), {
    walkTokens(token) {
      if ((token.type !== "link" && token.type !== "image") || token.href.includes("://")) return;
      token.href = token.href.replace(/^(?:docs|\.\.)\//, "").replace(/\.md(?=#|$)/, ".html");
    },
  });
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${/^# (.*)/.exec(markdown)?.[1]}</title>
<link rel="icon" href="data:,"><link rel="stylesheet" href="site.css"></head>
<body><header class="masthead"><a class="brand" href="../index.html">stochmatch</a><nav aria-label="Site">
<a href="../index.html">Playground</a><a href="../index.html#paper">The paper</a>
<a href="index.html" aria-current="page">Guide</a><a href="../api/index.html">API</a></nav></header>
<main class="prose">${marked.parse(markdown)}${apiLinks(path)}</main></body></html>
`;
}
