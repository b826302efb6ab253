// Runs Astro's command line with its telemetry and its update check off, on every system.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

process.env.ASTRO_TELEMETRY_DISABLED = "1";
process.env.ASTRO_DISABLE_UPDATE_CHECK = "true";

const require = createRequire(import.meta.url);
const manifest = require.resolve("astro/package.json");
await import(new URL(require(manifest).bin.astro, pathToFileURL(manifest)).href);
