// Bundles the source and the theme's browser files into lib/.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const root = join(import.meta.dirname, "..");
const lib = join(root, "lib");
const shared = { absWorkingDir: root, bundle: true, metafile: true, logLevel: "warning" };

const { metafile } = await build({
  ...shared,
  entryPoints: { index: "src/index.ts", main: "src/cli/main.ts" },
  outdir: lib,
  platform: "node",
  target: "node20",
  format: "esm",
  splitting: true,
  packages: "external",
});
await build({
  ...shared,
  entryPoints: ["themes/default/scripts/site.ts", "themes/default/styles/site.css"],
  entryNames: "[name]",
  outdir: join(lib, "theme"),
  minify: true,
});

for (const name of readdirSync(lib)) {
  if (name.endsWith(".js") && !(`lib/${name}` in metafile.outputs)) rmSync(join(lib, name));
}
