import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const CACHE = join(import.meta.dirname, "..", "..", ".cache", "chromium");
/** The last release of this Linux build that runs on Node 20. It comes as an npm package. */
const PACKAGED = "@sparticuz/chromium@147.0.0";

function onPath() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

async function fromPackage() {
  if (!existsSync(join(CACHE, "node_modules", "@sparticuz"))) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(join(CACHE, "package.json"), "{}");
    execSync(`npm install --no-audit --no-fund ${PACKAGED}`, { cwd: CACHE, stdio: "inherit" });
  }
  // With this set, the package also unpacks the system libraries and fonts that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  const packaged = createRequire(join(CACHE, "package.json"))("@sparticuz/chromium");
  return (packaged.default ?? packaged).executablePath();
}

function fromPlaywright() {
  const manifest = createRequire(import.meta.url).resolve("playwright-core/package.json");
  execFileSync(process.execPath, [join(manifest, "..", "cli.js"), "install", "chromium"], {
    stdio: "inherit",
  });
  return chromium.executablePath();
}

/** The Chromium on PATH; on a machine that has none, one that is fetched for the tests. */
export async function findChromium() {
  const isPackaged = process.platform === "linux" && process.arch === "x64";
  return (process.env.CHROMIUM ??=
    onPath() ?? (isPackaged ? await fromPackage() : fromPlaywright()));
}
