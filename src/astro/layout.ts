import { readFileSync, writeFileSync } from "node:fs";
import type { HookParameters } from "astro";
import { own } from "../common/collections.ts";
import { packagePath } from "../common/package.ts";
import { STAGING_ROUTE } from "./page-source.ts";

/** The source of each virtual module, by its name. */
export type Modules = Record<string, string>;

/** Adds the one route that lays out every page, and the virtual modules that it imports. */
export function addLayoutRoute(
  setup: HookParameters<"astro:config:setup">,
  modules: () => Modules,
): void {
  // A copy, because Astro needs a relative path to a route, and Windows has none between drives.
  const entrypoint = new URL("page.astro", setup.createCodegenDir());
  writeFileSync(entrypoint, readFileSync(packagePath("src", "astro", "routes", "page.astro")));
  setup.injectRoute({ pattern: `/${STAGING_ROUTE}/[key]`, entrypoint, prerender: true });
  const plugin = {
    name: "gdscribe",
    resolveId: (id: string) => (own(modules(), id) === undefined ? undefined : `\0${id}`),
    load: (id: string) => (id.startsWith("\0") ? own(modules(), id.slice(1)) : undefined),
  };
  setup.updateConfig({ vite: { plugins: [plugin] } });
}
