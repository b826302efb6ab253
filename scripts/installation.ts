// Installs gdscribe outside the checkout, as a user would. The install tests and the benchmark share it.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { packagePath } from "../src/common/package.ts";

export interface Runtime {
  node: string;
  /** With this runtime first on PATH, so that npm runs on it and picks packages by it. */
  env: NodeJS.ProcessEnv;
}

export function npmInstall(folder: string, specs: string[], env = process.env): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }\n');
  execFileSync("npm", ["install", "--no-audit", "--no-fund", "--loglevel=error", ...specs], {
    cwd: folder,
    env,
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/** This Node if it has the major version, else one from the npm package `node`. */
export function nodeRuntime(major: number): Runtime {
  let node = process.execPath;
  if (parseInt(process.versions.node) !== major) {
    const folder = packagePath(".cache", `node-${major}`);
    npmInstall(folder, [`node@${major}`]);
    node = join(folder, "node_modules", "node", "bin", "node");
  }
  // What `npm run` and a test runner put in the environment describes the checkout.
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(?:npm_(?!config_(?:registry|cache|userconfig))|VITEST|NODE_ENV$|BASE_URL$|MODE$|DEV$|PROD$|SSR$)/.test(
        name,
      ),
  );
  const PATH = dirname(node) + delimiter + (process.env.PATH ?? "");
  return {
    node,
    env: {
      ...Object.fromEntries(inherited),
      PATH,
      ASTRO_TELEMETRY_DISABLED: "1",
      ASTRO_DISABLE_UPDATE_CHECK: "true",
    },
  };
}

/** Returns the tarball's path. */
export function pack(folder: string): string {
  const output = execFileSync("npm", ["pack", "--silent", "--pack-destination", folder], {
    cwd: packagePath(),
    encoding: "utf8",
  });
  return join(folder, output.trim().split("\n").at(-1) ?? "");
}

export function installedAstro(folder: string): { version: string; bin: string } {
  const astro = join(folder, "node_modules", "astro");
  const { version, bin } = JSON.parse(readFileSync(join(astro, "package.json"), "utf8")) as {
    version: string;
    bin: { astro: string };
  };
  return { version, bin: join(astro, bin.astro) };
}
