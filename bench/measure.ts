import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";

export interface Job {
  label: string;
  command: string[];
  cwd: string;
  env?: NodeJS.ProcessEnv;
  /** Removed before each run, and measured after it. */
  out?: string;
  /** Folders to remove before each run, so that none starts from an earlier one's work. */
  caches?: string[];
  /** For a job so slow that one run has to do. */
  isRunOnce?: boolean;
}

export interface Result {
  label: string;
  /** Empty if it failed. */
  seconds: number[];
  megabytes: number[];
  outputMegabytes?: number;
  failure?: string;
}

const GNU_TIME = "/usr/bin/time";
const TIME_LIMIT_MINUTES = 10;

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

function folderMegabytes(folder: string): number {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  return (
    files.reduce((sum, file) => sum + statSync(join(file.parentPath, file.name)).size, 0) / 1e6
  );
}

function runOnce({ command, cwd, env, out, caches = [] }: Job, result: Result): void {
  for (const folder of [...caches, ...(out ? [out] : [])])
    rmSync(folder, { recursive: true, force: true });
  const limited = ["timeout", `${TIME_LIMIT_MINUTES}m`, ...command];
  const [program = "", ...args] =
    process.platform === "linux" && existsSync(GNU_TIME)
      ? [GNU_TIME, "-f", "peak=%M", ...limited]
      : command;
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 2 ** 28,
  });
  // 1 is a check that found something; it has still done all its work.
  if (status !== 0 && !(status === 1 && command.includes("check"))) {
    result.failure =
      status === 124
        ? `over ${TIME_LIMIT_MINUTES} minutes`
        : `failed with status ${status ?? "unknown"}`;
    console.error(stderr.slice(-1000));
    return;
  }
  result.seconds.push((performance.now() - start) / 1000);
  result.megabytes.push(Number(/peak=(\d+)\s*$/.exec(stderr)?.[1]) / 1000);
  if (out) result.outputMegabytes = folderMegabytes(out);
}

/** Takes the jobs in turns, so that a slow spell of the machine hits all of them alike. */
export function measure(jobs: Job[], runs: number): Result[] {
  const measured = jobs.map((job): { job: Job; result: Result } => ({
    job,
    result: { label: job.label, seconds: [], megabytes: [] },
  }));
  for (let run = 0; run < runs; run++) {
    for (const { job, result } of measured) {
      if (!result.failure && (run === 0 || !job.isRunOnce)) runOnce(job, result);
    }
  }
  return measured.map(({ result }) => result);
}

export function resultTable(results: Result[]): string {
  const rows = results.map(({ label, seconds, megabytes, outputMegabytes, failure }) => {
    const range = `${Math.min(...seconds).toFixed(2)}–${Math.max(...seconds).toFixed(2)}`;
    const output = outputMegabytes === undefined ? "" : `${outputMegabytes.toFixed(1)} MB`;
    const cells = failure
      ? [failure, "", "", ""]
      : [
          `${median(seconds).toFixed(2)} s`,
          seconds.length > 1 ? range : "one run",
          `${median(megabytes).toFixed(0)} MB`,
          output,
        ];
    return `| ${[label, ...cells].join(" | ")} |`;
  });
  return [
    "| Command | Time | Range | Peak memory | Output |",
    "|---|--:|--:|--:|--:|",
    ...rows,
  ].join("\n");
}
