import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { causeOf, errorCode, UserError } from "../common/user-error.ts";
import { OUTPUT_MARKER } from "../project/walk.ts";
import { onInterrupt } from "./interrupt.ts";

/** The entries that each kind of output put into the folder. Only these are ever removed. */
type Manifest = Record<string, string[] | undefined>;

/** A folder that holds no more than these is as good as empty. */
const HARMLESS = new Set([
  ".git",
  ".gitignore",
  ".gitkeep",
  ".gdignore",
  ".nojekyll",
  ".DS_Store",
  "CNAME",
]);
const SCRATCH_PREFIX = `${OUTPUT_MARKER}-`;
const LOCK = `${SCRATCH_PREFIX}lock`;
const STALE_LOCK_MS = 5_000;
const STALE_SCRATCH_MS = 3_600_000;

const remove = (path: string): void => rmSync(path, { recursive: true, force: true });
const ageOf = (path: string): number =>
  Date.now() - (lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());

/** A folder that gdscribe writes: ours or empty before, and whole at every moment. */
export class OutputFolder {
  readonly path: string;

  /** Refuses a folder that is not ours. It writes nothing yet. */
  constructor(
    private readonly given: string,
    private readonly kind: string,
  ) {
    this.path = resolve(given);
    const names = this.attempt(() => {
      const stats = statSync(this.path, { throwIfNoEntry: false });
      if (stats && !stats.isDirectory()) throw new Error("it is a file");
      return stats ? readdirSync(this.path) : [];
    });
    const isForeign = (name: string): boolean =>
      !HARMLESS.has(name) && !name.startsWith(SCRATCH_PREFIX);
    if (!names.includes(OUTPUT_MARKER) && names.some(isForeign)) {
      throw new UserError(
        `"${given}" holds files that gdscribe did not write; empty it, or choose another --out`,
      );
    }
  }

  /** `fill` writes the new content into the folder that it is given. The old stays until it has. */
  async replace(fill: (folder: string) => void | Promise<void>): Promise<void> {
    const created = this.attempt(() => makeFolders(this.path));
    const scratch = this.attempt(() => mkdtempSync(join(this.path, SCRATCH_PREFIX)));
    const discard = (): void => {
      remove(scratch);
      if (created && readdirSync(this.path).length === 0) remove(this.path);
    };
    const forget = onInterrupt(discard);
    try {
      const fresh = join(scratch, "new");
      mkdirSync(fresh);
      await fill(fresh);
      await this.whileLocked(() => this.swap(fresh, join(scratch, "old")));
    } catch (error) {
      throw /^E(?:NOSPC|ROFS|ACCES|PERM|DQUOT)$/.test(errorCode(error) ?? "")
        ? this.cannotWrite(error)
        : error;
    } finally {
      forget();
      discard();
    }
  }

  /** A handful of renames with no pause between them, undone if one fails. */
  private swap(fresh: string, old: string): void {
    const manifest = this.readManifest();
    const previous = new Set(Array.isArray(manifest[this.kind]) ? manifest[this.kind] : []);
    writeFileSync(join(fresh, ".gdignore"), "");
    const written = readdirSync(fresh)
      .filter((name) => name !== ".gdignore")
      .sort();
    for (const [kind, names] of Object.entries(manifest)) {
      // The full model must not take the place of a site's, which leaves hidden members out.
      const taken =
        kind !== this.kind && Array.isArray(names) && written.find((name) => names.includes(name));
      if (taken)
        throw new UserError(
          `"${this.given}" holds the "${taken}" of gdscribe's ${kind} output; choose another --out`,
        );
    }
    writeFileSync(
      join(fresh, OUTPUT_MARKER),
      `${JSON.stringify({ ...manifest, [this.kind]: written })}\n`,
    );
    const incoming = new Set([OUTPUT_MARKER, ...readdirSync(fresh)]);
    const present = readdirSync(this.path);
    const moves = [
      ...present
        .filter(
          (name) =>
            (previous.has(name) || incoming.has(name)) && name !== OUTPUT_MARKER && name !== ".git",
        )
        .map((name) => [join(this.path, name), join(old, name)] as const),
      ...[...incoming].map((name) => [join(fresh, name), join(this.path, name)] as const),
    ];
    mkdirSync(old);
    let done = 0;
    try {
      for (const [from, to] of moves) {
        renameSync(from, to);
        done++;
      }
    } catch (error) {
      for (const [from, to] of moves.slice(0, done).reverse())
        if (!to.endsWith(OUTPUT_MARKER)) renameSync(to, from);
      throw this.cannotWrite(error);
    }
    const leftovers = present
      .filter((name) => name.startsWith(SCRATCH_PREFIX))
      .map((name) => join(this.path, name));
    for (const path of leftovers) if (ageOf(path) > STALE_SCRATCH_MS) remove(path);
  }

  private readManifest(): Manifest {
    try {
      return { ...(JSON.parse(readFileSync(join(this.path, OUTPUT_MARKER), "utf8")) as Manifest) };
    } catch {
      return {};
    }
  }

  /** Two builds into one folder take turns. */
  private async whileLocked(action: () => void): Promise<void> {
    const lock = join(this.path, LOCK);
    for (;;) {
      try {
        mkdirSync(lock);
        break;
      } catch (error) {
        if (errorCode(error) !== "EEXIST") throw error;
        if (Math.abs(ageOf(lock)) > STALE_LOCK_MS) remove(lock);
        await sleep(20);
      }
    }
    try {
      action();
    } finally {
      remove(lock);
    }
  }

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw this.cannotWrite(error);
    }
  }

  private cannotWrite(error: unknown): UserError {
    return new UserError(`cannot write to "${this.given}": ${causeOf(error)}`);
  }
}

/** Tells whether it had to. Node's recursive `mkdir` never returns on some virtual file systems. */
function makeFolders(path: string): boolean {
  const parent = resolve(path, "..");
  if (existsSync(path)) return false;
  if (parent !== path) makeFolders(parent);
  try {
    mkdirSync(path);
  } catch (error) {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
  return true;
}
