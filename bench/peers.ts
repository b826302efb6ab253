import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installedAstro, npmInstall, type Runtime } from "../scripts/installation.ts";
import type { Job } from "./measure.ts";

/** Each peer builds `markdown`, our export of the project, with its default settings and search. */
export type Peer = (markdown: string, folder: string) => Job;

export function findMkDocs(): Peer | undefined {
  if (spawnSync("mkdocs", ["--version"]).status !== 0) return undefined;
  return (markdown, folder) => {
    const out = join(folder, "mkdocs-site");
    const config = {
      site_name: "Bench",
      docs_dir: markdown,
      site_dir: out,
      theme: { name: "material" },
    };
    writeFileSync(join(folder, "mkdocs.yml"), JSON.stringify(config));
    return {
      label: "MkDocs Material, without the export",
      command: ["mkdocs", "build", "--quiet"],
      cwd: folder,
      out,
    };
  };
}

export function installStarlight(cwd: string, { node, env }: Runtime): Peer {
  npmInstall(cwd, ["astro@7", "@astrojs/starlight"], env);
  const config =
    'import starlight from "@astrojs/starlight";\nexport default { integrations: [starlight({ title: "Bench" })] };';
  const collections = `import { defineCollection } from "astro:content";
import { docsLoader } from "@astrojs/starlight/loaders";
import { docsSchema } from "@astrojs/starlight/schema";
export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`;

  return (markdown) => {
    const docs = join(cwd, "src", "content", "docs");
    rmSync(docs, { recursive: true, force: true });
    cpSync(markdown, docs, { recursive: true });
    // Starlight wants the title as front matter.
    for (const name of readdirSync(docs).filter((file) => file.endsWith(".md"))) {
      const text = readFileSync(join(docs, name), "utf8");
      writeFileSync(
        join(docs, name),
        text.replace(/^# (.*)/, (_, title: string) => `---\ntitle: ${JSON.stringify(title)}\n---`),
      );
    }
    writeFileSync(join(cwd, "astro.config.mjs"), config);
    writeFileSync(join(cwd, "src", "content.config.ts"), collections);
    const caches = [join(cwd, ".astro"), join(cwd, "node_modules", ".astro")];
    return {
      label: "Starlight on Node 24, without the export",
      command: [node, installedAstro(cwd).bin, "build"],
      cwd,
      env,
      out: join(cwd, "dist"),
      caches,
    };
  };
}
