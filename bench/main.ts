// npm run bench -- [PATH] [--runs N] [--no-peers]
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { installedAstro, nodeRuntime, npmInstall, pack } from "../scripts/installation.ts";
import { measureReload, measureSymbolSearch } from "./latency.ts";
import { measure, resultTable, type Job } from "./measure.ts";
import { findMkDocs, installStarlight, type Peer } from "./peers.ts";
import { generateProject, multiplyProject } from "./projects.ts";

interface Installation {
  name: string;
  command: [node: string, script: string];
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" }, "no-peers": { type: "boolean" } },
});
const runs = Number(values.runs);
const scratch = mkdtempSync(join(tmpdir(), "gdscribe-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

function install(tarball: string, major: number): Installation {
  const { node, env } = nodeRuntime(major);
  const folder = join(scratch, `node-${major}`);
  npmInstall(folder, [tarball], env);
  const name = `Node ${major}, Astro ${parseInt(installedAstro(folder).version)}`;
  return { name, command: [node, join(folder, "node_modules", "gdscribe", "bin", "gdscribe.js")] };
}

function ownJobs(
  { name, command }: Installation,
  project: string,
  cwd: string,
  isLarge: boolean,
): Job[] {
  const out = join(cwd, "out");
  const job = (label: string, args: string[], writes = true): Job => ({
    label: `\`${label}\` on ${name}`,
    command: [...command, ...args, ...(writes ? ["--out", out] : [])],
    cwd,
    out: writes ? out : undefined,
  });
  const extract = (format: string): Job =>
    job(`extract --format ${format}`, ["extract", project, "--format", format]);
  const small = [
    extract("json"),
    extract("godot-xml"),
    job("check", ["check", project], false),
    job("--help", ["--help"], false),
  ];
  return [job("build", ["build", project]), extract("markdown"), ...(isLarge ? [] : small)];
}

const [given] = positionals;
const project = given ? resolve(process.env.INIT_CWD ?? ".", given) : join(scratch, "generated");
if (!given) generateProject(project);
const [copy, large] = [join(scratch, "copy"), join(scratch, "large")];
await multiplyProject(project, 1, copy);
await multiplyProject(project, 10, large);

console.error("Installing…");
const tarball = pack(scratch);
const installations = [install(tarball, 24), install(tarball, 20)] as const;
const peers: Peer[] = [];
if (!values["no-peers"]) {
  const mkdocs = findMkDocs();
  if (!mkdocs) console.error("MkDocs is left out; on Debian, install mkdocs-material.");
  peers.push(
    ...(mkdocs ? [mkdocs] : []),
    installStarlight(join(scratch, "starlight"), nodeRuntime(24)),
  );
}

console.log(
  `${cpus().length} cores of ${cpus()[0]?.model ?? "an unknown processor"}; medians of ${runs} runs.`,
);
for (const [size, path] of [
  [1, project],
  [10, large],
] as const) {
  const folder = join(scratch, `times-${size}`);
  const markdown = join(folder, "markdown");
  const [node, script] = installations[0].command;
  mkdirSync(folder);
  const written = execFileSync(
    node,
    [script, "extract", path, "--format", "markdown", "--out", markdown],
    { encoding: "utf8", stdio: "pipe" },
  );
  const jobs = [
    ...installations.flatMap((installation) => ownJobs(installation, path, folder, size > 1)),
    ...peers.map((peer) => ({ ...peer(markdown, folder), isRunOnce: size > 1 })),
  ];
  console.log(
    `\nAt ${size} times the size (${/\d+/.exec(written)?.[0] ?? ""} Markdown files):\n\n${resultTable(measure(jobs, runs))}`,
  );
}

console.log(`\n${measureSymbolSearch()}`);
for (const { name, command } of installations)
  console.log(`Live reload on ${name}: ${await measureReload(command, copy, runs)}.`);
