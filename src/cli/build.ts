import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { siteIntegration } from "../astro/integration.ts";
import { readThemeFiles, themeModules } from "../astro/theme.ts";
import { measureCoverage } from "../checks/coverage.ts";
import { buildWarnings, groupedLines } from "../checks/diagnostics.ts";
import { countOf, printable } from "../common/text.ts";
import type { ProjectOptions } from "../project/project.ts";
import { FIXED } from "../site/router.ts";
import { buildSite, type Site } from "../site/site.ts";
import { createSandbox } from "./astro-sandbox.ts";
import { moveContent, OutputFolder } from "./output-folder.ts";
import { EXIT, print, printProblems, quoteArgument, showProgress } from "./terminal.ts";

interface Flags extends ProjectOptions {
  out: string;
  strict?: boolean;
  allowThemeCode?: boolean;
}

export async function run(flags: Flags): Promise<number> {
  const output = new OutputFolder(flags.out, "site");
  const allowsThemeCode = flags.allowThemeCode ?? false;
  showProgress("Reading scripts and guides…");
  const site = await buildSite(flags, { theme: readThemeFiles(), withOlderVersions: true });
  const { project, findings } = site.content;
  themeModules(project, allowsThemeCode); // Refuses before anything is printed or written.
  const warnings = buildWarnings(project, findings);
  printProblems(groupedLines(warnings));
  if (flags.strict && warnings.length > 0) {
    printProblems(
      `gdscribe: ${countOf(warnings.length, "warning")} under --strict; nothing was written`,
    );
    return EXIT.checkFailed;
  }

  await output.replace((folder) => layOut(site, folder, allowsThemeCode));
  const seconds = (performance.now() / 1000).toFixed(1);
  const coverage = `${measureCoverage(site.content).percent}% of the public API documented`;
  print([
    `Built ${countOf(site.pages.size, "page")} in ${seconds} s: ${coverage}, ${countOf(warnings.length, "warning")}.`,
    `Open ${printable(join(flags.out, FIXED.home))}, or preview with: gdscribe serve ${quoteArgument(flags.path ?? ".")}`,
  ]);
  return EXIT.done;
}

async function layOut(site: Site, folder: string, allowsThemeCode: boolean): Promise<void> {
  showProgress("Starting Astro…");
  const sandbox = createSandbox();
  const workingDirectory = process.cwd();
  // Astro keeps its intermediate files in the working directory.
  process.chdir(sandbox.root);
  try {
    const onPage = (done: number): void =>
      showProgress(`Writing page ${done} of ${site.pages.size}…`, false);
    const { build } = await import("astro");
    await build(
      sandbox.config(
        siteIntegration({ allowsThemeCode, load: () => Promise.resolve(site), onPage }),
      ),
    );
    moveContent(sandbox.outDir, folder);
    writeFileSync(join(folder, ".nojekyll"), "");
  } finally {
    process.chdir(workingDirectory);
    sandbox.remove();
  }
}
