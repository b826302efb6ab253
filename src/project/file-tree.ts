import { posix } from "node:path";
import { startOf, type Report } from "../common/diagnostic.ts";
import { formatBytes, LIMITS } from "../common/limits.ts";
import { causeOf } from "../common/user-error.ts";
import { decodeText } from "./decode.ts";

export type EntryKind = "file" | "folder";

export interface Entry {
  name: string;
  /** `outside` is a symbolic link that leaves the tree. */
  kind: EntryKind | "outside";
  isLink: boolean;
}

/**
 * The files of a project and its repository, on disk or at a git ref. Nothing else can be reached
 * through it. Paths use `/` and are relative to `res://`, whose own path is "".
 */
export interface FileTree {
  kind(path: string): EntryKind | undefined;
  /** Sorted by name. */
  list(folder: string): Entry[];
  size(path: string): number;
  read(path: string): Uint8Array;
  /** Where a path leads once its symbolic links are followed. */
  realPath(path: string): string;
}

export function joinPath(...parts: string[]): string {
  const joined = posix.join(...parts).replace(/\/$/, "");
  return joined === "." ? "" : joined;
}

export function parentPath(path: string): string {
  return joinPath(path, "..");
}

/** The rest of `path` below `folder`, or undefined if it is not below it. */
export function pathWithin(folder: string, path: string): string | undefined {
  if (path === folder) return "";
  const prefix = folder === "" ? "" : `${folder}/`;
  const rest = path.slice(prefix.length);
  return path.startsWith(prefix) && rest !== ".." && !rest.startsWith("../") ? rest : undefined;
}

/** Reports a file that is too large or unreadable, and returns undefined for it. */
export function readText(
  tree: FileTree,
  path: string,
  report: Report,
  limit: number = LIMITS.textFileBytes,
): string | undefined {
  try {
    if (tree.size(path) <= limit) return decodeText(tree.read(path));
    report("limit-exceeded", startOf(path), `skipped: it is larger than ${formatBytes(limit)}`);
  } catch (error) {
    report("unreadable-file", startOf(path), `skipped: ${causeOf(error)}`);
  }
  return undefined;
}
