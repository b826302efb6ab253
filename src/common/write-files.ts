import { cpSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Returns a function that gives the full path of a file below `folder`, with its folders made. */
export function pathMaker(folder: string): (path: string) => string {
  const made = new Set<string>();
  return (path) => {
    const full = join(folder, path);
    if (!made.has(dirname(full))) mkdirSync(dirname(full), { recursive: true });
    made.add(dirname(full));
    return full;
  };
}

export function writeFiles(
  folder: string,
  files: Iterable<readonly [path: string, content: string | Uint8Array]>,
): void {
  const prepare = pathMaker(folder);
  for (const [path, content] of files) writeFileSync(prepare(path), content);
}

/** Moves a folder's content, also to another file system. */
export function moveContent(from: string, to: string): void {
  for (const name of readdirSync(from)) {
    try {
      renameSync(join(from, name), join(to, name));
    } catch {
      cpSync(join(from, name), join(to, name), { recursive: true });
    }
  }
}
