import { LayoutRunner } from "../astro/layout-runner.ts";
import { createSandbox, removeSandbox } from "../astro/sandbox.ts";
import type { ProjectOptions } from "../project/project.ts";
import { onInterrupt } from "./interrupt.ts";
import { OutputFolder } from "./output-folder.ts";
import { showProgress } from "./terminal.ts";

export interface BuildFlags extends ProjectOptions {
  out: string;
  strict?: boolean;
  allowThemeCode?: boolean;
}

/** Starts Astro before anything else is even loaded, since it takes the longest to get ready. */
export async function run(flags: BuildFlags): Promise<number> {
  const output = new OutputFolder(flags.out, "site");
  showProgress("Reading scripts and guides…");
  const sandbox = createSandbox();
  const layout = new LayoutRunner(sandbox);
  const cleanUp = (): void => {
    layout.stop();
    removeSandbox(sandbox);
  };
  const forget = onInterrupt(cleanUp);
  try {
    const { writeSite } = await import("./write-site.ts");
    return await writeSite(flags, { output, layout, sandbox });
  } finally {
    forget();
    cleanUp();
  }
}
