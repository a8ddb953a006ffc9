// A typedoc plugin: each page of the API reference links to the guide's pages on its package.
import { readFileSync } from "node:fs";
import { JSX } from "typedoc";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const topics = JSON.parse(read("./topics.json"));
const titleOf = (page) => /^# (.*)/.exec(read(`../../docs/${page}.md`))[1];

/** A package's page has a title already, and its README starts with the same. */
const ONE_TITLE = ".tsd-page-title:has(h1) + .tsd-typography > h1:first-child { display: none; }";

export function load({ renderer }) {
  renderer.hooks.on("head.end", () =>
    JSX.createElement("style", null, JSX.createElement(JSX.Raw, { html: ONE_TITLE })),
  );
  renderer.hooks.on("content.begin", (context) => {
    const [, name] = /^@stochmatch\/(\w+)/.exec(context.page.model.getFullName()) ?? [];
    const links = [
      ["../index.html", "Playground"],
      ["../guide/index.html", "Guide"],
      ...(topics[name] ?? []).map((page) => [`../guide/${page}.html`, titleOf(page)]),
    ].map(([path, text], index) => [
      index > 0 && " · ",
      JSX.createElement("a", { href: context.relativeURL(path) }, text),
    ]);
    return JSX.createElement("p", { class: "guide-links" }, links);
  });
}
