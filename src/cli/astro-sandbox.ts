import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { AstroInlineConfig, AstroIntegration } from "astro";
import { requireDependency } from "../common/package.ts";
import { onInterrupt } from "./interrupt.ts";

export interface Sandbox {
  root: string;
  outDir: string;
  config(integration: AstroIntegration): AstroInlineConfig;
  remove(): void;
}

/**
 * An empty Astro project in a temporary folder. Astro, Vite, PostCSS and TypeScript all look for
 * configuration and write caches near their root, so the root is never the documented project.
 */
export function createSandbox(): Sandbox {
  process.env.ASTRO_TELEMETRY_DISABLED = "1";
  process.env.ASTRO_DISABLE_UPDATE_CHECK = "true";
  const root = realpathSync.native(mkdtempSync(join(tmpdir(), "gdscribe-")));
  const remove = (): void => rmSync(root, { recursive: true, force: true, maxRetries: 2 });
  onInterrupt(remove);
  // The code that Astro generates imports Astro and its dependencies from the root.
  symlinkSync(
    dirname(dirname(requireDependency.resolve("astro/package.json"))),
    join(root, "node_modules"),
    "junction",
  );
  mkdirSync(join(root, "src", "pages"), { recursive: true });
  // These end the tools' search for settings in the folders above.
  writeFileSync(join(root, "package.json"), '{"type":"module"}');
  writeFileSync(join(root, "tsconfig.json"), "{}");
  const outDir = join(root, "dist");

  return {
    root,
    outDir,
    remove,
    config: (integration) => ({
      root,
      outDir,
      configFile: false,
      cacheDir: join(root, "cache"),
      logLevel: process.env.GDSCRIBE_DEBUG ? "info" : "silent",
      integrations: [integration],
      devToolbar: { enabled: false },
      compressHTML: true,
      build: { format: "file", inlineStylesheets: "always" },
      vite: {
        cacheDir: join(root, "cache", "vite"),
        // Vite 8's way to say what `tsconfigRaw` says to older ones.
        ...{ tsconfig: join(root, "tsconfig.json") },
        css: { postcss: {} },
        esbuild: { tsconfigRaw: "{}" },
        optimizeDeps: { noDiscovery: true },
        // A replaced component's script is inlined, since Astro would link it by an absolute URL.
        build: { assetsInlineLimit: Number.MAX_SAFE_INTEGER },
      },
    }),
  };
}
