import { create, siteRoot } from "./dom.ts";
import type { Hit } from "./symbols.ts";

interface PagefindSection {
  title: string;
  url: string;
  excerpt: string;
  locations: number[];
}

interface Pagefind {
  options(options: { baseUrl: string; excerptLength: number }): Promise<void>;
  search(query: string): Promise<{
    results: { data(): Promise<{ meta: { title: string }; sub_results: PagefindSection[] }> }[];
  }>;
}

const MOST_PAGES = 8;
const SECTIONS_PER_PAGE = 2;
let loading: Promise<Pagefind | undefined> | undefined;

/** There is no index in a preview, and a page opened from `file://` may not fetch one. */
async function loadPagefind(): Promise<Pagefind | undefined> {
  if (location.protocol === "file:" || document.querySelector('script[src="/@vite/client"]'))
    return undefined;
  const pagefind = (await import(new URL("pagefind/pagefind.js", siteRoot).href)) as Pagefind;
  await pagefind.options({ baseUrl: "/", excerptLength: 22 });
  return pagefind;
}

/** Pagefind's excerpt is HTML; only its words and its marks are taken over. */
function excerptNodes(excerpt: string): (Node | string)[] {
  const textOf = (html: string): string =>
    new DOMParser().parseFromString(`<pre>${html.replaceAll("<", "&lt;")}`, "text/html").body
      .textContent;
  return excerpt
    .split(/<\/?mark>/)
    .map((part, index) => (index % 2 === 1 ? create("mark", {}, textOf(part)) : textOf(part)));
}

export async function searchText(query: string): Promise<Hit[]> {
  const pagefind = await (loading ??= loadPagefind().catch(() => undefined));
  const { results = [] } = (await pagefind?.search(query)) ?? {};
  const pages = await Promise.all(results.slice(0, MOST_PAGES).map((result) => result.data()));
  return pages.flatMap(({ meta, sub_results: sections }) =>
    sections
      .toSorted((a, b) => b.locations.length - a.locations.length)
      .slice(0, SECTIONS_PER_PAGE)
      .map(({ title, url, excerpt }) => ({
        url: new URL(`.${url}`, siteRoot).href,
        kind: "text",
        title,
        place: title === meta.title ? "" : meta.title,
        brief: excerptNodes(excerpt),
      })),
  );
}
