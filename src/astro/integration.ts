import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { AstroConfig, AstroIntegration, HookParameters } from "astro";
import { own } from "../common/collections.ts";
import { packagePath } from "../common/package.ts";
import type { Site } from "../site/site.ts";
import { devServer } from "./dev-server.ts";
import type { LiveListener, LiveSite } from "./live-site.ts";
import { providePages, STAGING_ROUTE } from "./page-source.ts";
import { publish, stagePages } from "./publish.ts";
import { writeSearchIndexes } from "./search-index.ts";
import { themeModules } from "./theme.ts";

/** What the integration needs from whoever runs it: the command line, or an Astro project. */
export interface Driver {
  allowsThemeCode: boolean;
  /** For a build. */
  load?: (config: AstroConfig) => Promise<Site>;
  /** For the development server. */
  loadLive?: (config: AstroConfig) => Promise<LiveSite>;
  listener?: LiveListener;
  onPage?: (done: number) => void;
}

type Server = HookParameters<"astro:server:setup">["server"];

export function siteIntegration(driver: Driver): AstroIntegration {
  let config: AstroConfig;
  let site: Site | undefined;
  let live: LiveSite | undefined;
  let modules: Record<string, string> = {};
  let ownRoutes: RegExp[] = [];
  let indexing: { folder: string; done: Promise<void> } | undefined;

  const virtualModules = {
    name: "gdscribe",
    resolveId: (id: string) => (own(modules, id) === undefined ? undefined : `\0${id}`),
    load: (id: string) => (id.startsWith("\0") ? own(modules, id.slice(1)) : undefined),
  };

  function reload(server: Server, rebuilt: Site): void {
    const next = themeModules(rebuilt.content.project, driver.allowsThemeCode);
    if (JSON.stringify(next) !== JSON.stringify(modules)) server.moduleGraph.invalidateAll();
    modules = next;
    server.ws.send({ type: "full-reload" });
  }

  return {
    name: "gdscribe",
    hooks: {
      async "astro:config:setup"({ command, config: initial, injectRoute, updateConfig }) {
        if (command === "dev") live = await driver.loadLive?.(initial);
        else if (command === "build") site = await driver.load?.(initial);
        const project = (live?.site ?? site)?.content.project;
        if (!project) return;
        modules = themeModules(project, driver.allowsThemeCode);
        injectRoute({
          pattern: `/${STAGING_ROUTE}/[key]`,
          entrypoint: pathToFileURL(packagePath("src", "astro", "routes", "page.astro")),
          prerender: true,
        });
        updateConfig({ vite: { plugins: [virtualModules] } });
        if (!site) return;
        providePages(stagePages(site, driver.onPage));
        // Started now, it runs beside Astro's own work.
        const folder = mkdtempSync(join(tmpdir(), "gdscribe-index-"));
        indexing = { folder, done: writeSearchIndexes(site, folder) };
        indexing.done.catch(() => undefined); // It is reported where it is awaited.
      },
      "astro:routes:resolved"({ routes }) {
        ownRoutes = routes
          .filter(({ origin }) => origin === "project")
          .map(({ patternRegex }) => patternRegex);
      },
      "astro:config:done"({ config: final }) {
        config = final;
      },
      async "astro:server:setup"({ server }) {
        const watched = live;
        if (!watched) return;
        const { pages, middleware } = devServer({
          site: () => watched.site,
          trailingSlash: config.trailingSlash === "always",
          isTaken: (path) => ownRoutes.some((route) => route.test(`/${path}`)),
        });
        providePages(pages);
        server.middlewares.use(middleware);
        await watched.watch({
          failed: (error) => driver.listener?.failed(error),
          rebuilt(rebuilt, milliseconds) {
            reload(server, rebuilt);
            driver.listener?.rebuilt(rebuilt, milliseconds);
          },
        });
      },
      async "astro:server:done"() {
        await live?.close();
      },
      async "astro:build:done"({ dir }) {
        if (!site || !indexing) return;
        try {
          publish(site, fileURLToPath(dir));
          await indexing.done;
          cpSync(indexing.folder, fileURLToPath(dir), { recursive: true });
        } finally {
          providePages(undefined);
          rmSync(indexing.folder, { recursive: true, force: true });
        }
      },
    },
  };
}
