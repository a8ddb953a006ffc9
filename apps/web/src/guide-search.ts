import MiniSearch from "minisearch";

// The search box of the guide. It fetches the text of all pages when it is first used.

/** A part of a page, from one heading to the next. */
export interface Section {
  /** Its address. */
  readonly id: string;
  readonly page: string;
  readonly heading: string;
  readonly text: string;
}

const MOST_FOUND = 10;
const [input, found, contents] = ["search", "found", "contents"].map(
  (id) => document.getElementById(id) as HTMLElement,
);
let index: Promise<MiniSearch<Section>> | undefined;

async function buildIndex(): Promise<MiniSearch<Section>> {
  const search = new MiniSearch<Section>({
    fields: ["page", "heading", "text"],
    storeFields: ["page", "heading"],
    searchOptions: {
      prefix: true,
      fuzzy: 0.15,
      combineWith: "AND",
      boost: { heading: 4, page: 2 },
    },
  });
  search.addAll(await (await fetch("sections.json")).json());
  return search;
}

function element(tag: string, properties: object, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

input.addEventListener("input", async () => {
  index ??= buildIndex();
  const search = await index.catch(() => {
    index = undefined;
  });
  const query = (input as HTMLInputElement).value.trim();
  const items = (search ? search.search(query) : [])
    .slice(0, MOST_FOUND)
    .map(({ id, page, heading }) =>
      element("li", {}, element("a", { href: id }, heading, element("small", {}, page))),
    );
  const none = element("li", {}, search ? "Nothing was found." : "The search could not be loaded.");
  found.replaceChildren(...(items.length > 0 || query === "" ? items : [none]));
  contents.hidden = query !== "";
});
