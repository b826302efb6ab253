import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { AstroInlineConfig, AstroIntegration } from "astro";
import { requireDependency } from "../common/package.ts";

/** Pages import nothing in the browser, and the pre-bundler reads a `tsconfig.json` above the installation. */
const withoutPrebundling = {
  name: "gdscribe:without-prebundling",
  enforce: "post" as const,
  configEnvironment(_name: string, environment: { optimizeDeps?: object }): void {
    environment.optimizeDeps = { ...environment.optimizeDeps, noDiscovery: true, include: [] };
  },
};

/**
 * An empty Astro project in a temporary folder. Astro, Vite, PostCSS and TypeScript all look for
 * configuration and write caches near their root, so the root is never the documented project.
 */
export function createSandbox(): string {
  const holder = realpathSync.native(mkdtempSync(join(tmpdir(), "gdscribe-")));
  const root = join(holder, "project");
  mkdirSync(root);
  // The code that Astro generates imports Astro and its dependencies from the root. If npm has
  // nested Astro below another package, some of those are in the outermost `node_modules`.
  const besideAstro = dirname(dirname(requireDependency.resolve("astro/package.json")));
  const outermost = besideAstro.replace(/(?<=[/\\]node_modules)[/\\].*/, "");
  symlinkSync(besideAstro, join(root, "node_modules"), "junction");
  symlinkSync(outermost, join(holder, "node_modules"), "junction");
  mkdirSync(join(root, "src", "pages"), { recursive: true });
  // These end the tools' search for settings in the folders above.
  writeFileSync(join(root, "package.json"), '{"type":"module"}');
  writeFileSync(join(root, "tsconfig.json"), "{}");
  process.env.ASTRO_TELEMETRY_DISABLED = "1";
  process.env.ASTRO_DISABLE_UPDATE_CHECK = "true";
  // Astro then picks the mode that suits the command, whatever the caller's shell has set.
  delete process.env.NODE_ENV;
  return root;
}

export function removeSandbox(root: string): void {
  try {
    rmSync(dirname(root), { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // Windows holds on to a stopped process's folder for a while; a leftover is no failure.
  }
}

export function sandboxOutput(root: string): string {
  return join(root, "dist");
}

export function sandboxConfig(root: string, integration: AstroIntegration): AstroInlineConfig {
  return {
    root,
    outDir: sandboxOutput(root),
    configFile: false,
    cacheDir: join(root, "cache"),
    logLevel: process.env.GDSCRIBE_DEBUG ? "info" : "silent",
    integrations: [integration],
    devToolbar: { enabled: false },
    compressHTML: true,
    build: { format: "file", inlineStylesheets: "always" },
    vite: {
      cacheDir: join(root, "cache", "vite"),
      css: { postcss: {} },
      esbuild: { tsconfigRaw: "{}" },
      // Vite 8's way to say what `tsconfigRaw` says to older ones.
      ...{ tsconfig: join(root, "tsconfig.json") },
      plugins: [withoutPrebundling],
      // A replaced component's script is inlined, since Astro would link it by an absolute URL.
      build: { assetsInlineLimit: Number.MAX_SAFE_INTEGER },
    },
  };
}
