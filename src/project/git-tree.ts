import { posix } from "node:path";
import { remember } from "../common/collections.ts";
import { compareText } from "../common/diagnostic.ts";
import { LIMITS } from "../common/limits.ts";
import { UserError } from "../common/user-error.ts";
import { joinPath, parentPath, type Entry, type FileTree } from "./file-tree.ts";
import { runGit, type Commit } from "./git.ts";

interface Blob {
  hash: string;
  size: number;
}

const READ_TOGETHER = /\.(?:gd|uid|md|markdown|cfg|godot|json)$/i;
// Regular files only: symbolic links and submodules are left out.
const LISTED_FILE = /^100\d{3} blob (\w+) +(\d+|BAD)\t(.*)$/s;

/** The files of a commit, read from git's objects. `root` is `res://` within the repository. */
export function gitTree(repository: string, root: string, commit: Commit): FileTree {
  const listing = runGit(repository, ["ls-tree", "-r", "-l", "-z", "--full-tree", commit.hash]);
  if (!listing) throw new UserError(`git cannot list the files of "${commit.ref}"`);

  const blobs = new Map<string, Blob>();
  const folders = new Map<string, Entry[]>([["", []]]);
  function addEntry(path: string, kind: Entry["kind"]): void {
    const parent = parentPath(path);
    if (!folders.has(parent)) addEntry(parent, "folder");
    remember(folders, parent, () => []).push({ name: posix.basename(path), kind, isLink: false });
  }
  for (const row of listing.toString().split("\0")) {
    const [, hash, size, path] = LISTED_FILE.exec(row) ?? [];
    if (!hash || !path || path.split("/").some((part) => /^\.{0,2}$/.test(part))) continue;
    blobs.set(path, { hash, size: Number(size) || 0 });
    addEntry(path, "file");
  }

  const small = [...blobs].filter(
    ([path, { size }]) => READ_TOGETHER.test(path) && size <= LIMITS.textFileBytes,
  );
  const contents = readBlobs(
    repository,
    small.map(([, blob]) => blob.hash),
  );

  function blobAt(path: string): Blob {
    const blob = blobs.get(joinPath(root, path));
    if (!blob) throw new Error("no such file or folder");
    return blob;
  }

  return {
    kind(path) {
      const full = joinPath(root, path);
      return blobs.has(full) ? "file" : folders.has(full) ? "folder" : undefined;
    },
    list: (folder) =>
      (folders.get(joinPath(root, folder)) ?? []).toSorted((a, b) => compareText(a.name, b.name)),
    size: (path) => blobAt(path).size,
    read(path) {
      const { hash } = blobAt(path);
      const bytes = contents.get(hash) ?? readBlobs(repository, [hash]).get(hash);
      if (!bytes) throw new Error("the repository lacks its content");
      return bytes;
    },
    realPath: (path) => path,
  };
}

function readBlobs(repository: string, hashes: string[]): Map<string, Uint8Array> {
  const contents = new Map<string, Uint8Array>();
  const request = hashes.map((hash) => `${hash}\n`).join("");
  const output = runGit(repository, ["cat-file", "--batch"], request) ?? Buffer.alloc(0);
  for (let at = 0; at < output.length;) {
    const headerEnd = output.indexOf("\n", at);
    const [hash = "", type, size] = output.toString("latin1", at, headerEnd).split(" ");
    at = headerEnd + 1;
    if (type !== "blob") continue;
    contents.set(hash, output.subarray(at, at + Number(size)));
    at += Number(size) + 1;
  }
  return contents;
}
