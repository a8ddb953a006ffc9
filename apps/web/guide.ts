import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import type { Plugin } from "vite";
import type { Section } from "./src/guide-search.ts";

const ROOT = new URL("../../", import.meta.url);
const read = (path: string): Buffer => readFileSync(new URL(path, ROOT));

interface Page {
  /** Of the Markdown, from the repository's root. */
  readonly path: string;
  readonly file: string;
  readonly title: string;
  readonly body: string;
}

/** Adds the manual to the site: the README as guide/index.html, and the pages of docs/ beside it. */
export function guide(): Plugin {
  return {
    name: "guide",
    apply: "build",
    buildStart() {
      const id = fileURLToPath(new URL("apps/web/src/guide-search.ts", ROOT));
      this.emitFile({ type: "chunk", id, fileName: "guide/search.js" });
    },
    generateBundle() {
      const emit = (name: string, source: string | Uint8Array): void => {
        this.emitFile({ type: "asset", fileName: `guide/${name}`, source });
      };
      const docs = readdirSync(new URL("docs/", ROOT), { recursive: true, encoding: "utf8" })
        .filter((name) => name.includes("."))
        .map((name) => `docs/${name.replaceAll("\\", "/")}`);
      const pages = inReadingOrder(docs.filter((path) => path.endsWith(".md"))).map(convert);
      for (const page of pages) emit(page.file, framed(page, pages));
      for (const path of docs.filter((each) => !each.endsWith(".md")))
        emit(path.slice("docs/".length), read(path));
      emit("sections.json", JSON.stringify(pages.flatMap(sectionsOf)));
      emit("site.css", read("apps/web/src/site.css"));
    },
  };
}

/** The README ends with a table of the pages, whose order the sidebar takes. */
function inReadingOrder(docs: readonly string[]): string[] {
  const readme = read("README.md").toString();
  const sorted = docs.toSorted(
    (one, other) => readme.lastIndexOf(`(${one})`) - readme.lastIndexOf(`(${other})`),
  );
  return ["README.md", ...sorted, "CHANGELOG.md", "CONTRIBUTING.md"];
}

function convert(path: string): Page {
  const markdown = read(path).toString();
  const marked = new Marked(gfmHeadingId(), {
    walkTokens(token) {
      if ((token.type !== "link" && token.type !== "image") || token.href.includes("://")) return;
      token.href = fileOf(token.href);
    },
  });
  // What scrolls sideways must be within reach of the keyboard.
  const body = marked
    .parse(markdown, { async: false })
    .replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return { path, file: fileOf(path), title: /^# (.*)/.exec(markdown)?.[1] ?? path, body };
}

function fileOf(path: string): string {
  return path
    .replace(/^(?:docs|\.\.)\//, "")
    .replace(/^README(?=\.md)/, "index")
    .replace(/\.md(?=#|$)/, ".html");
}

function sectionsOf({ file, title, body }: Page): (Section & { readonly level: number })[] {
  const plain = (markup: string): string =>
    markup
      .replace(/<[^>]*>/g, "")
      .replace(/&#39;/g, "'")
      .replace(/&\w+;/g, " ");
  return Array.from(
    body.matchAll(/<h([1-3]) id="([^"]*)">(.*?)<\/h\1>(.*?)(?=<h[1-3] |$)/gs),
    ([, level, anchor, heading, text]) => ({
      id: `${file}#${anchor}`,
      level: Number(level),
      page: title,
      heading: plain(heading),
      text: plain(text),
    }),
  );
}

function sidebar(current: Page, pages: readonly Page[]): string {
  const sections = sectionsOf(current)
    .filter(({ level }) => level === 2)
    .map(({ id, heading }) => `<li><a href="${id}">${heading}</a></li>`);
  const items = pages.map((page) =>
    page === current
      ? `<li><a href="${page.file}" aria-current="page">${page.title}</a><ul>${sections.join("")}</ul></li>`
      : `<li><a href="${page.file}">${page.title}</a></li>`,
  );
  return `<nav class="sidebar" aria-label="Guide">
<input id="search" type="search" aria-label="Search the guide" placeholder="Search the guide">
<ul id="found" aria-live="polite"></ul><ul id="contents">${items.join("\n")}</ul></nav>`;
}

/** The other way round from api-links.mjs. */
function apiLinks(path: string): string {
  const topics: Record<string, string[]> = JSON.parse(read("apps/web/topics.json").toString());
  const links = Object.keys(topics)
    .filter((name) => topics[name].some((topic) => path === `docs/${topic}.md`))
    .map((name) => `<a href="../api/modules/_stochmatch_${name}.html">${name}</a>`);
  return links.length > 0 ? `<hr><p>In the API reference: ${links.join(", ")}.</p>` : "";
}

function framed(page: Page, pages: readonly Page[]): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title}</title>
<link rel="icon" href="data:,"><link rel="stylesheet" href="site.css">
<script type="module" src="search.js"></script></head>
<body><header class="masthead"><a class="brand" href="../index.html">stochmatch</a><nav aria-label="Site">
<a href="../index.html">Playground</a><a href="../index.html#paper">The paper</a>
<a href="index.html" aria-current="page">Guide</a><a href="../api/index.html">API</a></nav></header>
<div class="guide">${sidebar(page, pages)}
<main class="prose">${page.body}${apiLinks(page.path)}</main></div></body></html>
`;
}
