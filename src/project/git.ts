import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { errorCode, UserError } from "../common/user-error.ts";

/** Runs git without a shell. Returns its output, or undefined if it fails. */
export function runGit(folder: string, args: string[], input?: string): Buffer | undefined {
  const result = spawnSync("git", ["-C", folder, "-c", "core.fsmonitor=false", ...args], {
    input,
    // Windows looks for a program in the working directory first, and that may be the project.
    cwd: dirname(process.execPath),
    maxBuffer: 2 ** 30,
    // A partial clone would otherwise go to the network for what it lacks.
    env: { ...process.env, GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" },
  });
  if (errorCode(result.error) === "ENOENT") throw new UserError("git is not installed");
  return result.status === 0 ? result.stdout : undefined;
}

export function gitText(folder: string, args: string[]): string | undefined {
  return runGit(folder, args)?.toString().trim();
}

export interface Commit {
  ref: string;
  hash: string;
}

export function findCommit(repository: string, ref: string): Commit | undefined {
  if (ref.startsWith("-") || /\p{Cc}/u.test(ref)) return undefined;
  // A CI checkout has other branches only as remote ones.
  for (const name of [ref, `origin/${ref}`]) {
    const args = ["rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`];
    const hash = gitText(repository, args);
    if (hash && /^[\da-f]+$/.test(hash)) return { ref, hash };
  }
  return undefined;
}

export function fetchAdvice(repository: string): string {
  const isShallow = gitText(repository, ["rev-parse", "--is-shallow-repository"]) === "true";
  return isShallow
    ? 'This clone is shallow: run "git fetch --unshallow --tags", or set "fetch-depth: 0" on GitHub Actions and "GIT_DEPTH: 0" on GitLab.'
    : 'Check its spelling, or run "git fetch --tags".';
}

/** How many commits `a` is ahead of `b`, less how many it is behind. */
export function compareCommits(repository: string, a: Commit, b: Commit): number {
  const counts = gitText(repository, [
    "rev-list",
    "--left-right",
    "--count",
    `${a.hash}...${b.hash}`,
  ]);
  const [ahead = 0, behind = 0] = (counts ?? "").split(/\s+/).map(Number);
  return ahead - behind;
}
