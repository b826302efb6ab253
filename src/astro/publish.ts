import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathMaker } from "../common/write-files.ts";
import type { Site } from "../site/site.ts";
import { STAGING_ROUTE, type PageSource } from "./page-source.ts";

export function stagePages(site: Site, onPage?: (done: number) => void): PageSource {
  const makers = [...site.pages.values()];
  let done = 0;
  return {
    keys: makers.map((_, index) => String(index)),
    load(key) {
      const make = makers[Number(key)];
      if (!make) throw new Error(`there is no page ${key}`);
      onPage?.(++done);
      return make();
    },
  };
}

/** Moves the pages to their paths and adds the other files. What the Astro project made itself stays. */
export function publish(site: Site, folder: string): void {
  const staging = join(folder, STAGING_ROUTE);
  const prepare = pathMaker(folder);
  [...site.pages.keys()].forEach((path, key) => {
    const asFile = join(staging, `${key}.html`);
    const target = prepare(path);
    if (!existsSync(target))
      renameSync(existsSync(asFile) ? asFile : join(staging, String(key), "index.html"), target);
  });
  rmSync(staging, { recursive: true, force: true });
  for (const [path, make] of site.files) {
    const target = prepare(path);
    if (!existsSync(target)) writeFileSync(target, make());
  }
}
